import {
  FIRST_SHORT_YEAR,
  hasHour,
  midnight,
  MONTHS,
  nameFor,
  WEEKDAYS,
  type TimeField,
  type LayoutPart,
} from "./layout.js";
import { FormatError } from "./value-format.js";
import { DAY, HOUR, instantsAt, type Zone } from "./zone.js";

/** Writes the fields of an instant that a layout names, as clocks in `zone` show them. */
export function writeTime(
  instant: number,
  parts: readonly LayoutPart[],
  zone: Zone,
  tzAbbreviations = false,
): string {
  const actual = zone.offsetAt(instant);
  const offsetPart = parts.find((part) => part.kind === "offset");
  // The clock moves with an offset that the layout cuts short, so that the instant stays the same.
  const offset = offsetPart ? actual - (actual % precisionOf(offsetPart)) : actual;
  const wall = new Date(instant + offset);

  const text = parts
    .map((part) => {
      switch (part.kind) {
        case "literal":
          return part.text;
        case "number":
          return String(numberOf(part.field, wall)).padStart(
            part.text.length,
            part.text[0] === "_" ? " " : "0",
          );
        case "month name":
          return nameFor(part, MONTHS[wall.getUTCMonth()]!);
        case "weekday":
          return nameFor(part, WEEKDAYS[wall.getUTCDay()]!);
        case "meridiem":
          return wall.getUTCHours() >= 12 ? part.text : part.text === "PM" ? "AM" : "am";
        case "fraction":
          return spellFraction(wall.getUTCMilliseconds(), part.text);
        case "offset":
          return spellOffset(offset, part.text);
        case "zone name":
          return (
            (offset === actual && zone.abbreviationAt(instant, tzAbbreviations)) ||
            spellOffset(offset, shortestFor(offset))
          );
      }
    })
    .join("");

  const zoned = offsetPart || parts.some((part) => part.kind === "zone name");
  if (!zoned && hasHour(parts) && hasYear(parts) && instantsAt(zone, wall.getTime()).length > 1) {
    throw new FormatError(
      `"${text}" happens twice in ${zone.name}: use a layout with an offset, such as RFC3339`,
    );
  }
  return text;
}

function hasYear(parts: readonly LayoutPart[]): boolean {
  return parts.some((part) => part.kind === "number" && /^(two-digit )?year/.test(part.field));
}

function numberOf(field: TimeField, wall: Date): number {
  const year = wall.getUTCFullYear();
  switch (field) {
    case "year":
      return yearWithin(year, 0, 9999);
    case "two-digit year":
      return yearWithin(year, FIRST_SHORT_YEAR, FIRST_SHORT_YEAR + 99) % 100;
    case "month":
      return wall.getUTCMonth() + 1;
    case "day":
      return wall.getUTCDate();
    case "day of the year":
      return Math.floor((wall.getTime() - midnight(year, 1, 1)) / DAY) + 1;
    case "hour":
      return wall.getUTCHours();
    case "12-hour":
      return wall.getUTCHours() % 12 || 12;
    case "minute":
      return wall.getUTCMinutes();
    case "second":
      return wall.getUTCSeconds();
  }
}

function yearWithin(year: number, first: number, last: number): number {
  if (year >= first && year <= last) return year;
  throw new FormatError(
    `expected a year from ${first} to ${last}, found ${year}: the layout can hold no other`,
  );
}

function spellFraction(milliseconds: number, pattern: string): string {
  const width = Math.min(pattern.length - 1, 9);
  const padded = String(milliseconds).padStart(3, "0").padEnd(width, "0").slice(0, width);
  const digits = pattern[1] === "9" ? padded.replace(/0+$/, "") : padded;
  return digits && pattern[0] + digits;
}

/** How many of hours, minutes and seconds an offset's pattern has. */
function unitsIn(pattern: string): number {
  return (pattern.replaceAll(":", "").length - 1) / 2;
}

function precisionOf(part: LayoutPart): number {
  return HOUR / 60 ** (unitsIn(part.text) - 1);
}

function shortestFor(offset: number): string {
  return offset % HOUR === 0 ? "-07" : offset % 60_000 === 0 ? "-0700" : "-070000";
}

function spellOffset(offset: number, pattern: string): string {
  if (offset === 0 && pattern[0] === "Z") return "Z";
  const seconds = Math.abs(offset) / 1000;
  const digits = [seconds / 3600, (seconds / 60) % 60, seconds % 60]
    .slice(0, unitsIn(pattern))
    .map((count) => String(Math.floor(count)).padStart(2, "0"));
  return (offset < 0 ? "-" : "+") + digits.join(pattern.includes(":") ? ":" : "");
}
