import type { Span } from "../../diagnostics/diagnostic.js";
import type { TextInput } from "../../text/options.js";
import { errorIn, toText } from "../../text/source.js";
import type { DataCode } from "../codes.js";
import type { TreeEntry } from "../located.js";
import { Numeral } from "../numeral.js";

/** A JSON value that is neither an array nor an object. */
export type Literal = string | Numeral | boolean | null;

/** A JSON value. A map keeps its keys in order, as an object would not for `"1"`. */
export type Json = Literal | Json[] | Map<string, Json>;

/** Whether a value is neither an array nor an object. */
export function isLiteral(value: Json): value is Literal {
  return !Array.isArray(value) && !(value instanceof Map);
}

/** The value of an entry, with all the digits of a number. Refuses one that JSON cannot hold. */
export function literalOf({ value, valueSpan }: TreeEntry, source: ConvertedText): Literal {
  if (typeof value !== "number" && typeof value !== "bigint") return value as Literal;
  const spelling = source.text.slice(valueSpan.start, valueSpan.end);
  if (/^[+-]?\d[\d_.]*(?:[eE][+-]?[\d_]+)?$/.test(spelling)) {
    return new Numeral(spelling.replaceAll("_", "").replace(/^(?:\+|(-))?0*(?=\d)/, "$1"));
  }
  // A keyword, another radix, or a number with a multiplier.
  if (typeof value === "bigint" || Number.isFinite(value)) return new Numeral(String(value));
  const help = "JSON has only finite numbers. Write a string or null instead.";
  refuse(source, "kdl::not-json", `JSON cannot hold ${spelling}`, [valueSpan], help);
}

/** The text being converted. */
export interface ConvertedText {
  text: string;
  filename: string | undefined;
}

/** Decodes an input, and keeps its name for errors. */
export function sourceOf(
  input: TextInput,
  options: { filename?: string | undefined },
): ConvertedText {
  return { text: toText(input, options), filename: options.filename };
}

/** Throws an error at some spans of the text being converted, the primary one first. */
export function refuse(
  { text, filename }: ConvertedText,
  code: DataCode | "kdl::too-deep",
  message: string,
  labels: (Span & { text?: string })[],
  help?: string,
): never {
  throw errorIn(text, [{ code, message, labels, help }], { filename });
}
