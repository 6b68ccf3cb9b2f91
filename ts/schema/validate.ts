import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Included, IncludeOptions } from "../config/options.js";
import type { AnyType } from "../marshal/types/infer.js";
import { isType } from "../marshal/types/spec.js";
import { badOption } from "../text/option-checks.js";
import type { ReadOptions, TextInput } from "../text/options.js";
import { rulesOfType, type TypeOptions } from "./from-type/index.js";
import { IncludeWalk, readable } from "./includes/follow.js";
import { schemaOf, type Schema } from "./model.js";
import type { Strictness } from "./severity.js";
import { validateText } from "./validate/index.js";

/** Options of {@link validate}. Those of {@link TypeOptions} matter only if a type is the schema. */
export interface ValidateOptions extends ReadOptions, Strictness, Omit<TypeOptions, "include"> {
  /** With `read`, as for `load`, the included files are validated too. Otherwise as in {@link TypeOptions}. */
  include?: IncludeOptions<Included> | TypeOptions["include"];
}

/**
 * Everything that is wrong with a text, in order: its syntax errors, or else its warnings and what
 * the schema finds. A type made with `t` serves as a schema. Bad KDL never throws.
 */
export function validate(
  input: TextInput,
  schema: Schema | AnyType,
  options: ValidateOptions = {},
): Diagnostic[] {
  const { include } = options;
  const follows = typeof include === "object" && include !== null && "read" in include;
  if (follows && typeof include.read !== "function")
    badOption("include.read", "a function", include.read);
  const rules = isType(schema) ? schemaOf(rulesOfType(schema, options)) : schema;
  const own = validateText(input, rules, options);
  const text = follows && readable(input);
  return text ? new IncludeWalk(include).from(text, rules, options, own) : own;
}
