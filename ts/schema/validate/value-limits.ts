import { outOfRangeMessage, wrongTypeMessage } from "../../diagnostics/sentences.js";
import { clip, show } from "../../diagnostics/wording.js";
import type { Value } from "../../syntax/value.js";
import { expectedOf, formatsText, lengthText } from "../expected.js";
import { isInteger, NUMBER_FORMATS, STRING_FORMATS } from "../formats.js";
import type { Budget } from "../limits.js";
import type { Constraints } from "../model.js";
import { matches } from "../pattern/match.js";
import type { RuleMismatch } from "./values.js";

/** The steps that a test of a format counts for, beside one for each character. */
const FORMAT_STEPS = 50;

function outOfRange(message: () => string): RuleMismatch {
  return { code: "kdl::out-of-range", level: "limit", message };
}

function wrongFormat(expected: () => string, value: Value): RuleMismatch {
  const message = (): string => wrongTypeMessage(expected(), value);
  return { code: "kdl::wrong-format", level: "limit", message };
}

/** Which limit of strings a value breaks, if any. */
export function stringMismatch(
  rule: Constraints,
  value: string,
  budget: Budget,
): RuleMismatch | undefined {
  const { minLength, maxLength, formats, patterns, syntax } = rule;
  if (minLength !== undefined || maxLength !== undefined) {
    budget.spend(value.length);
    let length = 0;
    for (let at = 0; at < value.length; at += value.codePointAt(at)! > 0xffff ? 2 : 1) length++;
    if (length < (minLength ?? 0) || length > (maxLength ?? Infinity)) {
      return outOfRange(() => `must be ${lengthText(rule)}, but is ${length}`);
    }
  }
  if (formats) {
    const names = formats.filter((name) => STRING_FORMATS.has(name));
    budget.spend(names.length * (FORMAT_STEPS + value.length));
    if (names.length > 0 && !names.some((name) => STRING_FORMATS.get(name)!.test(value))) {
      return wrongFormat(() => formatsText(names), value);
    }
  }
  if (syntax) {
    budget.spend(FORMAT_STEPS + value.length);
    return syntax.accepts(value) ? undefined : wrongFormat(() => expectedOf(rule), value);
  }
  for (const source of patterns ?? []) {
    if (matches(source, value, budget)) continue;
    return wrongFormat(() => rule.expected ?? `a string that matches ${clipped(source)}`, value);
  }
  return undefined;
}

/** A pattern as it was written: `quote` would double its backslashes. */
function clipped(source: string): string {
  return `\`${clip(source, 80)}\``;
}

/** Which limit of numbers a value breaks, if any. */
export function numberMismatch(
  rule: Constraints,
  value: number | bigint,
  budget: Budget,
): RuleMismatch | undefined {
  const { above, atLeast, below, atMost, multipleOf, formats } = rule;
  const must = (limit: string): RuleMismatch =>
    outOfRange(() => `must be ${limit}, but is ${show(value)}`);
  if (
    (atLeast !== undefined && !(value >= atLeast)) ||
    (atMost !== undefined && !(value <= atMost))
  ) {
    // As in `limitsOf`, a bound of JavaScript's own integers is named only if it is passed.
    const min = atLeast === Number.MIN_SAFE_INTEGER && value >= atLeast ? undefined : atLeast;
    const max = atMost === Number.MAX_SAFE_INTEGER && value <= atMost ? undefined : atMost;
    return outOfRange(() => outOfRangeMessage(value, { min, max }));
  }
  if (above !== undefined && !(value > above)) return must(`above ${show(above)}`);
  if (below !== undefined && !(value < below)) return must(`below ${show(below)}`);
  for (const divisor of multipleOf ?? []) {
    if (!isMultiple(value, divisor, budget)) return must(`a multiple of ${show(divisor)}`);
  }
  const names = formats?.filter((name) => NUMBER_FORMATS.has(name)) ?? [];
  budget.spend(names.length);
  if (names.length === 0 || names.some((name) => NUMBER_FORMATS.get(name)!.test(value)))
    return undefined;
  return must(formatsText(names));
}

/** Whether a number is spelt as a decimal where an integer is wanted, or the reverse. */
export function notationMismatch(
  { notation }: Constraints,
  value: number | bigint,
  written: Constraints["notation"],
): RuleMismatch | undefined {
  if (!notation || !written || notation === written) return undefined;
  const message = (): string =>
    notation === "decimal"
      ? `expected a decimal, found the integer ${show(value)}`
      : "expected an integer, found a decimal";
  const mismatch: RuleMismatch = { code: "kdl::wrong-type", level: "limit", message };
  return isInteger(value) ? { ...mismatch, notation } : mismatch;
}

/** Goes by the decimal digits, so that 0.3 is a multiple of 0.1. */
function isMultiple(value: number | bigint, divisor: number | bigint, budget: Budget): boolean {
  budget.spend(1);
  if (Number.isSafeInteger(value) && Number.isSafeInteger(divisor))
    return Number(value) % Number(divisor) === 0;
  if (typeof value === "number" && !Number.isFinite(value)) return false;
  const [digits, exponent] = decimalOf(value);
  const [unit, unitExponent] = decimalOf(divisor);
  const shift = exponent - unitExponent;
  budget.spend(
    FORMAT_STEPS + Math.abs(shift) + digits.toString(16).length + unit.toString(16).length,
  );
  const scale = 10n ** BigInt(Math.abs(shift));
  return (shift < 0 ? digits % (unit * scale) : (digits * scale) % unit) === 0n;
}

/** A number as digits and a power of ten. */
function decimalOf(value: number | bigint): [bigint, number] {
  if (typeof value === "bigint") return [value, 0];
  const [mantissa, exponent] = value.toExponential().split("e");
  const [whole, fraction = ""] = mantissa!.split(".");
  return [BigInt(whole + fraction), Number(exponent) - fraction.length];
}
