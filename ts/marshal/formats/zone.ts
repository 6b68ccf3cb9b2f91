import { FormatError, show } from "./value-format.js";

/** A time zone. Instants and offsets are in milliseconds, and offsets are positive to the east. */
export interface Zone {
  name: string;
  offsetAt(instant: number): number;
  /** Such as `CEST`, where the runtime knows one. */
  abbreviationAt(instant: number): string | undefined;
}

/** Milliseconds in an hour. */
export const HOUR = 3_600_000;
/** Milliseconds in a day. */
export const DAY = 86_400_000;

/** The zone of times for which none is chosen. */
export const UTC: Zone = { name: "UTC", offsetAt: () => 0, abbreviationAt: () => "UTC" };

/** `Intl` gives a zone's abbreviation only in the locales where it is in common use. */
const LOCALES = ["en-US", "en-GB", "en-AU", "en-IN", "en-ZA", "en-CA", "en-HK", "ja-JP"];

const zones = /* @__PURE__ */ new Map<string, Zone>();

/** The zone with an IANA name such as `Europe/Berlin`, or a fixed offset such as `-07:00`. */
export function zoneNamed(name: string): Zone {
  if (name === "UTC") return UTC;
  if (/^[+-]([01]\d|2[0-3])(:?[0-5]\d)?$/.test(name)) {
    const offset = offsetIn(name);
    return { name, offsetAt: () => offset, abbreviationAt: () => undefined };
  }
  let zone = zones.get(name);
  if (!zone) zones.set(name, (zone = intlZone(name)));
  return zone;
}

/** The instants at which a zone's clocks show `wall`: none, one, or two with the earlier first. */
export function instantsAt(zone: Zone, wall: number): number[] {
  const offsets = new Set([zone.offsetAt(wall - DAY), zone.offsetAt(wall + DAY)]);
  return [...offsets]
    .map((offset) => wall - offset)
    .filter((instant) => instant + zone.offsetAt(instant) === wall);
}

/** The offset in a text such as `GMT`, `GMT+3`, `+0530` or `GMT-04:56:02`. */
export function offsetIn(text: string): number {
  const match = /([+\u2212-])(\d\d?)(?::?(\d\d))?(?::?(\d\d))?$/.exec(text);
  if (!match) return 0;
  const [, sign, hours, minutes = 0, seconds = 0] = match;
  const size = Number(hours) * HOUR + Number(minutes) * 60_000 + Number(seconds) * 1000;
  return sign === "+" ? size : -size;
}

function intlZone(timeZone: string): Zone {
  let offsets: Intl.DateTimeFormat;
  try {
    offsets = new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset" });
  } catch (cause) {
    throw new FormatError(
      `unknown time zone ${show(timeZone)}: use a name such as "Europe/Berlin" or an offset such as "-07:00"`,
      { cause },
    );
  }
  const names: Intl.DateTimeFormat[] = [];
  return {
    name: timeZone,
    offsetAt: (instant) => offsetIn(zoneName(offsets, instant)),
    abbreviationAt(instant) {
      for (const [index, locale] of LOCALES.entries()) {
        names[index] ??= new Intl.DateTimeFormat(locale, { timeZone, timeZoneName: "short" });
        const name = zoneName(names[index], instant);
        if (/^[A-Z]{3,5}$/.test(name)) return name;
      }
      return undefined;
    },
  };
}

function zoneName(format: Intl.DateTimeFormat, instant: number): string {
  return format.formatToParts(instant).find((part) => part.type === "timeZoneName")?.value ?? "";
}
