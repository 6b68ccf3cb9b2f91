import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { durationFormat } from "../../ts/marshal/formats/index.js";
import { DURATION_FORMATS } from "../../ts/marshal/formats/duration.js";

describe("durations", () => {
  it.each([
    [undefined, 0, "0s"],
    [undefined, 3_600_000, "1h0m0s"],
    [undefined, -90_500, "-1m30.5s"],
    [undefined, 250, "250ms"],
    [undefined, 0.0015, "1.5µs"],
    [undefined, 0.000001, "1ns"],
    [undefined, 1000 / 3, "333.3333333333333ms"],
    ["base60", 3_723_000, "01:02:03.0"],
    ["base60", -360_000_050, "-100:00:00.050000000"],
    ["sec", 1005, 1.005],
    ["milli", 1.5, 1.5],
    ["micro", 1.005, 1005],
    ["nano", 1e10 + 1, 10_000_000_001_000_000n],
  ])("in the format %s, %d ms are %s", (name, duration, value) => {
    expect(durationFormat(name).write(duration)).toBe(value);
    expect(durationFormat(name).read(value)).toBe(duration);
  });

  it.each([
    ["0", 0],
    ["-0s", 0],
    ["+1.5h", 5_400_000],
    [".5m1.s", 31_000],
    ["30s1h", 3_630_000],
    ["1us1μs1µs", 0.003],
    [1.005, 1005],
  ])("%s is read as %d ms", (value, duration) => {
    expect(durationFormat().read(value)).toBe(duration);
  });

  it("read the digits after a clock's point as a fraction", () => {
    expect(durationFormat("base60").read("0:00:01.5")).toBe(1500);
  });

  it.each([
    [undefined, "", "such as"],
    [undefined, "15", "a unit is missing"],
    [undefined, "2d", '"d" is not a unit'],
    [undefined, "1constructor", "is not a unit"],
    [undefined, "1h 30m", '"h " is not a unit'],
    [undefined, "2562047h47m16.854775807s", "more digits"],
    [undefined, true, "found true"],
    [undefined, Infinity, "found Infinity"],
    ["base60", "1:60:00", '"1:30:00"'],
    ["base60", 90, "found 90"],
    ["sec", "90s", "a number of seconds"],
    ["milli", 9007199254740993n, "more digits"],
    ["sec", 1e308, "more digits"],
  ])("in the format %s, %s is refused", (name, value, reason) => {
    expect(() => durationFormat(name).read(value)).toThrow(reason);
  });

  it("refuse an unknown format, and a duration without end", () => {
    expect(() => durationFormat("secs")).toThrow(/"secs": use one of .*sec/);
    expect(() => durationFormat().write(Infinity)).toThrow("finite");
  });

  it.each(DURATION_FORMATS)("come back exact to the nanosecond from %s", (name) => {
    const format = durationFormat(name);
    const whole = fc.integer({ min: -1e14, max: 1e14 });
    fc.assert(
      fc.property(
        fc.oneof(
          whole,
          whole.map((nanoseconds) => nanoseconds / 1e6),
        ),
        (duration) => {
          expect(format.read(format.write(duration))).toBe(duration);
        },
      ),
      { seed: 2, numRuns: 500 },
    );
  });
});
