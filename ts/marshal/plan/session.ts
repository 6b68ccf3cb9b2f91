import type { Severity } from "../../diagnostics/diagnostic.js";
import type { Version } from "../../syntax/version.js";
import { classOf } from "../objects.js";
import type { CheckIssue, HookContext } from "../types/hooks.js";
import type { MarshallingOptions } from "../types/options.js";
import type { CheckStep } from "../types/spec.js";
import { invalidType } from "../types/tag.js";
import type { Path } from "../wording.js";
import type { Plan } from "./plan.js";

/** What a check found, and where within the checked value. */
export interface Issue {
  message: string;
  path: Path;
  atKey?: boolean | undefined;
  code?: string | undefined;
  help?: string | undefined;
  /** Only an error, as it is when this is absent, fails the value. */
  severity?: Severity | undefined;
  cause?: unknown;
}

/** Thrown by a conversion that cannot write one part of a value. */
export class IssueError extends Error {
  constructor(readonly issue: Issue) {
    super(issue.message);
  }
}

/** What decoding and encoding both keep track of during one call. */
export class Session<Options extends MarshallingOptions = MarshallingOptions> {
  /** The path of the current value. */
  readonly path: (string | number)[] = [];
  /** How deep the work on a default or empty value has gone. */
  levels = 0;

  constructor(
    readonly options: Options,
    readonly version: Version,
  ) {}

  /** What the user's functions are told about the current value. */
  context(plan: Plan, type?: string, spelling?: string, version = this.version): HookContext {
    const { context } = this.options;
    const told = { context, format: plan.format, path: [...this.path], version, type };
    return spelling === undefined ? told : { ...told, spelling };
  }

  /** Runs a check. What it throws is an issue too. */
  issuesOf(plan: Plan, step: CheckStep, value: unknown, version = this.version): Issue[] {
    const { check } = step;
    let result;
    try {
      if ("~standard" in check) result = check["~standard"].validate(value);
      else result = check(value, this.context(plan, undefined, undefined, version));
    } catch (cause) {
      return [issueOf({ message: "the check threw an error" }, cause)];
    }
    if (isThenable(result)) {
      result.then(undefined, () => {});
      invalidType(
        "A check gave a promise, but marshalling is synchronous",
        "Take the asynchronous parts out of it, and run them on the result. zod also gives a promise if a function in the schema throws.",
      );
    }
    return issuesIn(result, step.message ?? "fails its check");
  }
}

function isThenable(result: unknown): result is PromiseLike<unknown> {
  return typeof result === "object" && result !== null && "then" in result;
}

/** The issues in what a check or validator gave. `failure` is the message for one that has no message. */
function issuesIn(result: unknown, failure: string): Issue[] {
  if (typeof result === "string") return [issueOf({ message: result })];
  if (result === false) return [issueOf({ message: failure })];
  if (typeof result !== "object" || result === null) return [];
  // Array.from, because arktype's arrays are of subclasses that `map` would construct.
  const { issues } = result as { issues?: Iterable<CheckIssue> };
  if (issues) {
    // A validator's other fields, such as zod's `code`, mean something else than ours.
    const found = Array.from(issues, ({ message, path }) => issueOf({ message, path }));
    return found.length > 0 ? found : [issueOf({ message: failure })];
  }
  if (result instanceof Error || classOf(result) === "Error") {
    return [issueOf({ message: (result as Error).message || failure }, result)];
  }
  const listed: unknown[] = Array.isArray(result) ? result : [result];
  return listed.filter(isIssue).map((issue) => issueOf(issue));
}

function isIssue(value: unknown): value is CheckIssue {
  return typeof (value as Partial<CheckIssue> | null | undefined)?.message === "string";
}

function issueOf(issue: CheckIssue, cause?: unknown): Issue {
  const { message, path = [], atKey, code, help, severity } = issue;
  return {
    message,
    path: Array.from(path, stepOf),
    atKey,
    code: code ?? "kdl::check-failed",
    help,
    severity: severity === "warning" || severity === "advice" ? severity : "error",
    cause,
  };
}

function stepOf(segment: PropertyKey | { readonly key: unknown }): string | number {
  const key = typeof segment === "object" && segment !== null ? segment.key : segment;
  return typeof key === "number" ? key : String(key);
}
