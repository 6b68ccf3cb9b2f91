import { expect, test } from "vitest";
import { check } from "../../ts/text/index.js";
import { expectConvertLaws, expectFormatLaws, expectKdlRsStyleKeepsData } from "./laws.js";

// What the fuzzer found, and other inputs of the same kinds.
test.each([
  ["a CR before a vertical tab", 2, "a \\\r\vb"],
  ["a moved comment that ends in a CR", 2, "a k= \\ //c\r1\nb"],
  ["a line that would become a marker", 1, "\ufeff\ufeff/- kdl-version 2\n"],
  ["a raw string of one quote", 2, 'e #"""\n"\n"""#'],
] as const)("the laws hold for %s", (_, version, text) => {
  expectFormatLaws(text, version);
  expectKdlRsStyleKeepsData(text, version);
  expectConvertLaws(text, version);
});

test("a brace is blamed where it stands, also in a line that was given up", () => {
  const text = 'a {\nb { "x"y }\n}\n}';
  const blamed = check(text).filter(({ code }) => code === "kdl::unopened-block");
  expect(blamed.map(({ labels: [{ start, end }] }) => text.slice(start, end))).toEqual(["}"]);
});
