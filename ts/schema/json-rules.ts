import type { FromJsonOptions, ToJsonOptions } from "../data/json/convert.js";
import type { Draft } from "../diagnostics/diagnostic.js";
import type { ReadOptions, TextInput } from "../text/options.js";
import { rulesOf, type DocumentRule, type Schema } from "./model.js";

/** The rules that come from a JSON Schema or a Standard Schema. Those in `children` are for editors. */
export interface JsonDocumentRule extends DocumentRule {
  /** What the whole schema finds in a valid text. It replaces validating by the rules, which say less. */
  validateText?: ((text: string, options: ReadOptions) => Draft[]) | undefined;
  conversions?: Conversions | undefined;
}

/** Converts between KDL and JSON text by a JSON Schema. Both ways refuse an invalid value. */
export interface Conversions {
  toJson(kdl: TextInput, options: ToJsonOptions): string;
  fromJson(json: TextInput, options: FromJsonOptions): string;
}

/** The model inside a schema, with what only one that comes from JSON Schema has. */
export function jsonRulesOf(schema: Schema): JsonDocumentRule {
  return rulesOf(schema);
}
