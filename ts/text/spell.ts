// Writes a caller's names and values as KDL, after checking that KDL can represent them.
import { describe } from "../diagnostics/describe.js";
import { fail } from "../diagnostics/error.js";
import { nameText } from "../syntax/spelling/names.js";
import type { Margin } from "../syntax/spelling/strings.js";
import { MAX_DIGITS, type ValueStyle } from "../syntax/spelling/style.js";
import { valueText } from "../syntax/spelling/values.js";
import type { Value } from "../syntax/value.js";
import type { Version } from "../syntax/version.js";
import { loneSurrogate } from "../wasm/utf8.js";
import { badOption } from "./option-checks.js";

/** The codes of errors in writing a name or a value. */
export type SpellingCode = "kdl::invalid-value" | "kdl::unwritable-value";

/** Writes a node's name, a key or a type, and refuses one that is not a well-formed string. */
export function spellName(name: string, version: Version | "both"): string {
  if (typeof name !== "string") {
    fail("kdl::invalid-value", `A name, key or type must be a string, not ${describe(name)}`);
  }
  checkUnicode(name);
  return nameText(name, version);
}

/** Writes a value, and refuses one that the version cannot hold. */
export function spellValue(
  value: Value,
  version: Version,
  style?: ValueStyle,
  margin?: Margin,
): string {
  if (style !== undefined) checkStyle(style);
  if (typeof value === "string") checkUnicode(value);
  else if (typeof value === "number") {
    if (version === 1 && !Number.isFinite(value)) {
      fail("kdl::unwritable-value", `KDL 1 cannot hold ${value}`, "Use KDL 2, or write a string.");
    }
  } else if (value !== null && typeof value !== "boolean" && typeof value !== "bigint") {
    fail(
      "kdl::invalid-value",
      `A KDL value cannot be ${describe(value)}`,
      "A value is a string, a number, a bigint, a boolean or null.",
    );
  }
  return valueText(value, version, style, margin);
}

/** Refuses half a surrogate pair, which KDL cannot hold even as an escape. */
function checkUnicode(text: string): void {
  const lone = loneSurrogate(text);
  if (lone < 0) return;
  const unit = text.charCodeAt(lone).toString(16).toUpperCase();
  fail(
    "kdl::unwritable-value",
    `KDL cannot hold the lone surrogate U+${unit}, at index ${lone} of this string`,
    "The string may have been cut in the middle of a character.",
  );
}

const QUOTES: readonly unknown[] = [undefined, "quoted", "bare", "raw", "multiline"];
const RADIXES: readonly unknown[] = [undefined, 2, 8, 10, 16];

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
