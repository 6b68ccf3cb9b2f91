import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { checkChoice } from "../../marshal/plan/settings.js";
import type { Check, CheckIssue } from "../../marshal/types/hooks.js";
import type { AnyType, JsonValue, Values } from "../../marshal/types/infer.js";
import { NAMINGS, rename, type Naming } from "../../marshal/types/names.js";
import type { UnmarshalOptions } from "../../marshal/types/options.js";
import type { ValueStep } from "../../marshal/types/spec.js";
import { KdlType } from "../../marshal/types/type.js";
import { tryUnmarshal } from "../../marshal/unmarshal.js";
import { badOption } from "../../text/option-checks.js";
import { Converter } from "./converter.js";
import type { JsonSchema } from "./keywords.js";
import { SchemaIndex, type ResolveSchema, type UncheckedKeyword } from "./schema-index.js";
import { issuesIn } from "./validator.js";

/** Options of `fromStandardSchema`. */
export interface FromSchemaOptions {
  /** How the schema's keys are named in KDL. The default is `"as-written"`. */
  names?: Naming | undefined;
}

/** Options of `fromJsonSchema`. */
export interface FromJsonSchemaOptions extends FromSchemaOptions {
  /** Supplies the schemas in other files. Without it, a reference to one is an error. */
  resolve?: ResolveSchema | undefined;
}

/** The type that `fromJsonSchema` gives. */
export interface JsonSchemaType<T = JsonValue> extends KdlType<
  Values<T, JsonValue extends T ? unknown : T>,
  "open"
> {
  /** The keywords of the schema that have no effect on what is accepted. */
  readonly unchecked: readonly UncheckedKeyword[];
}

/**
 * Makes a type of a JSON Schema, of any draft from 4 to 2020-12. The schema says how each node is
 * read, and checks the whole value. `T` is the static type, which nothing checks against the schema.
 */
export function fromJsonSchema<T = JsonValue>(
  schema: JsonSchema,
  options: FromJsonSchemaOptions = {},
): JsonSchemaType<T> {
  const { type, index } = prepareJsonSchema(schema, options);
  return Object.defineProperty(type, "unchecked", {
    get: () => index.unchecked(),
  }) as JsonSchemaType<T>;
}

/** The type of a JSON Schema, and the parts that it is made of. */
export function prepareJsonSchema(
  schema: JsonSchema,
  options: FromJsonSchemaOptions,
): { type: AnyType; index: SchemaIndex; check(value: unknown): CheckIssue[] } {
  const { resolve } = options;
  if (resolve !== undefined && typeof resolve !== "function")
    badOption("resolve", "a function", resolve);
  const names = namingIn(options);
  const index = new SchemaIndex(schema, resolve);
  const check = (value: unknown): CheckIssue[] =>
    issuesIn(value, index, (key) => rename(key, names));
  const type = documentType(new Converter(index, names), check);
  return { type, index, check };
}

/** The naming rule that the options give. */
export function namingIn({ names = "as-written" }: FromSchemaOptions): Naming {
  checkChoice("names", names, NAMINGS);
  return names;
}

/** The type that reads what a converter's schema describes, checks it, and takes it through `later`. */
export function documentType(
  converter: Converter,
  check: Check<unknown>,
  ...later: ValueStep[]
): AnyType {
  const spec = converter.root();
  const steps = [...spec.steps, { check, message: undefined, takesGaps: true }, ...later];
  return new KdlType({ ...spec, steps, validateText });
}

function validateText(type: AnyType, text: string, options: UnmarshalOptions): Diagnostic[] {
  return tryUnmarshal(text, type, { ...options, parser: "scanner" }).diagnostics ?? [];
}
