import type { Value } from "../../syntax/value.js";
import {
  add,
  isCloseTo,
  fromDigits,
  fromNumber,
  shift,
  split,
  times,
  toNumber,
  toValue,
  type Decimal,
} from "./decimal.js";
import {
  expected,
  FormatError,
  isFiniteNumber,
  unknownFormat,
  type ValueFormat,
} from "./value-format.js";
import { show } from "../../diagnostics/wording.js";

/** The unit of each numeric format, and the power of ten that makes it nanoseconds. */
const NUMERIC: Readonly<Record<string, readonly [unit: string, power: number]>> = {
  sec: ["seconds", 9],
  milli: ["milliseconds", 6],
  micro: ["microseconds", 3],
  nano: ["nanoseconds", 0],
};

/** The names that {@link durationFormat} takes. */
export const DURATION_FORMATS = ["units", "base60", "sec", "milli", "micro", "nano"] as const;

const NANOSECONDS: Readonly<Record<string, bigint>> = {
  ns: 1n,
  us: 1000n,
  "\u00b5s": 1000n,
  "\u03bcs": 1000n,
  ms: 1_000_000n,
  s: 1_000_000_000n,
  m: 60_000_000_000n,
  h: 3_600_000_000_000n,
};

/** Longer than the spelling of any number. Arithmetic on longer text would not be linear. */
const MAX_LENGTH = 1000;

/** What a duration with units looks like, in words for a report. */
export const EXPECTED_UNITS = 'a duration such as "1h30m" or "250ms"';
/** What a duration in the format `base60` looks like, in words for a report. */
export const EXPECTED_CLOCK = 'a duration such as "1:30:00" or "0:00:00.25"';

/** The format of durations, in milliseconds, that has this name. Go's spelling is the default. */
export function durationFormat(name: string = "units"): ValueFormat<number> {
  if (name === "units") return { read: readUnits, write: (ms) => withSign(ms, spellUnits) };
  if (name === "base60") return { read: readClock, write: (ms) => withSign(ms, spellClock) };
  if (Object.hasOwn(NUMERIC, name)) return numberFormat(...NUMERIC[name]!);
  throw unknownFormat("duration", name, DURATION_FORMATS);
}

function numberFormat(unit: string, power: number): ValueFormat<number> {
  return {
    read(value) {
      if (!isFiniteNumber(value)) throw expected(`a number of ${unit}`, value);
      return toMilliseconds(shift(fromNumber(value), power), value);
    },
    write(duration) {
      const exact = shift(toNanoseconds(duration), -power);
      const value = toValue(exact);
      if (isCloseTo(value, exact, power)) return value;
      throw new FormatError(`${duration} milliseconds would be rounded as a number of ${unit}`);
    },
  };
}

function toMilliseconds(nanoseconds: Decimal, written: Value): number {
  const exact = shift(nanoseconds, -6);
  const duration = toNumber(exact);
  if (isCloseTo(duration, exact, 6)) return duration;
  throw new FormatError(
    `the duration ${show(written)} has more digits than a number of milliseconds can hold`,
  );
}

function toNanoseconds(duration: number): Decimal {
  if (!Number.isFinite(duration)) throw expected("a finite number of milliseconds", duration);
  return shift(fromNumber(duration), 6);
}

function readUnits(value: Value): number {
  if (isFiniteNumber(value)) return toMilliseconds(shift(fromNumber(value), 9), value);
  if (typeof value !== "string") throw expected(`${EXPECTED_UNITS}, or a number of seconds`, value);
  if (value.length > MAX_LENGTH) throw expected(EXPECTED_UNITS, value, "it is too long");
  if (/^[+-]?0$/.test(value)) return 0;
  const term = /(\d*)(?:\.(\d*))?([^\d.]*)/y;
  term.lastIndex = /^[+-]/.test(value) ? 1 : 0;
  let total = fromDigits("0");
  do {
    const [, whole = "", fraction = "", unit = ""] = term.exec(value)!;
    if (!whole && !fraction) throw expected(EXPECTED_UNITS, value);
    if (!Object.hasOwn(NANOSECONDS, unit)) {
      const fault = unit ? `${show(unit)} is not a unit` : "a unit is missing";
      throw expected(EXPECTED_UNITS, value, `${fault} (use h, m, s, ms, us or ns)`);
    }
    total = add(total, times(fromDigits(whole, fraction), NANOSECONDS[unit]!));
  } while (term.lastIndex < value.length);
  return toMilliseconds(value[0] === "-" ? times(total, -1n) : total, value);
}

function readClock(value: Value): number {
  const match =
    typeof value === "string" &&
    value.length <= MAX_LENGTH &&
    /^([+-]?)(\d+):([0-5]?\d):([0-5]?\d)(?:\.(\d+))?$/.exec(value);
  if (!match) throw expected(EXPECTED_CLOCK, value);
  const [, sign, hours = "", minutes = "", seconds = "", fraction] = match;
  const whole = (BigInt(hours) * 60n + BigInt(minutes)) * 60n + BigInt(seconds);
  const total = shift(fromDigits(String(whole), fraction), 9);
  return toMilliseconds(sign === "-" ? times(total, -1n) : total, value);
}

function withSign(duration: number, spell: (nanoseconds: Decimal) => string): string {
  return (duration < 0 ? "-" : "") + spell(toNanoseconds(Math.abs(duration)));
}

function spellUnits(nanoseconds: Decimal): string {
  if (nanoseconds.units === 0n) return "0s";
  const { whole } = split(nanoseconds);
  if (whole < 1000n) return withUnit(split(nanoseconds), "ns");
  if (whole < 1_000_000n) return withUnit(split(shift(nanoseconds, -3)), "\u00b5s");
  if (whole < 1_000_000_000n) return withUnit(split(shift(nanoseconds, -6)), "ms");
  const { hours, minutes, seconds, fraction } = clockFields(nanoseconds);
  const larger = hours ? `${hours}h${minutes}m` : minutes ? `${minutes}m` : "";
  return larger + withUnit({ whole: seconds, fraction }, "s");
}

function withUnit({ whole, fraction }: ReturnType<typeof split>, unit: string): string {
  return `${whole}${fraction && "."}${fraction}${unit}`;
}

function spellClock(nanoseconds: Decimal): string {
  const { hours, minutes, seconds, fraction } = clockFields(nanoseconds);
  const clock = [hours, minutes, seconds].map((part) => String(part).padStart(2, "0")).join(":");
  // kdl-go reads these digits as a count of nanoseconds, so only all nine mean the same to it.
  return `${clock}.${fraction ? fraction.padEnd(9, "0") : "0"}`;
}

function clockFields(nanoseconds: Decimal) {
  const { whole, fraction } = split(shift(nanoseconds, -9));
  return { hours: whole / 3600n, minutes: (whole / 60n) % 60n, seconds: whole % 60n, fraction };
}
