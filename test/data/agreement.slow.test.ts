import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { read } from "../../ts/data/index.js";
import { parse } from "../../ts/document/index.js";
import { documents } from "../support/documents.js";
import { corpus, hasShared, suite } from "../support/shared.js";
import { errorOf } from "../support/errors.js";

describe("read and parse", () => {
  it.each([1, 2] as const)("give the same data for generated KDL %d", (version) => {
    fc.assert(
      fc.property(documents(version), ({ text }) => {
        expect(read(text, { version })).toEqual(parse(text, { version }).toJSON());
      }),
      { seed: 6, numRuns: 500 },
    );
  });

  describe.skipIf(!hasShared)("on shared files", () => {
    it("give the same data for every valid one", () => {
      const valid = [...corpus(), ...suite().filter(({ expected }) => expected !== undefined)];
      expect(valid.length).toBeGreaterThan(400);
      for (const { name, version, text } of valid) {
        expect(read(text, { version }), name).toEqual(parse(text, { version }).toJSON());
      }
    });

    it("give the same errors for every invalid one", () => {
      const invalid = suite().filter(({ expected }) => expected === undefined);
      expect(invalid.length).toBeGreaterThan(100);
      for (const { name, version, text } of invalid) {
        expect(errorOf(() => read(text, { version })).diagnostics, name).toEqual(
          errorOf(() => parse(text, { version })).diagnostics,
        );
      }
    });
  });
});
