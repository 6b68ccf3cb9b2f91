export type { Value } from "../syntax/value.js";
export type { Token, TokenKind } from "../wasm/tokens.js";
export { check, type CheckOptions } from "./check.js";
export { convert, type ConvertOptions } from "./convert.js";
export { applyFixes, fixAll, type FixedText } from "./fixes.js";
export { format, type FormatOptions } from "./format.js";
export type { TextCode } from "./mistakes/codes.js";
export type {
  NodeLimit,
  ParseOptions,
  Parser,
  ReadOptions,
  Relaxed,
  TextInput,
  TextOptions,
} from "./options.js";
export type { Version } from "../syntax/version.js";
export { tokenize } from "./tokenize.js";
export { type DetectedVersion, detectVersion } from "./version.js";
