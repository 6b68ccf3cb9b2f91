import { describe, expect, test } from "vitest";
import { detectVersion, format } from "../../ts/text/index.js";
import cases from "./cases/format.json" with { type: "json" };

describe("format", () => {
  test.each(cases)("$name", ({ input, options, output }) => {
    expect(format(input, options as object)).toBe(output);
    expect(format(output, options as object)).toBe(output);
  });

  test.each([
    ["a comment after a semicolon", "a 1;  /* c */ b; // d", "a 1 /* c */\nb // d\n"],
    ["a comment before a node", "a {\n/* c */   b\n}", "a {\n    /* c */ b\n}\n"],
    ["a comment alone in a block", "a {/* c */}\nb { // d\n\n}", "a { /* c */ }\nb { // d\n}\n"],
    ["a comment inside a property", "n k /* c */ = 1", "n k/* c */=1\n"],
    ["a slashdash on its own line", "/-\n  a\nb /-  1", "/-\na\nb /- 1\n"],
    ["a continuation before a block", "a \\\n{\nb\n}", "a \\\n    {\n    b\n}\n"],
    ["a dropped continuation's comment", "a \\ // c\n\nb", "a // c\nb\n"],
    [
      "a one-line block around a multi-line string",
      'a { b """\nx\n"""; }',
      'a {\n    b """\n        x\n        """\n}\n',
    ],
    ["a line ending that is only data", 'a "x\ny" true\r\nb\n', 'a "x\ny" true\r\nb\r\n'],
    ["classic Mac line endings", "a {\rb\r}", "a {\r    b\r}\r"],
    ["a byte-order mark alone", "\ufeff", "\ufeff"],
  ])("%s", (_, input, output) => {
    expect(format(input)).toBe(output);
    expect(format(output)).toBe(output);
  });

  test("takes an indent and a line ending", () => {
    expect(format("a {\r\nb\r\n}", { indent: 2, newline: "lf" })).toBe("a {\n  b\n}\n");
    expect(format("a {\nb\n}", { indent: 0, newline: "crlf" })).toBe("a {\r\nb\r\n}\r\n");
  });

  test("does not turn a slashdashed node into a marker for the other version", () => {
    const formatted = format("  /- kdl-version 1\non #true");
    expect(formatted).toBe("\n/- kdl-version 1\non #true\n");
    expect(detectVersion(formatted).version).toBe(2);
  });

  test("ignores relaxed syntax, which is only for reading", () => {
    expect(() => format("root /srv", { relaxed: { nginx: true } } as object)).toThrow(
      "needs quotes",
    );
  });

  test.each([
    { indent: -1 },
    { indent: 1.5 },
    { indent: "2" },
    { newline: "\n" },
    { style: "x" },
    { version: 3 },
  ])("refuses %j", (options) => {
    expect(() => format("a", options as object)).toThrow(
      `The option \`${Object.keys(options)[0]}\``,
    );
  });
});

describe("the kdl-rs style", () => {
  const autoformat = (text, options = {}) => format(text, { style: "kdl-rs", ...options });

  test("drops what kdl-rs drops", () => {
    const text = '// head\na "b" 0xFF /-1 // tail\n\n/-old 1\nc { d #true; }';
    expect(autoformat(text)).toBe("// head\na b 255\n/-old 1\nc {\n    d #true\n}\n");
  });

  test("keeps KDL 1 in KDL 1", () => {
    expect(autoformat('a r"b" true { c; }', { indent: 2 })).toBe('a "b" true {\n  c\n}\n');
  });

  test("keeps the values that kdl-rs would change", () => {
    const text = `n 1e999 ${"9".repeat(45)} "\\u{1}" "-.5x" #null\n`;
    expect(autoformat(text)).toBe(text);
  });

  test("asks for the version of a text that is valid in both", () => {
    expect(() => autoformat('a "b"')).toThrow(
      expect.objectContaining({ code: "kdl::version-needed" }),
    );
    expect(autoformat('a "b"', { version: 1 })).toBe('a "b"\n');
    expect(autoformat('a "b"', { version: 2 })).toBe("a b\n");
  });
});
