import {
  FIRST_SHORT_YEAR,
  hasHour,
  midnight,
  MONTHS,
  nameFor,
  TIME_FIELDS,
  WEEKDAYS,
  type TimeField,
  type LayoutPart,
} from "./layout.js";
import { show } from "../../diagnostics/wording.js";
import { DAY, HOUR, instantsAt, offsetIn, UTC, type Zone } from "./zone.js";

/** Throws the error for a time that cannot be read. */
type RefuseTime = (reason: string) => never;

/** Why a time with digits below the millisecond is refused. */
export const TOO_FINE = "a Date holds whole milliseconds, so it would be rounded";

/** The fields that were parsed from a text. */
interface TimeFields extends Partial<Record<TimeField, number>> {
  millisecond?: number;
  weekday?: number;
  afternoon?: boolean;
  offset?: number;
  zoneName?: string;
}

const ZONE_NAME = /(?:GMT|UTC)?[+-](?:(?:[01]\d|2[0-3])(?:[0-5]\d){0,2}|\d)|ChST|[A-Z]{3,5}|UT|Z/y;

/** Hours from UTC of the zones that RFC 822 defines. */
const RFC822_ZONES: Readonly<Record<string, number>> = {
  EST: -5,
  EDT: -4,
  CST: -6,
  CDT: -5,
  MST: -7,
  MDT: -6,
  PST: -8,
  PDT: -7,
};

/** The instant that `text` spells in a layout. It is in `zone` unless it has a zone of its own. */
export function readTime(
  text: string,
  parts: readonly LayoutPart[],
  zone: Zone,
  refuse: RefuseTime,
): number {
  const fields = new FieldReader(text, refuse).read(parts);
  const wall = dayOf(fields, refuse) + timeOfDay(fields);
  if (fields.offset !== undefined) return wall - fields.offset;
  if (fields.zoneName !== undefined) return inNamedZone(wall, fields.zoneName, zone, refuse);

  const [first, second] = instantsAt(zone, wall);
  // A day whose midnight is skipped or repeated starts when its clocks first show that day.
  if (!hasHour(parts)) return first ?? wall - zone.offsetAt(wall - DAY);
  if (first === undefined) refuse(`clocks in ${zone.name} skip that time`);
  if (second !== undefined)
    refuse(`that time happens twice in ${zone.name}, so it needs an offset`);
  return first;
}

function dayOf(fields: TimeFields, refuse: RefuseTime): number {
  const short = fields["two-digit year"];
  let { year } = fields;
  if (short !== undefined) year ??= FIRST_SHORT_YEAR + ((short + 2000 - FIRST_SHORT_YEAR) % 100);
  const ordinal = fields["day of the year"];
  const [month = 1, day = 1] = ordinal ? [1, ordinal] : [fields.month, fields.day];
  const date = new Date(midnight(year ?? 0, month, day));
  // `Date` rolls a day that does not exist over into the next month.
  const exists =
    date.getUTCFullYear() === (year ?? 0) &&
    (!fields.month || fields.month === date.getUTCMonth() + 1) &&
    (!fields.day || fields.day === date.getUTCDate());
  if (!exists) refuse("there is no such day");
  const complete = year !== undefined && (ordinal || (fields.month && fields.day));
  if (complete && (fields.weekday ?? date.getUTCDay()) !== date.getUTCDay()) {
    refuse(`that day is a ${WEEKDAYS[date.getUTCDay()]}`);
  }
  return date.getTime();
}

function timeOfDay(fields: TimeFields): number {
  const { minute = 0, second = 0, millisecond = 0, afternoon } = fields;
  let hour = fields.hour ?? fields["12-hour"] ?? 0;
  if (afternoon && hour < 12) hour += 12;
  if (afternoon === false && hour === 12) hour = 0;
  return hour * HOUR + minute * 60_000 + second * 1000 + millisecond;
}

function inNamedZone(wall: number, name: string, zone: Zone, refuse: RefuseTime): number {
  if (/^(UTC?|GMT|Z)?([+-]\d+)?$/.test(name)) return wall - offsetIn(name);
  // Half a year away finds the name of the other season: "EST" in July is still five hours behind.
  for (const days of [-1, 1, -182, 182]) {
    const near = wall + days * DAY;
    if (zone.abbreviationAt(near, true) === name) return wall - zone.offsetAt(near);
  }
  // These names mean other offsets elsewhere, such as CST in China, so a chosen zone rules them out.
  const hours = zone === UTC ? RFC822_ZONES[name] : undefined;
  if (hours !== undefined) return wall - hours * HOUR;
  refuse(
    zone === UTC
      ? `the offset of ${name} is not known: write an offset, or set the time zone that has this name`
      : `${name} is no name of the time in ${zone.name} on that day: write an offset`,
  );
}

