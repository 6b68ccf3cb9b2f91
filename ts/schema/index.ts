export {
  builtinSchema,
  builtinSchemaNames,
  builtinSchemaText,
  type BuiltinSchemaName,
} from "./builtin/index.js";
export type { SchemaCode } from "./codes.js";
export { findSchemaDirective, type SchemaDirective } from "./directive.js";
export { toSchema, type ToSchemaOptions, type TypeOptions } from "./from-type/index.js";
export { inferSchema, type InferOptions, type Sample } from "./infer.js";
export type { Schema, SchemaInfo } from "./model.js";
export { parseSchema } from "./read/index.js";
export { validate, type ValidateOptions } from "./validate.js";
export {
  fromJsonSchema,
  type FromJsonSchemaOptions,
  type FromSchemaOptions,
  type JsonSchemaType,
} from "./to-type/json-schema.js";
export type { JsonSchema } from "./to-type/keywords.js";
export { parseAnySchema, type ParseAnySchemaOptions } from "./to-type/parse.js";
export type { ResolveSchema, UncheckedKeyword } from "./to-type/schema-index.js";
export {
  fromStandardSchema,
  type StandardJsonSchema,
  type StandardValues,
} from "./to-type/standard-schema.js";
