import type { Diagnostic, Draft, Label, Span } from "../../diagnostics/diagnostic.js";
import { locate } from "../../diagnostics/locate.js";
import {
  LABELS,
  missingMessage,
  repeatedMessage,
  unknownArgumentMessage,
  unknownNameHelp,
  unknownNameMessage,
} from "../../diagnostics/sentences.js";
import { closest } from "../../diagnostics/suggest.js";
import { atPath, messageOf, type Path } from "../../diagnostics/wording.js";
import { KdlEntry, KdlNode, type KdlDocument } from "../../document/index.js";
import { MAX_DIAGNOSTICS } from "../../syntax/limits.js";
import type { MarshalCode } from "../codes.js";
import type { Field, Layout } from "../plan/layout.js";
import type { Plan } from "../plan/plan.js";
import { Session, type Issue } from "../plan/session.js";
import type { UnmarshalOptions } from "../types/options.js";
import { isEntry, partsOf, type Body, type Leftovers, type NodePart } from "./parts.js";

/** Stands for a value that could not be read. Its problem has been recorded. */
export const FAILED: unique symbol = /* @__PURE__ */ Symbol("failed");

/** A diagnostic in the making. Help is worked out only for those that are shown. */
interface Problem {
  code: MarshalCode;
  message: string;
  labels: Label[];
  help?: string | (() => string | undefined) | undefined;
  cause?: unknown;
}

/** The spans of the values along some paths, as a tree of their keys. */
interface Trail {
  span?: Span | undefined;
  next: Map<string, Trail>;
}

/** The state of one `unmarshal`. */
export class Decoder extends Session<UnmarshalOptions> implements Leftovers {
  readonly problems: Problem[] = [];
  /** Problems that only a path locates. A second pass finds their spans. */
  readonly unlocated: { problem: Problem; path: Path }[] = [];
  /** The parts that were reported as unknown, with their names. */
  private readonly strays = new Map<NodePart, string>();
  /** The problem of each part that has been repeated. */
  private readonly repeats = new Map<NodePart, Problem>();
  /** Set in the second pass, which runs none of the user's functions. */
  trail: Trail | undefined = undefined;
  /** Cleared for write-back, which reads old values only to compare them. */
  checks = true;

  /** A decoder for a document or node. One that was parsed with suffixes is read with them. */
  static of(root: KdlNode | KdlDocument, options: UnmarshalOptions): Decoder {
    return new Decoder({ ...options, relaxed: options.relaxed ?? root.relaxed }, root.version);
  }

  /** Records a problem with the value at hand. */
  report(
    code: MarshalCode,
    message: string,
    at: Label | undefined,
    help?: Problem["help"],
  ): typeof FAILED {
    this.problems.push({ code, message: atPath(this.path, message), labels: at ? [at] : [], help });
    return FAILED;
  }

  /** Records what one of the user's functions threw. */
  threw(cause: unknown, at: Span | undefined): typeof FAILED {
    this.report("kdl::hook-failed", messageOf(cause), at);
    this.problems.at(-1)!.cause = cause;
    return FAILED;
  }

  /** Records that a node or the document lacks something. */
  missing(what: string, owner: KdlNode | KdlDocument, help?: string): typeof FAILED {
    const text = owner instanceof KdlNode ? LABELS.inNode : LABELS.inDocument;
    const span = owner instanceof KdlNode ? nameSpan(owner) : { start: 0, end: 0 };
    return this.report("kdl::missing-field", missingMessage(what), span && { ...span, text }, help);
  }

  /** Records a part that nothing takes, unless the options allow it. */
  unknown(part: NodePart, known: Layout | (() => readonly string[]) = () => []): void {
    const { allowUnknownArgs, allowUnknownProps, allowUnknownNodes } = this.options;
    if (!isEntry(part)) {
      if (!allowUnknownNodes) this.unknownName("node", part.name, part, known);
    } else if (part.key !== undefined) {
      if (!allowUnknownProps) this.unknownName("property", part.key, part, known);
    } else if (!allowUnknownArgs) {
      const message = unknownArgumentMessage(part.value);
      this.report("kdl::unknown-argument", message, valueSpan(part));
    }
  }

  /** Records a node or property whose name means nothing here. */
  unknownName(
    what: "node" | "property",
    name: string,
    part: NodePart,
    known: Layout | (() => readonly string[]),
  ): typeof FAILED {
    this.strays.set(part, name);
    return this.report(
      `kdl::unknown-${what}`,
      unknownNameMessage(what, name),
      nameSpan(part),
      () => {
        if (typeof known === "function") return unknownNameHelp(what, name, known());
        const [own, other] =
          what === "node" ? [known.nodes, known.props] : [known.props, known.nodes];
        return unknownNameHelp(what, name, [...own.keys()], other.has(name));
      },
    );
  }

