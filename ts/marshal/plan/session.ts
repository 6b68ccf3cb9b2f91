import type { Version } from "../../syntax/version.js";
import type { Check, HookContext, StandardSchema } from "../types/hooks.js";
import type { MarshallingOptions } from "../types/options.js";
import { invalidType } from "../types/tag.js";
import type { Path } from "../wording.js";
import type { Plan } from "./plan.js";

/** What a check found, and where within the checked value. */
export interface Issue {
  message: string;
  path: Path;
  cause?: unknown;
}

/** What decoding and encoding both keep track of during one call. */
export class Session<Options extends MarshallingOptions = MarshallingOptions> {
  /** The way to the value at hand. */
  readonly path: (string | number)[] = [];

  constructor(
    readonly options: Options,
    readonly version: Version,
  ) {}

  /** What the user's functions are told about the value at hand. */
  context(plan: Plan, type?: string): HookContext {
    const { version, options } = this;
    return { context: options.context, format: plan.format, path: [...this.path], version, type };
  }

  /** Runs a check. What it throws is an issue too. */
  issuesOf(
    plan: Plan,
    step: { check: Check<unknown> | StandardSchema; message: string | undefined },
    value: unknown,
  ): Issue[] {
    const { check } = step;
    let result;
    try {
      if ("~standard" in check) result = check["~standard"].validate(value);
      else result = check(value, this.context(plan));
    } catch (cause) {
      return [{ message: "the check threw an error", path: [], cause }];
    }
    if (typeof result === "string") return [{ message: result, path: [] }];
    if (result === false) return [{ message: step.message ?? "fails its check", path: [] }];
    if (typeof result !== "object" || result === null) return [];
    if ("then" in result) {
      result.then(undefined, () => {});
      invalidType("A check gave a promise, but marshalling is synchronous");
    }
    // Array.from, because arktype's arrays are of subclasses that `map` would construct.
    return Array.from(result.issues ?? [], ({ message, path = [] }) => ({
      message,
      path: Array.from(path, stepOf),
    }));
  }
}

function stepOf(segment: PropertyKey | { readonly key: unknown }): string | number {
  const key = typeof segment === "object" && segment !== null ? segment.key : segment;
  return typeof key === "number" ? key : String(key);
}
