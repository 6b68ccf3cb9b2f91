import { badOption } from "../option-checks.js";

/**
 * How a value is written. A choice that does not suit the value, or that the KDL version lacks,
 * gives way to a spelling that reads back as the same value.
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

const QUOTES: readonly unknown[] = [undefined, "quoted", "bare", "raw", "multiline"];
const RADIXES: readonly unknown[] = [undefined, 2, 8, 10, 16];
const MAX_DIGITS = 1024;

/** Refuses a style that the type checker would have refused. */
export function checkStyle(style: ValueStyle): void {
  if (typeof style !== "object" || style === null) badOption("style", "an object", style);
  const { quote, radix, digits, group } = style;
  if (!QUOTES.includes(quote)) badOption("quote", '"quoted", "bare", "raw" or "multiline"', quote);
  if (!RADIXES.includes(radix)) badOption("radix", "2, 8, 10 or 16", radix);
  if (!isCount(digits)) badOption("digits", `a whole number from 0 to ${MAX_DIGITS}`, digits);
  if (!isCount(group)) badOption("group", `a whole number from 0 to ${MAX_DIGITS}`, group);
}

function isCount(count: number | undefined): boolean {
  return count === undefined || (Number.isInteger(count) && count >= 0 && count <= MAX_DIGITS);
}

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
  if (/^(?:r#*|#+)"/.test(text)) return "raw";
  if (text.startsWith('"""')) return "multiline";
  return text[0] === '"' ? "quoted" : "bare";
}
