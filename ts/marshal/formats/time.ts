import { isCloseTo, fromNumber, shift, split, toValue } from "./decimal.js";
import { LAYOUTS, parseLayout, type LayoutPart } from "./layout.js";
import { readTime, TOO_FINE } from "./read-time.js";
import { expected, FormatError, isFiniteNumber, type ValueFormat } from "./value-format.js";
import { show } from "../../diagnostics/wording.js";
import { writeTime } from "./write-time.js";
import { DAY, UTC, zoneNamed } from "./zone.js";

/** The unit of each Unix format, and the power of ten that makes it milliseconds. */
const UNIX = {
  unix: ["seconds", 3],
  unixmilli: ["milliseconds", 0],
  unixmicro: ["microseconds", -3],
  unixnano: ["nanoseconds", -6],
} as const;

/** The names that {@link timeFormat} takes, beside custom layouts. */
export const timeFormatNames = (): string[] => Object.keys({ ...LAYOUTS, ...UNIX });

/** The largest time that a `Date` holds, in milliseconds from 1970. */
const MAX_INSTANT = 8.64e15;

/**
 * The format of times that has this name, or else this layout in Go's notation. RFC 3339 is the
 * default. Times are written in `timeZone`, and read in it when they name no zone of their own.
 * The abbreviations that only the tz database has are always read, but written only on request:
 * a reader in another zone takes Shanghai's `CST` for Chicago's, while `+08` is the same to all.
 */
export function timeFormat(
  name: string | undefined,
  timeZone?: string,
  tzAbbreviations = false,
): ValueFormat<Date> {
  name ??= "RFC3339";
  const zone = timeZone === undefined ? UTC : zoneNamed(timeZone);
  if (Object.hasOwn(UNIX, name)) return unixFormat(name as keyof typeof UNIX);

  const named = Object.hasOwn(LAYOUTS, name);
  const parts = named ? parseLayout(LAYOUTS[name as keyof typeof LAYOUTS]) : customLayout(name);
  const anyCase = named && name.startsWith("RFC3339");
  const what = expectedTime(parts);
  return {
    read(value) {
      if (typeof value !== "string") throw expected(what, value);
      const text = anyCase ? value.replace(/[tz]/g, (letter) => letter.toUpperCase()) : value;
      const refuse = (reason: string): never => {
        throw expected(what, value, reason);
      };
      return new Date(readTime(text, parts, zone, refuse));
    },
    write(date) {
      const instant = instantOf(date);
      if (Math.abs(instant) > MAX_INSTANT - 2 * DAY) {
        throw new FormatError(`${date.toISOString()} is too far away for a layout: use unixmilli`);
      }
      return writeTime(instant, parts, zone, tzAbbreviations);
    },
  };
}

/** What a time in a layout looks like, in words for a report. */
export function expectedTime(parts: readonly LayoutPart[]): string {
  return `a time such as ${show(writeTime(Date.UTC(2006, 0, 2, 15, 4, 5), parts, UTC))}`;
}

function customLayout(layout: string): LayoutPart[] {
  const parts = parseLayout(layout);
  const literals = parts.filter((part) => part.kind === "literal");
  // As a layout, the typo "RFC3393" would be the letters RFC and some hours.
  const misspelt =
    /^[a-z]\w*$/i.test(layout) && literals.some(({ text }) => /[a-z]{2}/i.test(text));
  if (!misspelt && literals.length < parts.length) return parts;
  throw new FormatError(
    `unknown time format ${show(layout)}: use a layout that shows the time 2006-01-02 15:04:05 -0700, or one of ${timeFormatNames().join(", ")}`,
  );
}

function unixFormat(name: keyof typeof UNIX): ValueFormat<Date> {
  const [unit, power] = UNIX[name];
  const what = `a number of ${unit} since 1970`;
  return {
    read(value) {
      if (!isFiniteNumber(value)) throw expected(what, value);
      const { whole, fraction } = split(shift(fromNumber(value), power));
      if (Math.abs(Number(whole)) > MAX_INSTANT)
        throw expected(what, value, "no Date is that far away");
      if (fraction) throw expected(what, value, TOO_FINE);
      return new Date(Number(whole));
    },
    write(date) {
      const exact = shift(fromNumber(instantOf(date)), -power);
      const value = toValue(exact);
      if (isCloseTo(value, exact, 9)) return value;
      throw new FormatError(`${date.toISOString()} would be rounded as ${what}: use unixmilli`);
    },
  };
}

function instantOf(date: Date): number {
  const instant = date.getTime();
  if (Number.isNaN(instant)) throw new FormatError("expected a valid Date, found an invalid one");
  return instant;
}
