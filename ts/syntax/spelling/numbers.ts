import type { ValueStyle } from "./style.js";

const PREFIXES = { 2: "0b", 8: "0o", 10: "", 16: "0x" } as const;

/** Writes a number so that it reads back as exactly that number. */
export function spellNumber(value: number | bigint, style?: ValueStyle): string {
  if (typeof value === "bigint") {
    const small = Number(value);
    return Number.isSafeInteger(small) ? spellNumber(small, style) : spellInteger(value, style);
  }
  if (Number.isSafeInteger(value)) {
    if (Object.is(value, -0)) return "-0.0";
    return style?.decimal ? `${value}.0` : spellInteger(value, style);
  }
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "#nan" : value > 0 ? "#inf" : "#-inf";
  // Written out in full, a large whole number would read back as a bigint with other digits.
  const text = Number.isInteger(value) ? value.toExponential() : String(value);
  return style?.decimal && !text.includes(".") ? text.replace("e", ".0e") : text;
}

function spellInteger(value: number | bigint, style: ValueStyle | undefined): string {
  if (style === undefined) return String(value);
  const radix = style.radix ?? 10;
  let digits = (value < 0 ? -value : value).toString(radix).padStart(style.digits ?? 0, "0");
  if (style.uppercase) digits = digits.toUpperCase();
  if (style.group) digits = grouped(digits, style.group);
  return (value < 0 ? "-" : "") + PREFIXES[radix] + digits;
}

function grouped(digits: string, size: number): string {
  let at = digits.length % size || size;
  let text = digits.slice(0, at);
  for (; at < digits.length; at += size) text += `_${digits.slice(at, at + size)}`;
  return text;
}
