import { openerAt } from "../quotes.js";

/**
 * How a value is written. A choice that does not suit the value, or that the KDL version lacks,
 * falls back to a spelling that reads back as the same value.
 */
export interface ValueStyle {
  /** The form of a string. The default is `"quoted"`. KDL 1 has no bare values. */
  quote?: "quoted" | "bare" | "raw" | "multiline" | undefined;
  /** The base of an integer. The default is 10. */
  radix?: 2 | 8 | 10 | 16 | undefined;
  /** Writes a whole number with a decimal point, as in `1.0`. */
  decimal?: boolean | undefined;
  /** Writes hexadecimal digits as capitals. */
  uppercase?: boolean | undefined;
  /** Pads an integer with zeros to this many digits. */
  digits?: number | undefined;
  /** Puts a `_` between groups of this many digits of an integer. */
  group?: number | undefined;
}

/** The most digits that a style pads or groups to. */
export const MAX_DIGITS = 1024;

/** The style in which `text` writes `value`, so that another value can be written like it. */
export function styleOf(text: string, value: unknown): ValueStyle {
  if (typeof value === "string") return { quote: quoteOf(text) };
  if (typeof value !== "number" && typeof value !== "bigint") return {};
  const integer = /^[+-]?(?:0([box])([\da-fA-F_]+)|(\d[\d_]*))$/.exec(text);
  if (!integer) return /^[+-]?\d[\d_]*(?:\.|[eE][+-]?\d)/.test(text) ? { decimal: true } : {};
  const groups = (integer[2] ?? integer[3]!).split("_");
  const digits = groups.join("");
  const prefix = integer[1];
  return {
    radix: prefix === "x" ? 16 : prefix === "o" ? 8 : prefix === "b" ? 2 : 10,
    decimal: false,
    uppercase: /[A-F]/.test(digits),
    digits: digits.length > 1 && digits[0] === "0" ? Math.min(digits.length, MAX_DIGITS) : 0,
    group: groups.length > 1 ? Math.min(groups.at(-1)!.length, MAX_DIGITS) : 0,
  };
}

function quoteOf(text: string): ValueStyle["quote"] {
  const opener = openerAt(text);
  if (!opener) return "bare";
  return opener.raw ? "raw" : opener.multiline ? "multiline" : "quoted";
}
