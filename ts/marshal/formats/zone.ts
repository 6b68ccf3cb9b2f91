import { FormatError } from "./value-format.js";
import { show } from "../../diagnostics/wording.js";

/** A time zone. Instants and offsets are in milliseconds, and offsets are positive to the east. */
export interface Zone {
  name: string;
  offsetAt(instant: number): number;
  /** The runtime's abbreviation, such as `CEST`. With `orTz`, one from the tz database is the fallback. */
  abbreviationAt(instant: number, orTz: boolean): string | undefined;
}

/** Milliseconds in an hour. */
export const HOUR = 3_600_000;
/** Milliseconds in a day. */
export const DAY = 86_400_000;

/** The default zone. */
export const UTC: Zone = { name: "UTC", offsetAt: () => 0, abbreviationAt: () => "UTC" };

/** `Intl` gives a zone's abbreviation only in the locales where it is in common use. */
const LOCALES = ["en-US", "en-GB", "en-AU", "en-IN", "en-ZA", "en-CA", "en-HK", "ja-JP"];

/** The abbreviations of the tz database that `Intl` lacks, by hours from UTC, and their places. */
const ABBREVIATIONS: readonly [names: Record<number, string>, places: string][] = [
  [{ [-11]: "SST" }, "Midway Pago_Pago"],
  [{ [-7]: "MST", [-6]: "MDT" }, "Dawson Hermosillo Mazatlan Whitehorse"],
  [{ [-5]: "CST", [-4]: "CDT" }, "Havana"],
  [{ 1: "BST" }, "Guernsey Isle_of_Man Jersey"],
  [{ 1: "IST" }, "Dublin"],
  [{ 2: "IST", 3: "IDT" }, "Jerusalem"],
  [{ 3: "MSK", 4: "MSD" }, "Kirov Moscow Simferopol Volgograd"],
  [{ 5: "PKT", 6: "PKST" }, "Karachi"],
  [{ 7: "WIB" }, "Jakarta Pontianak"],
  [{ 8: "CST", 9: "CDT" }, "Macau Shanghai Taipei"],
  [{ 8: "PST" }, "Manila"],
  [{ 8: "WITA" }, "Makassar"],
  [{ 9: "WIT" }, "Jayapura"],
  [{ 9: "KST", 10: "KDT" }, "Pyongyang Seoul"],
  [{ 10: "ChST" }, "Guam Saipan"],
];

/** From March 2011, Moscow's four hours east were its standard time. */
const LAST_MOSCOW_SUMMER = 1_301_180_400_000;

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
  const offsetAt = (instant: number): number => offsetIn(zoneName(offsets, instant));
  const place = offsets.resolvedOptions().timeZone.split("/").at(-1)!;
  const listed = ABBREVIATIONS.find(([, places]) => places.split(" ").includes(place))?.[0];
  return {
    name: timeZone,
    offsetAt,
    abbreviationAt(instant, orTz) {
      for (const [index, locale] of LOCALES.entries()) {
        names[index] ??= new Intl.DateTimeFormat(locale, { timeZone, timeZoneName: "short" });
        const name = zoneName(names[index], instant);
        if (/^[A-Z]{3,5}$/.test(name)) return name;
      }
      const name = orTz ? listed?.[offsetAt(instant) / HOUR] : undefined;
      return name === "MSD" && instant >= LAST_MOSCOW_SUMMER ? "MSK" : name;
    },
  };
}

function zoneName(format: Intl.DateTimeFormat, instant: number): string {
  return format.formatToParts(instant).find((part) => part.type === "timeZoneName")?.value ?? "";
}
