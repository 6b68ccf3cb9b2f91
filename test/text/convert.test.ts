import { describe, expect, test } from "vitest";
import { convert, detectVersion } from "../../ts/text/index.js";
import cases from "./cases/convert.json" with { type: "json" };

describe("convert", () => {
  test.each(cases)("$name", ({ input, options, output }) => {
    expect(convert(input, options as { to: 1 | 2 })).toBe(output);
  });

  test.each([
    ['a "x\n  y" true', 'a """\nx\n  y\n""" #true'],
    ['a r"x\r\ny"', 'a "x\\r\\ny"'],
    ['a r#""""#', 'a "\\"\\""'],
    ["inf .5=1 \ufeff2", '"inf" ".5"=1  2'],
    ['a "\u202e" // \u202e', 'a "\\u{202e}" // \\u{202e}'],
  ])("%j to KDL 2", (input, output) => {
    expect(convert(input, { version: 1, to: 2 })).toBe(output);
  });

  test.each([
    ['a<b "x\\sy\\\n   z"', '"a<b" "x yz"'],
    ["n k /* c */ = ( t ) 1", "n k=(t)1 /* c */"],
    ["/- // c\nn 1/-2", "/- \\ // c\nn 1 /-2"],
    ["a /-{ b } { c }", "a /* /-{ b; } */ { c; }"],
    ['a {} /-{ b "*/" }', 'a {} \\ // /-{ b "*/"; }\n'],
    ["a\v\\\nb \\", "a\n\nb "],
  ])("%j to KDL 1", (input, output) => {
    expect(convert(input, { version: 2, to: 1 })).toBe(output);
  });

  test("leaves a text of that version as it is", () => {
    expect(convert("a   #true", { to: 2 })).toBe("a   #true");
  });

  test("refuses each infinity on the way to KDL 1, with its place", () => {
    const diagnostics = [
      { line: 1, column: 3 },
      { line: 2, column: 5 },
    ].map((place) => expect.objectContaining(place));
    expect(() => convert("a #inf\nb k=#nan", { to: 1 })).toThrow(
      expect.objectContaining({ code: "kdl::non-finite", diagnostics }),
    );
  });
});

test.each([
  ["a b", {}, 2, false],
  ["a true", {}, 1, false],
  ['a "b"', {}, 2, true],
  ['a "b"', { version: 1 }, 1, false],
  ['\ufeff/- kdl-version 1\r\na "b"', {}, 1, false],
  ["/- kdl-version 1\na b", { version: 2 }, 2, false],
] as const)("%j with %j is KDL %i", (text, options, version, validInBoth) => {
  expect(detectVersion(text, options)).toEqual({ version, validInBoth });
});
