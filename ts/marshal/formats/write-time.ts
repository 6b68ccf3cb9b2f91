import { hasHour, type LayoutPart, MONTHS, nameFor, TIME_FIELDS, WEEKDAYS } from "./layout.js";
import { FormatError } from "./value-format.js";
import { HOUR, instantsAt, type Zone } from "./zone.js";

/** Writes the fields of an instant that a layout names, as clocks in `zone` show them. */
export function writeTime(
  instant: number,
  parts: readonly LayoutPart[],
  zone: Zone,
  tzAbbreviations = false,
): string {
  const actual = zone.offsetAt(instant);
  const offsetPart = parts.find((part) => part.kind === "offset");
  // If the layout truncates the offset, the wall time is computed from the truncated one, so the instant is exact.
  const offset = offsetPart ? actual - (actual % precisionOf(offsetPart.text)) : actual;
  const wall = new Date(instant + offset);

  const text = parts
    .map((part) => {
      switch (part.kind) {
        case "literal":
          return part.text;
        case "number": {
          const [, , valueIn] = TIME_FIELDS[part.field];
          return String(valueIn(wall)).padStart(part.text.length, part.text[0] === "_" ? " " : "0");
        }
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
            spellOffset(offset, shortestOffsetPattern(offset))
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

function precisionOf(pattern: string): number {
  return HOUR / 60 ** (unitsIn(pattern) - 1);
}

function shortestOffsetPattern(offset: number): string {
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
