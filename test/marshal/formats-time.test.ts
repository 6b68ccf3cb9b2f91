import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { FormatError, timeFormat } from "../../ts/marshal/formats/index.js";
import { timeFormatNames } from "../../ts/marshal/formats/time.js";

const read = (value: string | number | bigint, name?: string, zone?: string): string =>
  timeFormat(name, zone).read(value).toISOString();
const write = (iso: string, name?: string, zone?: string): unknown =>
  timeFormat(name, zone).write(new Date(iso));

describe("named layouts", () => {
  const instant = "2021-03-04T17:06:07.080Z";
  const cases: Record<string, [written: string | number | bigint, readBack: string]> = {
    Layout: ["03/04 05:06:07PM '21 +0000", "2021-03-04T17:06:07.000Z"],
    ANSIC: ["Thu Mar  4 17:06:07 2021", "2021-03-04T17:06:07.000Z"],
    UnixDate: ["Thu Mar  4 17:06:07 UTC 2021", "2021-03-04T17:06:07.000Z"],
    RubyDate: ["Thu Mar 04 17:06:07 +0000 2021", "2021-03-04T17:06:07.000Z"],
    RFC822: ["04 Mar 21 17:06 UTC", "2021-03-04T17:06:00.000Z"],
    RFC822Z: ["04 Mar 21 17:06 +0000", "2021-03-04T17:06:00.000Z"],
    RFC850: ["Thursday, 04-Mar-21 17:06:07 UTC", "2021-03-04T17:06:07.000Z"],
    RFC1123: ["Thu, 04 Mar 2021 17:06:07 UTC", "2021-03-04T17:06:07.000Z"],
    RFC1123Z: ["Thu, 04 Mar 2021 17:06:07 +0000", "2021-03-04T17:06:07.000Z"],
    RFC3339: ["2021-03-04T17:06:07.08Z", instant],
    RFC3339Nano: ["2021-03-04T17:06:07.08Z", instant],
    Kitchen: ["5:06PM", "0000-01-01T17:06:00.000Z"],
    Stamp: ["Mar  4 17:06:07", "0000-03-04T17:06:07.000Z"],
    StampMilli: ["Mar  4 17:06:07.080", "0000-03-04T17:06:07.080Z"],
    StampMicro: ["Mar  4 17:06:07.080000", "0000-03-04T17:06:07.080Z"],
    StampNano: ["Mar  4 17:06:07.080000000", "0000-03-04T17:06:07.080Z"],
    DateTime: ["2021-03-04 17:06:07", "2021-03-04T17:06:07.000Z"],
    DateOnly: ["2021-03-04", "2021-03-04T00:00:00.000Z"],
    TimeOnly: ["17:06:07", "0000-01-01T17:06:07.000Z"],
    unix: [1614877567.08, instant],
    unixmilli: [1614877567080, instant],
    unixmicro: [1614877567080000, instant],
    unixnano: [1614877567080000000n, instant],
  };

  it.each(timeFormatNames())("%s is written and read", (name) => {
    const [written, readBack] = cases[name]!;
    expect(write(instant, name)).toBe(written);
    expect(read(written, name)).toBe(readBack);
  });

  it("default to RFC 3339, with a fraction only where there is one", () => {
    expect(write("2021-03-04T17:06:07Z")).toBe("2021-03-04T17:06:07Z");
    expect(read("2021-03-04t17:06:07.5-07:30")).toBe("2021-03-05T00:36:07.500Z");
  });

  it("give back any time from year 1 to 9998, in any zone, if they are complete", () => {
    const dates = fc.date({
      min: new Date("0001-01-01Z"),
      max: new Date("9998-12-31Z"),
      noInvalidDate: true,
    });
    const names = fc.constantFrom(
      undefined,
      "unix",
      "unixmilli",
      "unixmicro",
      "unixnano",
      "2006 __2 3:4:5.000 pm Z07",
      "Monday 2 January 2006 15:04:05,999 MST",
    );
    const zones = fc.constantFrom(
      undefined,
      "America/New_York",
      "Asia/Kathmandu",
      "Europe/London",
      "Australia/Lord_Howe",
      "-09:30",
    );
    fc.assert(
      fc.property(dates, names, zones, (date, name, zone) => {
        const format = timeFormat(name, zone);
        expect(format.read(format.write(date))).toEqual(date);
      }),
      { seed: 1, numRuns: 1000 },
    );
  });
});

describe("custom layouts", () => {
  it.each([
    ["2.1.2006", "4.3.2021", "2021-03-04T00:00:00.000Z"],
    ["20060102T150405Z", "20210304T000607Z", "2021-03-04T00:06:07.000Z"],
    ["January _2, 2006 at 03:04 pm", "March  4, 2021 at 12:06 am", "2021-03-04T00:06:00.000Z"],
    ["2006-002", "2020-366", "2020-12-31T00:00:00.000Z"],
    ["log_2006 Month 01", "log_2021 Month 03", "2021-03-01T00:00:00.000Z"],
    ["06", "69", "1969-01-01T00:00:00.000Z"],
    ["06", "68", "2068-01-01T00:00:00.000Z"],
    ["2006年1月2日", "0042年3月4日", "0042-03-04T00:00:00.000Z"],
  ])("%s is written and read as %s", (layout, text, iso) => {
    expect(write(iso, layout)).toBe(text);
    expect(read(text, layout)).toBe(iso);
  });

  it.each(["RFC3393", "rfc3339", "unixmili", "YYYY-MM-DD", "", "constructor"])(
    "%j is no layout",
    (name) => {
      expect(() => timeFormat(name)).toThrow(/unknown time format .* RFC3339/);
    },
  );
});

