import { EXPECTED_CLOCK, EXPECTED_UNITS } from "../../marshal/formats/duration.js";
import {
  LAYOUTS,
  MONTHS,
  nameFor,
  parseLayout,
  WEEKDAYS,
  type TimeField,
  type LayoutPart,
} from "../../marshal/formats/layout.js";
import { expectedTime } from "../../marshal/formats/time.js";
import type { Constraints } from "../model.js";

// Patterns for the value formats. They check the spelling, and not that February has such a day.

const NUMBER: Constraints = { types: ["number"] };

/** A report says what is `expected` in place of the pattern, which would tell a reader little. */
function matching(pattern: string, expected: string): Constraints {
  return { types: ["string"], patterns: [`^${pattern}$`], expected };
}

/** What a duration in a format looks like. */
export function durationConstraints(format = "units"): Constraints {
  if (format === "base60")
    return matching(String.raw`[+-]?\d+:[0-5]?\d:[0-5]?\d(\.\d+)?`, EXPECTED_CLOCK);
  if (format !== "units") return NUMBER;
  const spelt = matching(
    String.raw`[+-]?(0|((\d+(\.\d*)?|\.\d+)(ns|[uµμm]?s|m|h))+)`,
    `${EXPECTED_UNITS}, or a number of seconds`,
  );
  return { ...spelt, types: ["string", "number"] };
}

/** Groups of four digits. The last digit of a shorter group has no bits to spare. */
function base64(symbols: string): string {
  const digit = String.raw`([A-Za-z0-9${symbols}]\s*)`;
  const oneByte = String.raw`${digit}[AQgw]\s*(=\s*=\s*)?`;
  const twoBytes = String.raw`${digit}{2}[AEIMQUYcgkosw048]\s*(=\s*)?`;
  return String.raw`\s*(${digit}{4})*(${oneByte}|${twoBytes})?`;
}

function bytesPattern(format: string): string {
  if (format.startsWith("base64")) return base64(format === "base64" ? "+/" : String.raw`_\-`);
  if (format === "base32") return String.raw`[A-Za-z2-7\s]*[=\s]*`;
  if (format === "base32hex") return String.raw`[A-Va-v0-9\s]*[=\s]*`;
  return String.raw`\s*(([A-Fa-f0-9]\s*){2})*`;
}

/** What bytes in a format look like. Whatever the format, `(base64)` says that they are in base64. */
export function bytesConstraints(format = "base64"): Constraints {
  const spelt = (name: string): Constraints =>
    name === "string" ? { types: ["string"] } : matching(bytesPattern(name), `a ${name} string`);
  if (format === "base64") return spelt(format);
  return {
    alternatives: [
      { ...spelt(format), tag: { except: ["base64"] } },
      { ...spelt("base64"), tag: { choices: [{ value: "base64" }], required: true } },
    ],
  };
}

/** What a time in a format looks like. */
export function timeConstraints(format = "RFC3339"): Constraints {
  if (/^unix(?:milli|micro|nano)?$/.test(format)) return NUMBER;
  const isNamed = Object.hasOwn(LAYOUTS, format);
  const parts = parseLayout(isNamed ? LAYOUTS[format as keyof typeof LAYOUTS] : format);
  const pattern = parts.map((part, at) => partPattern(part, parts[at + 1])).join("");
  const anyCase = isNamed && format.startsWith("RFC3339");
  const cased = anyCase ? pattern.replace("T", "[Tt]").replace("Z", "[Zz]") : pattern;
  return matching(cased, expectedTime(parts));
}

const FRACTION = "([.,]\\d+)?";

/** The digits of each field, with `0?` where a layout that does not pad may leave the zero out. */
const DIGITS: Readonly<Record<TimeField, string>> = {
  year: "\\d{4}",
  "two-digit year": "\\d\\d",
  month: "(0?[1-9]|1[0-2])",
  day: "(0?[1-9]|[12]\\d|3[01])",
  "day of the year": "\\d{1,3}",
  hour: "(0?\\d|1\\d|2[0-3])",
  "12-hour": "(0?\\d|1[0-2])",
  minute: "(0?\\d|[1-5]\\d)",
  second: "(0?\\d|[1-5]\\d)",
};

function partPattern(part: LayoutPart, next: LayoutPart | undefined): string {
  const { text } = part;
  switch (part.kind) {
    case "literal":
      return text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&").replace(/ +/g, "( +|$)");
    case "number": {
      const digits = text[0] === "0" ? DIGITS[part.field].replace("0?", "0") : DIGITS[part.field];
      const mayHaveFraction = part.field === "second" && !/^[.,]/.test(next?.text ?? "");
      return (text[0] === "_" ? " *" : "") + digits + (mayHaveFraction ? FRACTION : "");
    }
    case "month name":
    case "weekday":
      return `(${(part.kind === "weekday" ? WEEKDAYS : MONTHS).map((name) => inAnyCase(nameFor(part, name))).join("|")})`;
    case "meridiem":
      return "[AaPp][Mm]";
    case "fraction":
      return text[1] === "9" ? FRACTION : String.raw`[.,]\d{${text.length - 1}}`;
    case "offset": {
      const offset = `[+-]${text.slice(1).replace(/\d/g, "\\d")}`;
      return text[0] === "Z" ? `(Z|${offset})` : offset;
    }
    case "zone name":
      return String.raw`((GMT|UTC)?[+-]\d{1,6}|ChST|[A-Z]{3,5}|UT|Z)`;
  }
}

function inAnyCase(word: string): string {
  return word.replace(/./g, (letter) => `[${letter.toUpperCase()}${letter.toLowerCase()}]`);
}
