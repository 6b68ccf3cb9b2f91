import fc from "fast-check";
import { expect, it } from "vitest";
import { durationFormat, FormatError, timeFormat } from "../../ts/marshal/formats/index.js";
import { DURATION_FORMATS } from "../../ts/marshal/formats/duration.js";
import { timeFormatNames } from "../../ts/marshal/formats/time.js";
import { FUZZ } from "../data/support.js";

/** The result of a call, or undefined if it throws the one error that it may. */
function attempt<T>(call: () => T): T | undefined {
  try {
    return call();
  } catch (error) {
    if (error instanceof FormatError) return undefined;
    throw error;
  }
}

const joined = (pieces: string): fc.Arbitrary<string> =>
  fc.string({ unit: fc.constantFrom(" ", ...pieces.split(" ")), maxLength: 9 });
const others = fc.oneof(
  fc.double(),
  fc.bigInt(),
  fc.boolean(),
  fc.constant(null),
  fc.string({ unit: "binary" }),
);

it("any value is either a time or a FormatError, in any layout", { timeout: 0 }, () => {
  const names = fc.oneof(
    fc.constantFrom(...timeFormatNames()),
    joined(
      "2006 06 1 01 Jan January 2 _2 __2 002 Mon Monday 15 3 04 05 PM .000 ,999 .0000000000 MST -07 Z07:00 -070000 _ : . T 0 é",
    ),
  );
  const zones = fc.constantFrom(undefined, "UTC", "Europe/Dublin", "Pacific/Apia", "+05:45");
  const damage = fc.tuple(
    fc.nat(30),
    fc.nat(3),
    joined("0 1 9 60 - + : . Z GMT EST Feb pm 😀").map((text) => text.slice(0, 4)),
  );
  fc.assert(
    fc.property(
      names,
      zones,
      fc.oneof(fc.date(), fc.date({ min: new Date(0), max: new Date(3e12) })),
      damage,
      others,
      (name, zone, date, [at, cut, added], other) => {
        const format = attempt(() => timeFormat(name, zone));
        if (!format) return;
        const written = attempt(() => format.write(date)) ?? "";
        const text = String(written);
        for (const value of [written, text.slice(0, at) + added + text.slice(at + cut), other]) {
          const time = attempt(() => format.read(value));
          if (time) expect(time.getTime()).not.toBeNaN();
        }
      },
    ),
    FUZZ,
  );
});

it("any value is either a duration that can be written or a FormatError", { timeout: 0 }, () => {
  const values = fc.oneof(joined("0 1 07 59 999999999 . : :00 - + e h m s ms us µs ns d"), others);
  fc.assert(
    fc.property(fc.constantFrom(...DURATION_FORMATS), values, (name, value) => {
      const format = durationFormat(name);
      const duration = attempt(() => format.read(value));
      if (duration !== undefined)
        expect(format.read(format.write(duration))).toBeCloseTo(duration, 6);
    }),
    FUZZ,
  );
});

it.each(["0", "1s", ".", " ", "A"])("a long run of %j does not hang the readers", (piece) => {
  const run = `${piece.repeat(500_000)}x`;
  expect(() => durationFormat().read(run)).toThrow(FormatError);
  expect(() => durationFormat("base60").read(run)).toThrow(FormatError);
  expect(() => timeFormat(undefined).read(`2021-01-01T00:00:00.${run}`)).toThrow(FormatError);
  expect(() => timeFormat("RFC822").read(`01 Jan 21 00:00 ${run}`)).toThrow(FormatError);
});
