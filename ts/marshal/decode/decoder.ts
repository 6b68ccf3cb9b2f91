import type { Severity } from "../../diagnostics/diagnostic.js";
import {
  LABELS,
  missingMessage,
  repeatedMessage,
  unknownArgumentMessage,
  unknownNameMessage,
} from "../../diagnostics/sentences.js";
import { closest } from "../../diagnostics/suggest.js";
import { messageOf, type Path } from "../../diagnostics/wording.js";
import { KdlNode } from "../../document/index.js";
import { MAX_DIAGNOSTICS } from "../../syntax/limits.js";
import type { Version } from "../../syntax/version.js";
import type { MarshalCode } from "../codes.js";
import type { Field } from "../plan/layout.js";
import type { Plan } from "../plan/plan.js";
import { Session, type Issue } from "../plan/session.js";
import { checkChoice } from "../plan/settings.js";
import type { HookContext } from "../types/hooks.js";
import type { UnmarshalOptions } from "../types/options.js";
import type { CheckStep, Conversion } from "../types/spec.js";
import type { Merger } from "../view/merger.js";
import {
  isEntry,
  partsOf,
  viewOf,
  type BindErrors,
  type Block,
  type NodePart,
  type View,
} from "../view/parts.js";
import { nameSpan, valueSpan, type PartSpan } from "../view/spans.js";
import { helpForUnknown, severityOfUnknown, type KnownNames } from "./unknown.js";

/** Stands for a value that could not be read. Its problem has been recorded. */
export const FAILED: unique symbol = /* @__PURE__ */ Symbol("failed");

/** A diagnostic before it is located. Its help is computed only if it is shown. */
export interface Problem {
  code: string;
  severity?: Severity | undefined;
  /** Without the path, which is put before it in the end. */
  message: string;
  path: Path;
  /** Absent where only the path says where the problem is. */
  labels?: PartSpan[];
  /** Set if the path's last key is at fault, rather than its value. */
  atKey?: boolean | undefined;
  help?: string | (() => string | undefined) | undefined;
  cause?: unknown;
}

/** The result of a tentative reading, which `adopt` makes final. */
interface Trial {
  value: unknown;
  problems: Problem[];
  warnings: Problem[];
}

/** The state of one `unmarshal`. */
export class Decoder extends Session<UnmarshalOptions> implements BindErrors {
  /** The errors so far. */
  readonly problems: Problem[] = [];
  /** The problems that do not fail a value. */
  readonly warnings: Problem[] = [];
  /** The parts that were reported as unknown, with their names. */
  private readonly unknownParts = new Map<NodePart, string>();
  /** The problem of each part that has been repeated. */
  private readonly repeats = new Map<NodePart, Problem>();
  /** Set in a reading that only finds mistakes or places, and runs none of the user's functions. */
  isDryRun = false;
  /** Whether the type's checks are run. */
  checks = true;
  /** Set while a whole value is read. Then a schema's validator also gets a value with gaps. */
  allowsGaps = false;
  /** Whether the value that is on its way to a validator lacks parts that could not be read. */
  private hasGaps = false;
  /** If set, gets each object that is an item or a member, with its node. `save` matches by that. */
  origins: [value: object, node: KdlNode][] | undefined = undefined;
  /** If set, gets the input and output of each Standard Schema, whose objects are copies. */
  validated: [input: unknown, output: unknown][] | undefined = undefined;

  /** `merger` is needed only to read a config, whose views may span several blocks. */
  constructor(
    options: UnmarshalOptions,
    version: Version,
    readonly merger?: Merger,
  ) {
    super(options, version);
  }

  /** A decoder for a document or node. One that was parsed with suffixes is read with them. */
  static of<D extends Decoder>(
    this: new (options: UnmarshalOptions, version: Version, merger?: Merger) => D,
    root: Block,
    options: UnmarshalOptions,
    merger?: Merger,
  ): D {
    checkChoice("unknownNames", options.unknownNames, ["error", "warning"]);
    return new this({ ...options, relaxed: options.relaxed ?? root.relaxed }, root.version, merger);
  }