  /** Whether a part that was reported as unknown looks like a slip for one of these names. */
  hasSlipFor(names: readonly string[], body: Body): boolean {
    if (this.strays.size === 0) return false;
    return partsOf(body).some(
      (part) => this.strays.has(part) && closest(this.strays.get(part)!, names) !== undefined,
    );
  }

  /** Records a second part where one is allowed. Further ones join the same problem. */
  repeated(first: NodePart, again: NodePart, field?: Field): typeof FAILED {
    const label = labelled(nameSpan(again), LABELS.repeated);
    const known = this.repeats.get(first);
    if (known) {
      if (known.labels.length < MAX_DIAGNOSTICS) known.labels.push(...label);
      return FAILED;
    }
    const name = isEntry(again) ? again.key : again.name;
    const what = field && !field.free ? name : undefined;
    const path = field && !field.hidden ? [...this.path, field.key] : this.path;
    const problem: Problem = {
      code: "kdl::repeated-field",
      message: atPath(path, repeatedMessage(what)),
      labels: [...label, ...labelled(nameSpan(first), LABELS.first)],
    };
    this.repeats.set(first, problem);
    this.problems.push(problem);
    return FAILED;
  }

  /** Takes a value that has been read through its checks and transforms. */
  refine(plan: Plan, given: unknown): unknown {
    if (plan.steps.length === 0 || given === FAILED || this.trail) return given;
    let value = given;
    let failed = false;
    for (const step of plan.steps) {
      if (!step.transform) {
        for (const issue of this.checks ? this.issuesOf(plan, step, value) : []) {
          this.setAdrift("kdl::check-failed", issue);
          failed = true;
        }
        continue;
      }
      if (failed) break;
      try {
        value = step.transform.read(value, this.context(plan));
      } catch (cause) {
        this.setAdrift("kdl::hook-failed", { message: messageOf(cause), path: [], cause });
        return FAILED;
      }
    }
    return failed ? FAILED : value;
  }

  private setAdrift(code: MarshalCode, { message, path: within, cause }: Issue): void {
    const path = [...this.path, ...within];
    const problem = { code, message: atPath(path, message), labels: [], cause };
    this.problems.push(problem);
    this.unlocated.push({ problem, path });
  }

  /** In the second pass, notes where the value at hand is written. */
  mark(span: Span | undefined): void {
    let trail = this.trail;
    for (const step of this.path) trail = trail?.next.get(String(step));
    if (trail && span) trail.span = span;
  }

  /** Gives each unlocated problem the span of its value, or of the nearest one around it. */
  locateProblems(readAgain: (decoder: Decoder) => void): void {
    const root: Trail = { next: new Map() };
    const routes = this.unlocated.map(({ path }) => {
      const route = [root];
      for (const step of path) {
        const { next } = route.at(-1)!;
        if (!next.has(String(step))) next.set(String(step), { next: new Map() });
        route.push(next.get(String(step))!);
      }
      return route;
    });
    const second = new Decoder(this.options, this.version);
    second.trail = root;
    readAgain(second);
    routes.forEach((route, at) => {
      const span = route.findLast((trail) => trail.span)?.span;
      if (span) this.unlocated[at]!.problem.labels = [span];
    });
  }

  /** The problems as diagnostics, in source order, and the first thing that was thrown. */
  finish(
    source: string,
    filename: string | undefined,
  ): { diagnostics: Diagnostic[]; cause: unknown } {
    const start = (problem: Problem): number => problem.labels[0]?.start ?? 0;
    const sorted = this.problems.toSorted((a, b) => start(a) - start(b));
    const shown = sorted.slice(0, MAX_DIAGNOSTICS).map((problem): Draft => {
      const { help } = problem;
      return { ...problem, help: typeof help === "function" ? help() : help };
    });
    const more = sorted.length - shown.length;
    if (more > 0) shown.at(-1)!.message += ` (${more} more errors were left out)`;
    const cause = sorted.find((problem) => problem.cause !== undefined)?.cause;
    return { diagnostics: locate(source, shown, filename), cause };
  }
}

function labelled(span: Span | undefined, text: string): Label[] {
  return span ? [{ ...span, text }] : [];
}

/** Where a part's name or key is. One that an edit made is found by the node around it. */
export function nameSpan(part: NodePart | undefined): Span | undefined {
  if (part instanceof KdlEntry) return part.keySpan ?? valueSpan(part);
  return part && (part.nameSpan ?? part.span ?? nameSpan(part.parent));
}

/** Where an entry's value is. */
export function valueSpan(entry: KdlEntry): Span | undefined {
  return entry.valueSpan ?? nameSpan(entry.node);
}
