// Time layouts in Go's notation, where a layout is the reference time 2006-01-02 15:04:05 -0700 in the wanted form.
import { FormatError } from "./value-format.js";
import { DAY } from "./zone.js";

/** Go's named layouts. */
export const LAYOUTS = {
  Layout: "01/02 03:04:05PM '06 -0700",
  ANSIC: "Mon Jan _2 15:04:05 2006",
  UnixDate: "Mon Jan _2 15:04:05 MST 2006",
  RubyDate: "Mon Jan 02 15:04:05 -0700 2006",
  RFC822: "02 Jan 06 15:04 MST",
  RFC822Z: "02 Jan 06 15:04 -0700",
  RFC850: "Monday, 02-Jan-06 15:04:05 MST",
  RFC1123: "Mon, 02 Jan 2006 15:04:05 MST",
  RFC1123Z: "Mon, 02 Jan 2006 15:04:05 -0700",
  // Go's own has no fraction, and so drops milliseconds. Go still parses a time that has one.
  RFC3339: "2006-01-02T15:04:05.999Z07:00",
  RFC3339Nano: "2006-01-02T15:04:05.999999999Z07:00",
  Kitchen: "3:04PM",
  Stamp: "Jan _2 15:04:05",
  StampMilli: "Jan _2 15:04:05.000",
  StampMicro: "Jan _2 15:04:05.000000",
  StampNano: "Jan _2 15:04:05.000000000",
  DateTime: "2006-01-02 15:04:05",
  DateOnly: "2006-01-02",
  TimeOnly: "15:04:05",
} as const;

/** The first of the hundred years that a two-digit year can mean. */
export const FIRST_SHORT_YEAR = 1969;

/** The numeric fields of a time: the range of each, and its value in a wall-clock time that is held as UTC. */
export const TIME_FIELDS = {
  year: [0, 9999, (wall) => yearWithin(wall, 0, 9999)],
  "two-digit year": [
    0,
    99,
    (wall) => yearWithin(wall, FIRST_SHORT_YEAR, FIRST_SHORT_YEAR + 99) % 100,
  ],
  month: [1, 12, (wall) => wall.getUTCMonth() + 1],
  day: [1, 31, (wall) => wall.getUTCDate()],
  "day of the year": [1, 366, dayOfYear],
  hour: [0, 23, (wall) => wall.getUTCHours()],
  "12-hour": [0, 12, (wall) => wall.getUTCHours() % 12 || 12],
  minute: [0, 59, (wall) => wall.getUTCMinutes()],
  second: [0, 59, (wall) => wall.getUTCSeconds()],
} satisfies Record<string, [min: number, max: number, valueIn: (wall: Date) => number]>;

/** The name of a numeric field. */
export type TimeField = keyof typeof TIME_FIELDS;

function yearWithin(wall: Date, first: number, last: number): number {
  const year = wall.getUTCFullYear();
  if (year >= first && year <= last) return year;
  throw new FormatError(
    `expected a year from ${first} to ${last}, found ${year}: the layout can hold no other`,
  );
}

function dayOfYear(wall: Date): number {
  return Math.floor((wall.getTime() - midnight(wall.getUTCFullYear(), 1, 1)) / DAY) + 1;
}

/** A piece of a layout. `text` is the piece as the layout spells it. */
export type LayoutPart =
  | { kind: "number"; text: string; field: TimeField }
  | {
      kind: "literal" | "month name" | "weekday" | "meridiem" | "fraction" | "offset" | "zone name";
      text: string;
    };

/** The months, January first. */
export const MONTHS = [
  "January",
  "February",
  "March",
  "April",
  "May",
  "June",
  "July",
  "August",
  "September",
  "October",
  "November",
  "December",
];

/** The days of the week, as `Date` numbers them. */
export const WEEKDAYS = [
  "Sunday",
  "Monday",
  "Tuesday",
  "Wednesday",
  "Thursday",
  "Friday",
  "Saturday",
];

const FIELD_BY_PATTERN: Readonly<Record<string, TimeField>> = {
  "2006": "year",
  "06": "two-digit year",
  "1": "month",
  "01": "month",
  "2": "day",
  "02": "day",
  _2: "day",
  "002": "day of the year",
  __2: "day of the year",
  "15": "hour",
  "3": "12-hour",
  "03": "12-hour",
  "4": "minute",
  "04": "minute",
  "5": "second",
  "05": "second",
};

const ELEMENT =
  /(January|Monday|(?:Jan|Mon)(?![a-z])|MST|PM|pm|[Z-]07(?:0000|:00:00|00|:00)?|[.,](?:0+|9+)(?!\d)|2006|002|0[1-6]|15|__2|_2(?!006)|[1-5])/;

/** Cuts a layout into its parts. */
export function parseLayout(layout: string): LayoutPart[] {
  return layout
    .split(ELEMENT)
    .map((text, index): LayoutPart => (index % 2 ? elementOf(text) : { kind: "literal", text }))
    .filter((part) => part.text);
}

function elementOf(text: string): LayoutPart {
  const field = FIELD_BY_PATTERN[text];
  if (field) return { kind: "number", text, field };
  if (text.startsWith("Jan")) return { kind: "month name", text };
  if (text.startsWith("Mon")) return { kind: "weekday", text };
  if (text === "MST") return { kind: "zone name", text };
  if (text === "PM" || text === "pm") return { kind: "meridiem", text };
  return { kind: /^[.,]/.test(text) ? "fraction" : "offset", text };
}

/** The name of a month or weekday, in full or in three letters as `part` has it. */
export function nameFor(part: LayoutPart, name: string): string {
  return part.text.length === 3 ? name.slice(0, 3) : name;
}

/** Whether a layout has an hour field. */
export function hasHour(parts: readonly LayoutPart[]): boolean {
  return parts.some((part) => part.kind === "number" && part.field.endsWith("hour"));
}

/** Midnight UTC of a day. Unlike `Date.UTC`, it takes the years 0 to 99 as they are. */
export function midnight(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month - 1, day);
}
