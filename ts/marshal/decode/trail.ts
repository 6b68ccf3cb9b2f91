import type { Path } from "../../diagnostics/wording.js";
import type { Plan } from "../plan/plan.js";
import { Decoder, FAILED } from "./decoder.js";
import type { Place } from "./places.js";

/** Where a value is written and which types read it, and the same for its parts, by their keys. */
export class Trail {
  /** From the outside in, as with a node and then its argument. */
  readonly places: Place[] = [];
  /** From the inside out, as with a variant and then its union. */
  readonly plans: Plan[] = [];
  private next: Map<string, Trail> | undefined = undefined;

  /** The innermost place. */
  get place(): Place | undefined {
    return this.places.at(-1);
  }

  /** The trail of one part of the value. */
  step(key: string | number): Trail | undefined {
    return this.next?.get(String(key));
  }

  /** The trail of the value at a path. */
  find(path: Path): Trail | undefined {
    return path.reduce<Trail | undefined>((trail, key) => trail?.step(key), this);
  }

  /** The same, which is made if there is none. */
  extend(path: Path): Trail {
    return path.reduce<Trail>((trail, key) => {
      const next = trail.step(key) ?? new Trail();
      (trail.next ??= new Map()).set(String(key), next);
      return next;
    }, this);
  }

  /** The place of the value at a path, or else of the nearest value around it. */
  nearest(path: Path): Place | undefined {
    let { place } = this;
    path.reduce<Trail | undefined>((trail, key) => {
      const next = trail?.step(key);
      place = next?.place ?? place;
      return next;
    }, this);
    return place;
  }
}

/** Reads only to note where values are, which a first reading does not spend time on. */
class Tracer extends Decoder {
  override readonly trail = new Trail();
  /** Whether every value is wanted, and not just those that have a trail already. */
  everything = false;

  private get here(): Trail | undefined {
    return this.everything ? this.trail.extend(this.path) : this.trail.find(this.path);
  }

  override mark(place: Place | undefined): void {
    if (place) this.here?.places.push(place);
  }

  override refine(plan: Plan, value: unknown): unknown {
    this.here?.plans.push(plan);
    return value;
  }

  override report(): typeof FAILED {
    return FAILED;
  }
}

/** Has `read` repeat what a decoder read, to find the values along `paths`, or else all values. */
export function trace(
  { options, version }: Decoder,
  read: (decoder: Decoder) => unknown,
  paths?: readonly Path[],
): Trail {
  const tracer = new Tracer(options, version);
  tracer.everything = paths === undefined;
  for (const path of paths ?? []) tracer.trail.extend(path);
  read(tracer);
  return tracer.trail;
}