describe("time zones", () => {
  it("apply when writing, and when reading a time that has none", () => {
    expect(write("2021-07-01T10:00:00Z", undefined, "Europe/Berlin")).toBe(
      "2021-07-01T12:00:00+02:00",
    );
    expect(read("2021-01-01 12:00:00", "DateTime", "Europe/Berlin")).toBe(
      "2021-01-01T11:00:00.000Z",
    );
    expect(read("2021-01-01T12:00:00Z", undefined, "Europe/Berlin")).toBe(
      "2021-01-01T12:00:00.000Z",
    );
  });

  it.each([
    ["Europe/Berlin", "01 Jul 21 12:00 CEST"],
    ["America/Los_Angeles", "01 Jul 21 03:00 PDT"],
    ["Asia/Kathmandu", "01 Jul 21 15:45 +0545"],
    ["Asia/Shanghai", "01 Jul 21 18:00 CST"],
    ["Asia/Seoul", "01 Jul 21 19:00 KST"],
    ["Europe/Moscow", "01 Jul 21 13:00 MSK"],
    ["Asia/Jerusalem", "01 Jul 21 13:00 IDT"],
    ["Pacific/Guam", "01 Jul 21 20:00 ChST"],
    ["-03:00", "01 Jul 21 07:00 -03"],
  ])("%s is named in %s", (zone, text) => {
    expect(timeFormat("RFC822", zone, true).write(new Date("2021-07-01T10:00:00Z"))).toBe(text);
    expect(read(text, "RFC822", zone)).toBe("2021-07-01T10:00:00.000Z");
  });

  it("are known by the names of RFC 822, and never guessed", () => {
    expect(read("01 Jul 21 03:00 PDT", "RFC822")).toBe("2021-07-01T10:00:00.000Z");
    expect(read("01 Jul 21 13:00 GMT+3", "RFC822")).toBe("2021-07-01T10:00:00.000Z");
    expect(read("01 Jul 21 11:00 CET", "RFC822", "Europe/Berlin")).toBe("2021-07-01T10:00:00.000Z");
    expect(read("01 Jul 21 18:00 +08", "RFC822", "Asia/Shanghai")).toBe("2021-07-01T10:00:00.000Z");
    expect(read("01 May 11 14:00 MSK", "RFC822", "Europe/Moscow")).toBe("2011-05-01T10:00:00.000Z");
    expect(() => read("01 Jul 21 12:00 CEST", "RFC822")).toThrow("offset of CEST is not known");
    expect(() => read("01 Jul 21 12:00 CST", "RFC822", "Asia/Seoul")).toThrow(
      "CST is no name of the time in Asia/Seoul",
    );
    expect(() => timeFormat(undefined, "Mars/Olympus")).toThrow("unknown time zone");
  });

  it("refuse a time that their clocks skip or repeat", () => {
    expect(() => read("2021-03-28 02:30:00", "DateTime", "Europe/Berlin")).toThrow("skip");
    expect(() => read("2021-10-31 02:30:00", "DateTime", "Europe/Berlin")).toThrow("twice");
    expect(() => write("2021-10-31T00:30:00Z", "DateTime", "Europe/Berlin")).toThrow("twice");
  });

  it("start a day that has no midnight at its first moment", () => {
    expect(read("2018-11-04", "DateOnly", "America/Sao_Paulo")).toBe("2018-11-04T03:00:00.000Z");
  });
});

describe("a time that does not fit", () => {
  it.each([
    ["2021-02-29T00:00:00Z", undefined, "no such day"],
    ["2021-13-01T00:00:00Z", undefined, "month must be from 1 to 12"],
    ["2021-01-01T23:59:60Z", undefined, "second must be from 0 to 59"],
    ["2021-01-01", undefined, 'ends before "T"'],
    ["2021-01-01T00:00:00", undefined, "Z or an offset such as -07:00"],
    ["2021-01-01T00:00:00+25:00", undefined, "out of range"],
    ["2021-01-01T00:00:00.0001Z", undefined, "would be rounded"],
    ["2021-01-01 noon", "DateOnly", '" noon" is left over'],
    ["2021-366", "2006-002", "no such day"],
    ["Mon, 04 Mar 2021 17:06:07 GMT", "RFC1123", "is a Thursday"],
    ["Mar  4 17:06:07.08", "StampMilli", "3 decimal places"],
    [1614877567, undefined, 'a time such as "2006-01-02T15:04:05Z", found 1614877567'],
    ["1614877567", "unix", "a number of seconds since 1970"],
    [1614877567080000001n, "unixnano", "would be rounded"],
    [1e13, "unix", "that far away"],
    [NaN, "unix", "found NaN"],
  ])("is refused: %s", (value, name, reason) => {
    expect(() => read(value, name)).toThrow(FormatError);
    expect(() => read(value, name)).toThrow(reason);
  });

  it("is not written as another time", () => {
    expect(() => write("1950-01-01T00:00:00Z", "RFC822")).toThrow("from 1969 to 2068");
    expect(() => write("+010000-01-01T00:00:00Z")).toThrow("from 0 to 9999");
    expect(() => write("soon")).toThrow("valid Date");
  });
});
