import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { AnyType } from "../marshal/types/infer.js";
import { isType } from "../marshal/types/spec.js";
import type { ReadOptions, TextInput } from "../text/options.js";
import { rulesOfType, type TypeOptions } from "./export/index.js";
import { schemaOf, type Schema } from "./model.js";
import { validateText } from "./validate/index.js";

/** Options of {@link validate}. Those of {@link TypeOptions} matter only if a type is the schema. */
export interface ValidateOptions extends ReadOptions, TypeOptions {}

/**
 * Everything that is wrong with a text, in order: its syntax errors, or else its warnings and what
 * the schema finds. A type made with `t` serves as a schema. Bad KDL never throws.
 */
export function validate(
  input: TextInput,
  schema: Schema | AnyType,
  options: ValidateOptions = {},
): Diagnostic[] {
  return validateText(
    input,
    isType(schema) ? schemaOf(rulesOfType(schema, options)) : schema,
    options,
  );
}
