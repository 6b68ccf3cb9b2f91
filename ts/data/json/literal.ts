import type { TreeEntry } from "../located.js";
import { Numeral } from "../numeral.js";
import { refuse, type Literal, type SourceText } from "./tree.js";

/** The value of an entry, with all the digits of a number. Refuses one that JSON cannot hold. */
export function literalOf({ value, valueSpan }: TreeEntry, source: SourceText): Literal {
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
