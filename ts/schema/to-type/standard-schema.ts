import type { Path } from "../../diagnostics/wording.js";
import type { Fields } from "../../marshal/objects.js";
import { IssueError } from "../../marshal/plan/session.js";
import type { CheckIssue, StandardSchema } from "../../marshal/types/hooks.js";
import type { Values } from "../../marshal/types/infer.js";
import type { Conversion } from "../../marshal/types/spec.js";
import { invalidType } from "../../marshal/types/tag.js";
import type { KdlType } from "../../marshal/types/type.js";
import { Converter } from "./converter.js";
import { describeInput, encodeZod } from "./describe-input.js";
import { inputFor, validPart, type Outcome } from "./invert.js";
import { namingIn, documentType, type FromSchemaOptions } from "./json-schema.js";
import { SchemaIndex } from "./schema-index.js";
import { UNKNOWN_KEY } from "./violations.js";

/** A Standard Schema that can describe its input as JSON Schema, as those of zod and arktype can. */
export interface StandardJsonSchema<Input = unknown, Output = Input> {
  readonly "~standard": StandardSchema["~standard"] & {
    readonly vendor?: string;
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
    readonly jsonSchema: {
      readonly input: (options: {
        target: string;
        libraryOptions?: Record<string, unknown>;
      }) => object;
    };
  };
}

/** What `marshal` takes: an output, or where outputs are inputs too, one that leaves out its defaults. */
export type StandardValues<Input, Output> = Values<
  Output,
  [Output] extends [Input] ? Input : Output
> & { schemaInput: Input };

const ASYNC = {
  message: "The schema is asynchronous, but marshalling is not",
  help: "Take its asynchronous parts out, and run them on the result.",
};

/**
 * Makes a type of a schema from zod, valibot, arktype or another library that follows Standard
 * Schema. The schema validates the whole value once, and its output is the result.
 */
export function fromStandardSchema<Input, Output>(
  schema: StandardJsonSchema<Input, Output>,
  options: FromSchemaOptions = {},
): KdlType<StandardValues<Input, Output>, "open"> {
  // valibot says so itself. The others show it only by giving a promise.
  if ((schema as { async?: unknown } | null)?.async === true)
    invalidType(ASYNC.message, ASYNC.help);
  const converter = new Converter(new SchemaIndex(describeInput(schema)), namingIn(options), true);
  const run = (input: unknown): Outcome => {
    const result = schema["~standard"].validate(input);
    if (!("then" in result)) return outcomeOf(result);
    result.then(undefined, () => {});
    throw new IssueError({ code: "kdl::invalid-type", path: [], ...ASYNC });
  };
  // The check and the transform share one validation.
  let checked: { input: unknown; outcome: Outcome } | undefined;
  const check = (input: unknown): readonly CheckIssue[] => {
    const result = schema["~standard"].validate(input);
    // The session refuses a promise, where it would report an exception as an issue of the value.
    if ("then" in result) return result as never;
    checked = { input, outcome: outcomeOf(result) };
    return checked.outcome.issues;
  };
  const rewrite = (value: unknown, old: readonly unknown[]): unknown =>
    inputFor(value, old, run, () => encodeZod(schema, value));
  const transform: Conversion = {
    keepsPaths: true,
    read(input) {
      const { value, issues } = checked && checked.input === input ? checked.outcome : run(input);
      checked = undefined;
      if (issues.length > 0) throw new Error(issues[0]!.message);
      return value;
    },
    readPartial: (input) => validPart(input, run).output,
    write: (value) => rewrite(value, []),
    rewrite,
  };
  return documentType(converter, check, { transform }) as never;
}

/** A validation's result, with an issue for each unknown key. */
function outcomeOf(result: { value?: unknown; issues?: Iterable<object> | undefined }): Outcome {
  const { value, issues = [] } = result;
  // Array.from, because arktype's arrays are of subclasses that `map` would construct.
  const found = Array.from(issues as Iterable<Fields>).flatMap((issue): Outcome["issues"] => {
    const segments = Array.from((issue.path ?? []) as Iterable<unknown>);
    const path: Path = segments.map(
      (step) => (typeof step === "object" ? (step as Fields).key : step) as string,
    );
    const atKey =
      issue.code === "invalid_key" || (segments.at(-1) as Fields | undefined)?.origin === "key";
    if (issue.code !== "unrecognized_keys")
      return [{ message: issue.message as string, path, atKey }];
    return (issue.keys as string[]).map((key) => {
      return { code: "kdl::unknown-node", message: UNKNOWN_KEY, path: [...path, key], atKey: true };
    });
  });
  return { value, issues: found };
}