  /** The view of one block, with its includes expanded. */
  viewOf(block: Block, keyArgCount: number): View {
    return this.merger?.isPlain(block) === false
      ? this.merger.view([block], keyArgCount)
      : viewOf(block, keyArgCount);
  }

  /** Notes the part that an item or a member was read from. */
  noteOrigin(value: unknown, part: NodePart): void {
    if (this.origins && typeof value === "object" && value !== null && !isEntry(part))
      this.origins.push([value, part]);
  }

  /** Records a problem with the value at `path`. */
  report(
    code: MarshalCode,
    message: string,
    at: PartSpan | undefined,
    help?: Problem["help"],
  ): typeof FAILED {
    this.problems.push({ code, message, path: [...this.path], labels: at ? [at] : [], help });
    return FAILED;
  }

  /** Records what one of the user's functions threw. */
  threw(cause: unknown, at: PartSpan | undefined): typeof FAILED {
    this.report("kdl::hook-failed", messageOf(cause), at);
    this.problems.at(-1)!.cause = cause;
    return FAILED;
  }

  /** Records that a node or the document lacks something. */
  missing(what: string, block: Block): typeof FAILED {
    const text = block instanceof KdlNode ? LABELS.inNode : LABELS.inDocument;
    const span = block instanceof KdlNode ? nameSpan(block) : { start: 0, end: 0, part: block };
    return this.report("kdl::missing-field", missingMessage(what), span && { ...span, text });
  }

  /** Records a part that nothing takes, unless the options allow it. */
  unknown(part: NodePart, known: KnownNames = () => []): void {
    const severity = severityOfUnknown(part, known, this.options);
    if (severity) this.reportUnknown(part, known, severity);
  }

  /** The same, whatever the options allow. */
  reportUnknown(part: NodePart, known: KnownNames, severity?: "error" | "warning"): typeof FAILED {
    if (isEntry(part) && part.key === undefined)
      return this.report(
        "kdl::unknown-argument",
        unknownArgumentMessage(part.value),
        valueSpan(part),
      );
    const [what, name] = isEntry(part)
      ? (["property", part.key!] as const)
      : (["node", part.name] as const);
    const help = (): string | undefined => helpForUnknown(what, name, known);
    this.report(`kdl::unknown-${what}`, unknownNameMessage(what, name), nameSpan(part), help);
    if (severity === "warning") this.warnings.push({ ...this.problems.pop()!, severity });
    else this.unknownParts.set(part, name);
    return FAILED;
  }

  /** Whether a part that was reported as unknown may have been meant for a field. */
  hasMisspellingOf({ names, valueNamesNode }: Field, view: View): boolean {
    if (this.unknownParts.size === 0) return false;
    return partsOf(view).some((part) => {
      const name = this.unknownParts.get(part);
      if (name === undefined) return false;
      return valueNamesNode ? !isEntry(part) : closest(name, names) !== undefined;
    });
  }

  /** Records a second part where one is allowed. Further ones join the same problem. */
  repeated(first: NodePart, again: NodePart, field?: Field): typeof FAILED {
    const label = labelled(nameSpan(again), LABELS.repeated);
    const known = this.repeats.get(first);
    if (known) {
      if (known.labels!.length < MAX_DIAGNOSTICS) known.labels!.push(...label);
      return FAILED;
    }
    const name = isEntry(again) ? again.key : again.name;
    const what = field && !field.valueNamesNode ? name : undefined;
    const path = field && !field.isWrapper ? [...this.path, field.key] : [...this.path];
    const labels = [...label, ...labelled(nameSpan(first), LABELS.first)];
    const problem = { code: "kdl::repeated-field", message: repeatedMessage(what), path, labels };
    this.repeats.set(first, problem);
    this.problems.push(problem);
    return FAILED;
  }

