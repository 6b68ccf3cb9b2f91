/**
 * The exact number `units / 10 ** scale`. Units of time are converted in this form, because in
 * floating point 1.005 seconds are 1004.9999999999999 milliseconds.
 */
export interface Decimal {
  units: bigint;
  scale: number;
}

/** The decimal with these digits before and after its point. Either may be empty. */
export function fromDigits(whole: string, fraction = ""): Decimal {
  return { units: BigInt(whole + fraction), scale: fraction.length };
}

/** The shortest decimal that identifies a finite number, which is what its author wrote. */
export function fromNumber(value: number | bigint): Decimal {
  if (typeof value === "bigint") return { units: value, scale: 0 };
  const [mantissa = "", exponent = "0"] = String(value).split("e");
  const [whole = "", fraction] = mantissa.split(".");
  return shift(fromDigits(whole, fraction), Number(exponent));
}

/** Multiplies by `10 ** places`. */
export function shift({ units, scale }: Decimal, places: number): Decimal {
  return places <= scale
    ? { units, scale: scale - places }
    : { units: units * 10n ** BigInt(places - scale), scale: 0 };
}

/** Multiplies by an integer. */
export function times({ units, scale }: Decimal, factor: bigint): Decimal {
  return { units: units * factor, scale };
}

/** The exact sum. */
export function add(a: Decimal, b: Decimal): Decimal {
  const scale = Math.max(a.scale, b.scale);
  return { units: shift(a, scale).units + shift(b, scale).units, scale };
}

/** The integer part of a decimal, and the digits of its fraction without trailing zeros. */
export function split({ units, scale }: Decimal): { whole: bigint; fraction: string } {
  const one = 10n ** BigInt(scale);
  const rest = units % one;
  if (rest === 0n) return { whole: units / one, fraction: "" };
  const digits = String(rest < 0n ? -rest : rest).padStart(scale, "0");
  return { whole: units / one, fraction: digits.replace(/0+$/, "") };
}

/** The nearest number. */
export function toNumber({ units, scale }: Decimal): number {
  return Number(`${units}e-${scale}`);
}

/** The nearest KDL number: an integer is exact whatever its size. */
export function toValue(decimal: Decimal): number | bigint {
  const { whole, fraction } = split(decimal);
  if (fraction) return toNumber(decimal);
  return Number.isSafeInteger(Number(whole)) ? Number(whole) : whole;
}

/** Whether `value` is within half a unit of `exact` in the given decimal place. */
export function isCloseTo(value: number | bigint, exact: Decimal, places: number): boolean {
  if (typeof value === "number" && !Number.isFinite(value)) return false;
  const error = add(fromNumber(value), times(exact, -1n));
  return split(shift(times(error, 2n), places)).whole === 0n;
}
