import type { Path } from "../../diagnostics/wording.js";
import type { Plan } from "../plan/plan.js";
import type { PartSpan } from "../view/spans.js";
import { Decoder, FAILED } from "./decoder.js";

/** Where a value is written and which types read it, and the same for its parts, by their keys. */
export class Trace {
  /** From the outside in, as with a node and then its argument. */
  readonly places: PartSpan[] = [];
  /** From the inside out, as with a variant and then its union. */
  readonly plans: Plan[] = [];
  private next: Map<string, Trace> | undefined = undefined;

  /** The innermost place. */
  get place(): PartSpan | undefined {
    return this.places.at(-1);
  }

  /** The trace of one part of the value. */
  step(key: string | number): Trace | undefined {
    return this.next?.get(String(key));
  }

  /** This trace and those of all the value's parts, at any depth. */
  descendants(): Trace[] {
    return [this, ...[...(this.next?.values() ?? [])].flatMap((trace) => trace.descendants())];
  }

  /** The trace of the value at a path. */
  find(path: Path): Trace | undefined {
    return path.reduce<Trace | undefined>((trace, key) => trace?.step(key), this);
  }

  /** The same, which is made if there is none. */
  extend(path: Path): Trace {
    return path.reduce<Trace>((trace, key) => {
      const next = trace.step(key) ?? new Trace();
      (trace.next ??= new Map()).set(String(key), next);
      return next;
    }, this);
  }

  /** The place of the value at a path, or else of the nearest value around it. */
  nearest(path: Path): PartSpan | undefined {
    let { place } = this;
    path.reduce<Trace | undefined>((trace, key) => {
      const next = trace?.step(key);
      place = next?.place ?? place;
      return next;
    }, this);
    return place;
  }
}

/** Reads only to note where values are, which a first reading does not spend time on. */
class Tracer extends Decoder {
  override isDryRun = true;
  readonly trace = new Trace();
  /** Whether every value is wanted, and not just those that have a trace already. */
  everything = false;

  private get here(): Trace | undefined {
    return this.everything ? this.trace.extend(this.path) : this.trace.find(this.path);
  }

  override mark(place: PartSpan | undefined): void {
    if (place) this.here?.places.push(place);
  }

  override applySteps(plan: Plan, value: unknown): unknown {
    this.here?.plans.push(plan);
    return value;
  }

  override report(): typeof FAILED {
    return FAILED;
  }
}

/** Has `read` repeat what a decoder read, to find the values along `paths`, or else all values. */
export function traceValues(
  { options, version, merger }: Decoder,
  read: (decoder: Decoder) => unknown,
  paths?: readonly Path[],
): Trace {
  const tracer = new Tracer(options, version, merger);
  tracer.everything = paths === undefined;
  for (const path of paths ?? []) tracer.trace.extend(path);
  read(tracer);
  return tracer.trace;
}
