import { describe, expect, test } from "vitest";
import { formatBytes } from "../../ts/text/format-bytes.js";
import { format, type FormatOptions } from "../../ts/text/index.js";
import { corpus, hasShared } from "../support/shared.js";
import cases from "./cases/layout.json" with { type: "json" };
import { expectFormatLaws } from "./laws.js";

const SAVED_AS = {
  "as it is": (text) => text,
  "with CRLF": (text) => text.replaceAll("\n", "\r\n"),
  "with a byte-order mark": (text) => `\ufeff${text}`,
};

describe("layout", () => {
  test.each(cases)("$name", ({ input, options, output }) => {
    const given = options as FormatOptions | undefined;
    if (given?.range) return expect(format(input, given)).toBe(output);
    for (const saved of Object.values(SAVED_AS)) {
      expect(format(saved(input), given)).toBe(saved(output));
      expect(format(saved(output), given)).toBe(saved(output));
    }
  });

  test("a tidy hand-aligned file comes back as it was", () => {
    const text = `binds {
  Mod+H      { focus "left";  } // vi
  Mod+Ctrl+L { focus "right"; } // keys,
                                // mostly

  // Mod+K   { focus "up"; }
  Mod+名     repeat=false { quit; }
}
`;
    expect(format(text, { align: "keep", indent: "auto" })).toBe(text);
  });

  test("a range counts UTF-16 units, in a string and in bytes", () => {
    const text = '名前  "🎈🎈🎈"\nb  2\nc  3\n';
    const range = { start: text.indexOf("b"), end: text.indexOf("c") };
    for (const input of [text, Buffer.from(text)]) {
      expect(format(input, { range })).toBe('名前  "🎈🎈🎈"\nb 2\nc  3\n');
    }
    expect(format(text, { range: { start: range.end, end: Infinity } })).toMatch(/b {2}2\nc 3\n$/);
  });

  test("a range does not excuse a mistake outside it", () => {
    expect(() => format("a  1\nb {", { range: { start: 0, end: 1 } })).toThrow(
      expect.objectContaining({ name: "KdlError" }),
    );
  });

  test.each(["keep", "kdl-rs"] as const)("the %s style can follow the text", (style) => {
    const options = { style, version: 2, indent: "auto", finalNewline: "keep" } as const;
    expect(format("a  {\n\tb\n}", options)).toBe("a {\n\tb\n}");
    expect(format("a  {\n  b\n}\n ", options)).toBe("a {\n  b\n}\n");
  });

  test.each([
    ["align", { align: true }],
    ["finalNewline", { finalNewline: false }],
    ["range", { range: null }],
    ["range.start", { range: { start: -1, end: 0 } }],
    ["range.start", { range: [0, 1] }],
    ["range.end", { range: { start: 2, end: 1 } }],
    ["align", { style: "kdl-rs", align: "keep" }],
    ["range", { style: "kdl-rs", range: { start: 0, end: 1 } }],
  ])("refuses a wrong %s: %j", (name, options) => {
    expect(() => format("a", options as object)).toThrow(`The option \`${name}\``);
  });

  test.skipIf(!hasShared)("every mode keeps the content of real files, and is idempotent", () => {
    for (const { text, version } of corpus().filter((file) => file.text.length < 60_000)) {
      expectFormatLaws(text, version, { align: "keep", indent: "auto" });
      expectFormatLaws(text, version, { align: "always", indent: "tab" });
    }
  });
});

describe("formatting bytes", () => {
  const run = (text, options = {}) => formatBytes(Buffer.from(text), options);

  test("gives bytes only if they differ", () => {
    expect(run("é 1\n")).toEqual({ changed: undefined, collapsedColumns: false });
    expect(Buffer.from(run("é  1")!.changed!).toString()).toBe("é 1\n");
    expect(run("\n")!.changed).toHaveLength(0);
  });

  test("gives nothing for what is not KDL, or not UTF-8", () => {
    expect(run("a {")).toBeUndefined();
    expect(run([0x61, 0xe9])).toBeUndefined();
  });

  test("says when it collapses columns", () => {
    expect(run("a   1\nbcd 2\n", { watchColumns: true })!.collapsedColumns).toBe(true);
    expect(run("a    1\nb 2\n", { watchColumns: true })!.collapsedColumns).toBe(false);
  });
});
