import { KdlError } from "../../diagnostics/error.js";
import { locate } from "../../diagnostics/locate.js";
import { MAX_DEPTH } from "../../syntax/limits.js";
import type { MarshalCode } from "../codes.js";
import { FormatError } from "../formats/index.js";
import type { Fields } from "../objects.js";
import { completeParts } from "../plan/absent.js";
import type { Plan } from "../plan/plan.js";
import { wrongType } from "../plan/scalars.js";
import { IssueError, Session } from "../plan/session.js";
import type { MarshalOptions } from "../types/options.js";
import type { Conversion } from "../types/spec.js";
import { atPath, messageOf, quote, spellPath, suggest, type Path } from "../wording.js";

/** The state of one `marshal`. The first value that cannot be written ends it. */
export class Encoder extends Session<MarshalOptions> {
  /** Cleared for write-back, which tests the whole value once and then only compares parts. */
  checks = true;
  /** Whether a field that equals its default is left out, as it always is in write-back. */
  omitsDefaults = this.options.omitDefaults === true;
  /** While a union tries a shape: for each key that no field took, the length of its struct's path. */
  unknownKeys: number[] | undefined = undefined;
  /** Whether untyped arrays and objects avoid the short forms that would be read as another kind. */
  keepsUntypedKinds = false;
  /** Set by `set`, which edits a config that other layers may complete. */
  allowsMissing = false;
  /** Whether some draft holds a node of the user's own. */
  hasUserNodes = false;
  /** The value of the node being written at each depth, and the length of its path. */
  private readonly ancestors: unknown[] = [];
  private readonly lengths: number[] = [];

  /** Refuses the current value. */
  refuse(message: string, help?: string): never {
    return this.stop("kdl::cannot-marshal", this.path, message, help);
  }

  /** Refuses a value that is not of the expected kind. */
  expected(what: string, found: unknown): never {
    return this.refuse(wrongType(what, found).message);
  }

  private stop(
    code: MarshalCode | (string & {}),
    path: Path,
    message: string,
    help?: string,
    cause?: unknown,
  ): never {
    const draft = { code, message: atPath(path, message), help, cause };
    throw new KdlError(locate("", [draft]), { cause });
  }

  /** Runs one of the user's functions. */
  hook<T>(run: () => T): T {
    try {
      return run();
    } catch (cause) {
      if (cause instanceof FormatError) this.refuse(cause.message);
      if (cause instanceof IssueError) {
        const { code = "kdl::cannot-marshal", path, message, help } = cause.issue;
        this.stop(code, [...this.path, ...path], message, help);
      }
      return this.stop("kdl::hook-failed", this.path, messageOf(cause), undefined, cause);
    }
  }

  /** Notes the value of a node. A cycle shows as nesting that passes the limit. */
  enter(value: unknown, depth: number): void {
    const { ancestors, lengths, path } = this;
    ancestors[depth + 1] = value;
    lengths[depth + 1] = path.length;
    if (depth <= MAX_DEPTH) return;
    const seen = new Map<unknown, number>();
    ancestors.forEach((ancestor, at) => {
      const first = seen.get(ancestor) ?? lengths[at]!;
      seen.set(ancestor, first);
      if (typeof ancestor !== "object" || first === lengths[at]) return;
      const target = first === 0 ? "the whole value" : spellPath(path.slice(0, first));
      this.stop("kdl::cyclic-value", path.slice(0, lengths[at]), `leads back to ${target}`);
    });
    this.refuse(`is nested more than ${MAX_DEPTH} blocks deep`);
  }

  /** Takes a value back through its transforms, with the checks that lie between them. */
  reverseSteps(plan: Plan, given: unknown): unknown {
    const { steps } = plan;
    if (steps.length === 0) return given;
    let value = given;
    for (let at = steps.length - 1, last = firstTransform(plan); at >= last; at--) {
      const { transform } = steps[at]!;
      if (transform) value = this.invert(plan, transform, value);
      else this.test(plan, at, value);
    }
    return value;
  }

  /** Takes a value back through one transform. */
  protected invert(plan: Plan, transform: Conversion, value: unknown): unknown {
    if (transform.write) return this.hook(() => transform.write!(value, this.context(plan)));
    return this.refuse(
      "cannot be written, as its transform only reads",
      "Give the transform a `write`.",
    );
  }

  /** Whether keys that no field takes are of interest. */
  get checksKeys(): boolean {
    return this.checks && (this.unknownKeys !== undefined || this.options.strict === true);
  }

  /** Looks for keys of an object that would not be written. */
  checkKeys(value: Fields, known: readonly string[]): void {
    for (const key of Object.keys(value)) {
      if (value[key] === undefined || known.includes(key)) continue;
      if (this.unknownKeys) this.unknownKeys.push(this.path.length);
      else this.refuse(`unknown field ${quote(key)}`, suggest(key, known));
    }
  }

  /** Runs the checks that come before any transform, on a value now known to be of its type. */
  verify(plan: Plan, value: unknown): void {
    const count = plan.steps.length > 0 && this.checks ? firstTransform(plan) : 0;
    const whole = count > 0 && this.hook(() => completeParts(plan, value, this));
    for (let at = 0; at < count; at++) this.test(plan, at, whole);
  }

  private test(plan: Plan, at: number, value: unknown): void {
    const step = plan.steps[at]!;
    if (!this.checks || step.transform) return;
    const issue = this.issuesOf(plan, step, value).find(({ severity }) => severity === "error");
    if (!issue) return;
    this.stop(issue.code!, [...this.path, ...issue.path], issue.message, issue.help, issue.cause);
  }

  /** Gives what `write` gives, or undefined if it refuses. No checks run. */
  attempt<T>(write: () => T): T | undefined {
    const { checks, omitsDefaults, path } = this;
    const { length } = path;
    this.checks = false;
    try {
      return write();
    } catch (error) {
      if (!(error instanceof KdlError) || error.code === "kdl::invalid-type") throw error;
      return undefined;
    } finally {
      this.checks = checks;
      this.omitsDefaults = omitsDefaults;
      path.length = length;
    }
  }

  /** Refuses a name, key or annotation that is not text. */
  name(name: unknown): string {
    if (typeof name !== "string") this.expected("a string as the name", name);
    if (/[\ud800-\udfff]/u.test(name))
      this.refuse("the name has half of a surrogate pair, which KDL cannot hold");
    return name;
  }
}

function firstTransform({ steps }: Plan): number {
  const at = steps.findIndex((step) => step.transform);
  return at < 0 ? steps.length : at;
}
