import type { Span } from "../../diagnostics/diagnostic.js";
import { errorIn } from "../../text/source.js";
import type { DataCode } from "../codes.js";
import type { Numeral } from "../numeral.js";

/** A JSON value that is neither an array nor an object. */
export type Literal = string | Numeral | boolean | null;

/** A JSON value. A map keeps its keys in order, as an object would not for `"1"`. */
export type Json = Literal | Json[] | Map<string, Json>;

/** Whether a value is neither an array nor an object. */
export function isLiteral(value: Json): value is Literal {
  return !Array.isArray(value) && !(value instanceof Map);
}

/** The text being converted. */
export interface SourceText {
  text: string;
  filename: string | undefined;
}

/** Throws an error at some spans of the text being converted, the primary one first. */
export function refuse(
  { text, filename }: SourceText,
  code: DataCode | "kdl::too-deep",
  message: string,
  labels: (Span & { text?: string })[],
  help?: string,
): never {
  throw errorIn(text, [{ code, message, labels, help }], { filename });
}