/** Parses a text by a layout. */
class FieldReader {
  private at = 0;
  private readonly fields: TimeFields = {};

  constructor(
    private readonly text: string,
    private readonly refuse: RefuseTime,
  ) {}

  read(parts: readonly LayoutPart[]): TimeFields {
    for (const [index, part] of parts.entries()) {
      this.part(part);
      // Any seconds may have a fraction, unless the layout has its own use for the point.
      const next = parts[index + 1];
      if (part.kind === "number" && part.field === "second" && !/^[.,]/.test(next?.text ?? "")) {
        this.fraction();
      }
    }
    if (this.at < this.text.length) this.refuse(`${show(this.text.slice(this.at))} is left over`);
    return this.fields;
  }

  private part(part: LayoutPart): void {
    const { fields } = this;
    switch (part.kind) {
      case "literal":
        return this.literal(part.text);
      case "number":
        return this.number(part.field, part.text);
      case "month name":
        fields.month = this.name(MONTHS, part) + 1;
        return;
      case "weekday":
        fields.weekday = this.name(WEEKDAYS, part);
        return;
      case "meridiem":
        fields.afternoon = /^p/i.test(this.take(/[ap]m/iy) ?? this.missing("AM or PM"));
        return;
      case "fraction":
        if (part.text[1] === "9") this.fraction();
        else if (this.fraction(part.text.length - 1) !== part.text.length - 1) {
          this.refuse(`the seconds need ${part.text.length - 1} decimal places`);
        }
        return;
      case "offset":
        return this.offset(part.text);
      case "zone name":
        fields.zoneName = this.take(ZONE_NAME) ?? this.missing("a time zone");
    }
  }

  private literal(literal: string): void {
    for (const piece of literal.match(/ +|[^ ]+/g)!) {
      if (piece[0] === " ") {
        if (!this.take(/ +/y) && this.at < this.text.length) this.missing("a space");
      } else if (this.text.startsWith(piece, this.at)) this.at += piece.length;
      else this.missing(show(piece));
    }
  }

  private number(field: TimeField, pattern: string): void {
    if (pattern[0] === "_") this.take(pattern === "_2" ? / /y : / {1,2}/y);
    const most = Math.max(pattern.length, 2);
    const least = pattern[0] === "0" || field === "year" ? most : 1;
    const name = field === "12-hour" ? "hour" : field;
    const digits = /^\d*/.exec(this.text.slice(this.at, this.at + most))![0];
    if (digits.length < least) this.missing(`the ${name}${least > 1 ? ` in ${least} digits` : ""}`);
    this.at += digits.length;
    const [first, last] = TIME_FIELDS[field];
    const number = Number(digits);
    if (number < first || number > last)
      this.refuse(`the ${name} must be from ${first} to ${last}`);
    this.fields[field] = number;
  }

  private name(names: readonly string[], part: LayoutPart): number {
    for (const [index, full] of names.entries()) {
      const name = nameFor(part, full).toLowerCase();
      if (this.text.slice(this.at, this.at + name.length).toLowerCase() !== name) continue;
      this.at += name.length;
      return index;
    }
    this.missing(`a ${part.kind} such as ${part.text}`);
  }

  /** Reads a fraction of a second if there is one, and returns its number of digits. */
  private fraction(most = Infinity): number {
    const start = this.at;
    const digits = this.take(/[.,]\d+/y)?.slice(1, 1 + most);
    if (!digits) return 0;
    this.at = start + 1 + digits.length;
    if (/[1-9]/.test(digits.slice(3))) this.refuse(TOO_FINE);
    this.fields.millisecond = Number(digits.slice(0, 3).padEnd(3, "0"));
    return digits.length;
  }

  private offset(pattern: string): void {
    if (pattern[0] === "Z" && this.take(/Z/y)) {
      this.fields.offset = 0;
      return;
    }
    const text = this.text.slice(this.at, this.at + pattern.length);
    const shape = `-${pattern.slice(1)}`;
    if (text.replace(/^\+/, "-").replace(/\d/g, "0") !== shape.replace("7", "0")) {
      this.missing(`${pattern[0] === "Z" ? "Z or " : ""}an offset such as ${shape}`);
    }
    if (!/^.([01]\d|2[0-3])(:?[0-5]\d)*$/.test(text)) this.refuse("the offset is out of range");
    this.at += text.length;
    this.fields.offset = offsetIn(text);
  }

  private take(sticky: RegExp): string | undefined {
    sticky.lastIndex = this.at;
    const found = sticky.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  private missing(what: string): never {
    const rest = this.text.slice(this.at);
    this.refuse(rest ? `${what} should come at ${show(rest)}` : `it ends before ${what}`);
  }
}
