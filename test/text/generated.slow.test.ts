import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { read } from "../../ts/data/read.js";
import { format } from "../../ts/text/index.js";
import { documents } from "../support/documents.js";
import {
  commentsOf,
  errorsOf,
  expectConvertLaws,
  expectFormatLaws,
  expectKdlRsStyleKeepsData,
  expectSameContent,
} from "./laws.js";

const runs = { seed: 20, numRuns: Number(process.env.FUZZ_RUNS ?? 500) };

describe.each([1, 2] as const)("generated KDL %i with odd layout", (version) => {
  const forAll = (law) =>
    fc.assert(
      fc.property(documents(version), (document) => void law(document)),
      runs,
    );

  test("reads as the data and comments that it was made from", () => {
    forAll(({ text, nodes, comments }) => {
      expect(read(text, { version })).toEqual(nodes);
      expect(read(text)).toEqual(nodes);
      expect(commentsOf(text, version)).toEqual(comments);
    });
  });

  test("formats without loss, and only once", () => {
    forAll(({ text }) => {
      expectFormatLaws(text, version);
      expectFormatLaws(text, version, { indent: "tab", newline: "crlf" });
    });
  });

  test("does so in every mode", () => {
    forAll(({ text }) => {
      expectFormatLaws(text, version, { align: "keep", indent: "auto", finalNewline: "keep" });
      expectFormatLaws(text, version, { align: "always" });
    });
  });

  test("formats any range without loss", () => {
    fc.assert(
      fc.property(documents(version), fc.nat(200), fc.nat(50), ({ text }, start, length) => {
        const range = { start, end: start + length };
        expectSameContent(format(text, { version, align: "keep", range }), text, version);
      }),
      runs,
    );
  });

  test("stays valid in the other version if it was", () => {
    const other = { version: 3 - version };
    forAll(({ text }) => {
      if (errorsOf(text, other).length === 0)
        expect(errorsOf(format(text, { version }), other)).toEqual([]);
    });
  });

  test("keeps its data in kdl-rs's style", () =>
    forAll(({ text }) => expectKdlRsStyleKeepsData(text, version)));

  test("converts there and back", () => forAll(({ text }) => expectConvertLaws(text, version)));
});
