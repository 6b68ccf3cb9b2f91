import { parse as parsePeer } from "@bgotink/kdl";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { parse } from "../../ts/document/index.js";
import { spellName, spellValue } from "../../ts/text/spell.js";
import type { ValueStyle } from "../../ts/syntax/spelling/style.js";

describe("names", () => {
  test.each(["true", "nan", "-inf", "-.25", "1a", "", "a b", "#a", "a,", "a:", "'a'"])(
    "%j is quoted",
    (name) => {
      for (const version of [1, 2, "both"] as const) {
        expect(spellName(name, version)).toBe(`"${name}"`);
      }
    },
  );

  test("are bare only in the versions that allow it", () => {
    const spell = (name: string) => ([1, 2, "both"] as const).map((v) => spellName(name, v));
    expect(spell("größe")).toEqual(["größe", "größe", "größe"]);
    expect(spell("c#")).toEqual(["c#", '"c#"', '"c#"']);
    expect(spell("a<b")).toEqual(['"a<b"', "a<b", '"a<b"']);
  });
});

describe("values", () => {
  test.each<[Parameters<typeof spellValue>[0], ValueStyle, string]>([
    ["\u0001\u001b\u200f", {}, '"\\u{1}\\u{1b}\\u{200f}"'],
    ["\\", {}, '"\\\\"'],
    ["it's", {}, '"it\'s"'],
    ['x"#\nevil 1', { quote: "raw" }, '##"""\n    x"#\n    evil 1\n    """##'],
    ['"', { quote: "raw" }, '"\\""'],
    [' \n"""', { quote: "multiline" }, '"""\n    \\s\n    ""\\"\n    """'],
    [-255, { radix: 16, uppercase: true, digits: 4 }, "-0x00FF"],
    [1, { decimal: true }, "1.0"],
    [1e-7, { decimal: true }, "1.0e-7"],
    [-0, {}, "-0.0"],
    [2 ** 60, {}, "1.152921504606847e+18"],
    [2n ** 60n, { decimal: true }, "1152921504606846976"],
    [-Infinity, {}, "#-inf"],
  ])("case %#", (value, style, text) => {
    expect(spellValue(value, 2, style)).toBe(text);
  });
});

describe.each([1, 2] as const)("in KDL %i", (version) => {
  const unit = fc.constantFrom(
    ...'"""##\\\n\n\r \t\u00a0\ufeff\u2028\v\u0085\0\u202e/*-+.1r<,=;{}(as',
    "😀",
    "true",
    "inf",
  );

  test("any string reads back as itself, as a name and in every style", () => {
    const quote = fc.constantFrom("quoted", "bare", "raw", "multiline");
    const property = fc.property(fc.string({ unit }), quote, (text, chosen) => {
      const name = spellName(text, version);
      const value = spellValue(text, version, { quote: chosen });
      const kdl = `(${name})${name} ${name}=${value}\n`;
      expect(parse(kdl, { version }).toJSON()).toEqual([
        { name: text, type: text, args: [], props: { [text]: text }, children: [] },
      ]);
      expect(parse(spellName(text, "both"), { version }).nodes[0]!.name).toBe(text);
      // The peer takes the second half of `\\` before white space for an escape of its own.
      if (version === 1 || /\\\\\s/.test(kdl)) return;
      expect(parsePeer(kdl).nodes[0]!.getProperty(text)).toBe(text);
    });
    fc.assert(property, { seed: 5, numRuns: 3000 });
  });

  test("any number reads back as itself, in every style", () => {
    const large = fc.bigInt({ min: 2n ** 53n, max: 2n ** 200n });
    const finite = fc.double({ noNaN: true, noDefaultInfinity: true });
    const numbers = fc.oneof(
      finite,
      fc.maxSafeInteger(),
      large,
      large.map((value) => -value),
    );
    const styles = fc.record({
      radix: fc.constantFrom(2, 8, 10, 16),
      decimal: fc.boolean(),
      uppercase: fc.boolean(),
      digits: fc.nat(20),
      group: fc.nat(5),
    });
    const property = fc.property(numbers, styles, (value, style) => {
      const text = `n ${spellValue(value, version, style)}`;
      expect(parse(text, { version }).nodes[0]!.args).toEqual([value]);
    });
    fc.assert(property, { seed: 6, numRuns: 1000 });
  });
});

test.each([1, 2] as const)("escapes of nginx syntax are respelt for standard KDL %i", (version) => {
  const doc = parse(String.raw`"a\." "\.php$" "k\d"="\n"`, { version, relaxed: { nginx: true } });
  const strict = String.raw`"a\\." "\\.php$" "k\\d"="\n"`;
  expect(parse("", { version }).append(doc.nodes[0]!.clone()).toString()).toBe(`${strict}\n`);
  expect(doc.format().toString()).toBe(`${strict}\n`);
});
