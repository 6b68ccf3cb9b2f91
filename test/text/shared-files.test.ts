import { parse as peerParse } from "@bgotink/kdl";
import { parse as peerParseV1 } from "@bgotink/kdl/v1-compat";
import { describe, expect, test } from "vitest";
import { read } from "../../ts/data/read.js";
import { KdlError } from "../../ts/diagnostics/index.js";
import { check, convert, format, tokenize } from "../../ts/text/index.js";
import { parseTree } from "../../ts/text/tree.js";
import { corpus, hasShared, suite } from "../support/shared.js";
import {
  errorsOf,
  expectConvertLaws,
  expectFormatLaws,
  expectKdlRsStyleKeepsData,
} from "./laws.js";

const valid = [...suite().filter(({ expected }) => expected !== undefined), ...corpus()];
const invalid = suite().filter(({ expected }) => expected === undefined);

/** The peer has no `bigint`, so numbers are compared as doubles. */
const comparable = (value) => (typeof value === "bigint" ? Number(value) : value === 0 ? 0 : value);
const ours = (nodes) =>
  nodes.map((node) => [
    node.name,
    node.args.map(comparable),
    new Map(Object.entries(node.props).map(([key, value]) => [key, comparable(value)])),
    ours(node.children),
  ]);
const theirs = (document) =>
  (document?.nodes ?? []).map((node) => [
    node.getName(),
    node.getArguments().map(comparable),
    new Map([...node.getProperties()].map(([key, value]) => [key, comparable(value)])),
    theirs(node.children),
  ]);

describe.skipIf(!hasShared)("the official suites and the corpus", () => {
  test("are all there", () => {
    expect([suite(1).length, suite(2).length]).toEqual([225, 336]);
  });

  test.each(invalid)("v$version $name is refused", ({ text, version }) => {
    expect(errorsOf(text, { version })).not.toEqual([]);
    expect(() => format(text, { version })).toThrow(KdlError);
    expect(() => parseTree(text, { version })).toThrow(KdlError);
    const tokens = tokenize(text, { version });
    expect(tokens.every(({ start }, index) => start >= (tokens[index - 1]?.end ?? 0))).toBe(true);
  });

  test.each(valid)("v$version $name keeps its data and comments", (file) => {
    const { text, version } = file;
    expect(errorsOf(text, { version })).toEqual([]);
    expect(parseTree(text, { version }).version).toBe(version);
    if ("expected" in file)
      expect(read(text, { version })).toEqual(read(file.expected, { version }));
    expectFormatLaws(text, version);
    expectKdlRsStyleKeepsData(text, version);
  });

  test.each(valid)(
    "v$version $name converts, and the peer reads the result alike",
    ({ text, version }) => {
      const nonFinite = tokenize(text, { version }).find(
        ({ kind, start, end }) => kind === "keyword" && /inf|nan/.test(text.slice(start, end)),
      );
      if (nonFinite) {
        const first = expect.objectContaining({
          code: "kdl::non-finite",
          labels: [expect.objectContaining({ start: nonFinite.start })],
        });
        expect(() => convert(text, { version, to: 1 })).toThrow(
          expect.objectContaining({ diagnostics: expect.arrayContaining([first]) }),
        );
        return;
      }
      const there = expectConvertLaws(text, version);
      expect(theirs((version === 1 ? peerParse : peerParseV1)(there))).toEqual(
        ours(read(text, { version })),
      );
    },
  );

  test.each(corpus())("v$version $name raises no false alarm", ({ name, text }) => {
    const allowed = name.startsWith("sublime-kdl") ? ["kdl::repeated-property"] : [];
    expect(check(text).filter(({ code }) => !allowed.includes(code))).toEqual([]);
  });
});