  /** Takes a value that has been read through its checks and transforms. `from` is its part. */
  applySteps(plan: Plan, given: unknown, from?: NodePart): unknown {
    if (plan.steps.length === 0 || given === FAILED || this.isDryRun) return given;
    const version = this.versionOf(from);
    let value = given;
    let failed = false;
    for (const step of plan.steps) {
      if (!step.transform) {
        if (this.hasGaps && step.takesGaps) return this.checkAroundGaps(plan, step, value);
        for (const issue of this.checks ? this.issuesOf(plan, step, value, version) : []) {
          failed = this.record(issue) || failed;
        }
        continue;
      }
      if (failed) break;
      const context = this.context(plan, undefined, undefined, version);
      try {
        value = this.convert(step.transform, value, context);
      } catch (cause) {
        this.record({ code: "kdl::hook-failed", message: messageOf(cause), path: [], cause });
        return FAILED;
      }
    }
    return failed ? FAILED : value;
  }

  /** Takes a value through one transform. */
  protected convert(transform: Conversion, value: unknown, context: HookContext): unknown {
    const output = transform.read(value, context);
    if (transform.rewrite) this.validated?.push([value, output]);
    return output;
  }

  /** The version of the text that a part is in. The files of a config may differ in theirs. */
  versionOf(part: NodePart | undefined): Version {
    return (part && (isEntry(part) ? part.node : part)?.version) ?? this.version;
  }

  /** Records what a check found, and says whether that is an error. */
  private record(issue: Issue): boolean {
    const { code = "kdl::check-failed", severity = "error" } = issue;
    const list = severity === "error" ? this.problems : this.warnings;
    list.push({ ...issue, code, path: [...this.path, ...issue.path] });
    return severity === "error";
  }

  /** Records what a validator finds, except at, within or above a part that could not be read. */
  private checkAroundGaps(plan: Plan, step: CheckStep, value: unknown): typeof FAILED {
    this.hasGaps = false;
    if (this.problems.length > MAX_DIAGNOSTICS) return FAILED;
    let issues: Issue[];
    try {
      issues = this.issuesOf(plan, step, value);
    } catch {
      // One of the app's functions in the schema may throw at a gap.
      return FAILED;
    }
    // An unknown part has its parent's path, and leaves no gap.
    const gaps = this.problems.filter(({ code }) => !code.startsWith("kdl::unknown-"));
    for (const issue of issues) {
      const own = [...this.path, ...issue.path];
      const overlaps = ({ path }: Problem): boolean =>
        path.every((key, at) => String(key) === String(own[at] ?? key));
      if (!gaps.some(overlaps)) this.record(issue);
    }
    return FAILED;
  }

  /** Gives the value of a struct, list or map of which only the parts in `read` could be read. */
  partialValue(plan: Plan, read: unknown): unknown {
    // Only a type that was made from a schema has `chooseShape`, and a validator to follow.
    if (!this.allowsGaps || !plan.json?.chooseShape || read === FAILED) return FAILED;
    this.hasGaps = true;
    return Array.isArray(read) ? read.map((item) => (item === FAILED ? null : item)) : read;
  }

  /** In a dry run, is told where the value at `path` is written. */
  mark(_place: PartSpan | undefined): void {}

  /** Reads tentatively: the problems go into the result, and not into this decoder. */
  trial(read: () => unknown): Trial {
    const { problems, warnings } = this;
    const [errorCount, warningCount] = [problems.length, warnings.length];
    const value = read();
    return {
      value,
      problems: problems.splice(errorCount),
      warnings: warnings.splice(warningCount),
    };
  }

  /** Takes over the problems of a trial, and gives its value. */
  adopt({ value, problems, warnings }: Trial): unknown {
    for (const problem of problems) this.problems.push(problem);
    for (const warning of warnings) this.warnings.push(warning);
    return value;
  }
}

function labelled(place: PartSpan | undefined, text: string): PartSpan[] {
  return place ? [{ ...place, text }] : [];
}
