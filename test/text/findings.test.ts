import fc from "fast-check";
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

test.each([
  [`a #"r${" ".repeat(200_000)}a“`, "kdl::unclosed-string"],
  [`a /${"🎈".repeat(200_000)}`, "kdl::unquoted-string"],
  [`a [x${"🎈".repeat(200_000)}`, "kdl::brackets"],
])("a very long mistake gets a short message and no fix (%#)", (text, code) => {
  const diagnostics = check(text);
  expect(diagnostics).toMatchObject([{ code }]);
  expect(JSON.stringify(diagnostics).length).toBeLessThan(1000);
});

test("wording a mistake never fails, and a fix stays inside the text", () => {
  const pieces = [
    ..."a1#\"'\\/*{}()[];=,:r.é“ \n",
    "/-",
    "//",
    '"""\n',
    "\\u",
    "true",
    "0x",
    "🎈",
    "\u0001",
    "\ufeff",
  ];
  const texts = fc
    .array(fc.constantFrom(...pieces), { maxLength: 14 })
    .map((parts) => parts.join(""));
  const law = (text, version, nginx) => {
    for (const { message, help, fix } of check(text, { version, relaxed: { nginx } })) {
      expect(`${message} ${help}`).not.toContain("undefined");
      if (fix) expect(0 <= fix.start && fix.start <= fix.end && fix.end <= text.length).toBe(true);
    }
  };
  const runs = { seed: 3, numRuns: Number(process.env.FUZZ_RUNS ?? 10_000) };
  fc.assert(fc.property(texts, fc.constantFrom(1, 2), fc.boolean(), law), runs);
});
