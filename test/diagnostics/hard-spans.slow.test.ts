import { stripVTControlCharacters } from "node:util";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { diagnose, type Label, render } from "../../ts/diagnostics/index.js";
import { on } from "./helpers.js";

const draw = (source: string, ...labels: Label[]): string =>
  `\n${render({ message: "m", labels }, { source, width: 60 }).replace("  × m\n", "")}\n`;

describe("a label at an edge", () => {
  it("gets a caret at or past the end of the text", () => {
    expect(draw("ab", { start: 2, end: 2 })).toMatchInlineSnapshot(`
      "
         ╭─[1:3]
       1 │ ab
         ·   ▲
         ╰────
      "
    `);
    expect(draw("ab", { start: 90, end: 99 })).toBe(draw("ab", { start: 2, end: 2 }));
    expect(draw("ab\n", { start: 3, end: 3 })).toMatchInlineSnapshot(`
      "
         ╭─[2:1]
       1 │ ab
       2 │
         · ▲
         ╰────
      "
    `);
  });

  it("gets a caret in empty text", () => {
    expect(draw("", { start: 0, end: 5, text: "here" })).toMatchInlineSnapshot(`
      "
         ╭─[1:1]
       1 │
         · ▲
         · ╰── here
         ╰────
      "
    `);
  });

  it("covers the whole of a character that it starts or ends inside", () => {
    const whole = draw("a😀b", { start: 1, end: 3 });
    expect(whole).toContain("a😀b\n   ·  ──\n");
    expect(draw("a😀b", { start: 2, end: 3 })).toBe(whole);
    expect(draw("a😀b", { start: 1, end: 2 })).toBe(whole);
  });

  it("is drawn once when it covers a CRLF", () => {
    expect(draw("a\r\nb", { start: 1, end: 3, text: "here" })).toMatchInlineSnapshot(`
      "
         ╭─[1:2]
       1 │ a
         ·  ▲
         ·  ╰── here
       2 │ b
         ╰────
      "
    `);
  });

  it("is drawn once when it is empty and starts a line", () => {
    expect(draw("a\nb", { start: 2, end: 2, text: "here" })).toMatchInlineSnapshot(`
      "
         ╭─[2:1]
       1 │ a
       2 │ b
         · ▲
         · ╰── here
         ╰────
      "
    `);
  });

  it("shares its underline with another on the same span", () => {
    const report = draw(
      "abc",
      { start: 0, end: 3, text: "one" },
      { start: 0, end: 3, text: "two" },
    );
    expect(report).toMatchInlineSnapshot(`
      "
         ╭─[1:1]
       1 │ abc
         · ─┬─
         ·  ╰─┤ one
         ·    │ two
         ╰────
      "
    `);
  });
});

describe("columns and lines", () => {
  it("puts the underline under its text after wide characters and a tab", () => {
    const source = '"名前"\tx=';
    const diagnostic = diagnose({ code: "c", message: "m", labels: [on(source, "x=")], source });
    expect(diagnostic.column).toBe(6);
    expect(render(diagnostic)).toContain('[1:6]\n 1 │ "名前"  x=\n   ·         ──\n');
  });

  it.each(["\r", "\v", "\f", "\u0085", "\u2028", "\u2029"])("breaks a line at %j", (newline) => {
    expect(draw(`a${newline}b`, { start: 2, end: 3 })).toBe(draw("a\nb", { start: 2, end: 3 }));
  });

  it("neither shows nor counts a byte-order mark", () => {
    expect(draw("\ufeffab", { start: 2, end: 3 })).toBe(draw("ab", { start: 1, end: 2 }));
  });
});

describe("long text", () => {
  it("shows a short window at the end of a line of 80,000 characters", () => {
    const source = `${"word ".repeat(16_000)}bad`;
    expect(draw(source, on(source, "bad", "here"))).toMatchInlineSnapshot(`
      "
         ╭─[1:80001]
       1 │ … word word word word word word word word word bad
         ·                                                ─┬─
         ·                                                 ╰── here
         ╰────
      "
    `);
  });

  it("shows both ends of a very long label, and labels far apart on one line", () => {
    const source = `a "${"x".repeat(80_000)}" ${"b ".repeat(40_000)}c`;
    const labels = [{ start: 2, end: 80_004, text: "long" }, on(source, "c", "far")];
    expect(draw(source, ...labels)).toMatchInlineSnapshot(`
      "
         ╭─[1:3]
       1 │ a "xxxxxxx…xxxxxxx" b b b b…b b b b c
         ·   ────────┬────────                 ┬
         ·           │                         ╰── far
         ·           ╰── long
         ╰────
      "
    `);
  });

  it("leaves out the middle of a label of 500 lines", () => {
    const source = `a {\n${"    b\n".repeat(498)}}\n`;
    expect(draw(source, { start: 0, end: source.length, text: "this node" }))
      .toMatchInlineSnapshot(`
      "
         ╭─[1:1]
       1 │ a {
         · ─┬─
         ·  ╰── this node (500 lines from here)
       2 │     b
         ╰────
           ╭─[500:1]
       499 │     b
       500 │ }
           · ┬
           · ╰── to here
           ╰────
      "
    `);
  });

  it("cuts the words of a label after 20 lines", () => {
    const report = draw("a", { start: 0, end: 1, text: "word\n".repeat(100_000) });
    expect(report.match(/word|\.{3}/g)).toEqual([...Array(20).fill("word"), "..."]);
  });

  it("says how many labels it leaves out", () => {
    const labels = Array.from({ length: 10_000 }, (_, at) => ({
      start: at * 20,
      end: at * 20 + 1,
    }));
    expect(draw("\t".repeat(200_000), ...labels)).toMatch(/9950 more labels[^]*╰────/);
  });
});

describe("control characters", () => {
  const evil = "\x1b[2J\x9b\x07\0\u202e\u2066\ud800";
  const shown = String.raw`\u{1b}[2J\u{9b}\u{7}\u{0}\u{202e}\u{2066}\u{d800}`;
  const labels = [{ start: evil.length, end: evil.length + 1, text: evil }];
  const fields = { code: evil, message: evil, help: evil, url: evil, filename: evil, labels };
  const diagnostic = { ...fields, source: `${evil}x`, cause: new Error(evil) };

  it.each(["graphical", "narrated", "html"] as const)("are visible in the %s form", (format) => {
    const report = render(diagnostic, { format, footer: evil, color: false, links: false });
    expect(report.split(shown)).toHaveLength(10);
    expect(report.replaceAll("\n", "")).not.toMatch(/[\p{Cc}\p{Bidi_Control}]/u);
  });

  it("are escaped in JSON", () => {
    const json = render(diagnostic, { format: "json" });
    expect(json).toMatch(/^[ -~]*$/);
    expect(JSON.parse(json)[0].message).toBe(evil);
  });

  it("move the underline by their shown width", () => {
    expect(draw("\x1bx", { start: 1, end: 2 })).toContain("│ \\u{1b}x\n   ·       ─\n");
  });
});

it("draws any spans on any text, with any options", () => {
  const pieces = [
    "a",
    " ",
    "\t",
    "\n",
    "\r\n",
    "\r",
    "\u2028",
    "😀",
    "名",
    "\u0301",
    "\x1b",
    "\ufeff",
  ];
  const piece = fc.constantFrom(
    ...pieces,
    '"',
    "{",
    "/*",
    "\ud83d",
    "x".repeat(70),
    "\n".repeat(9),
  );
  const number = fc.oneof(
    { arbitrary: fc.integer({ min: -2, max: 300 }), weight: 9 },
    fc.constantFrom(NaN, Infinity, -Infinity, 1.5, 2 ** 40),
  );
  const label = fc.record({ start: number, end: number, text: fc.constantFrom("", "L", "L\nM") });
  const options = fc.record({
    format: fc.constantFrom("graphical" as const, "narrated" as const),
    width: number,
    contextLines: fc.constantFrom(0, 1, 3, -1, NaN),
    tabWidth: number,
  });
  const sources = fc.array(piece, { maxLength: 60, size: "max" }).map((parts) => parts.join(""));
  fc.assert(
    fc.property(
      sources,
      fc.array(label, { minLength: 1, maxLength: 5 }),
      options,
      (source, labels, look) => {
        const diagnostic = diagnose({ code: "c", message: "m", labels, source, filename: "f.kdl" });
        const plain = render(diagnostic, look);
        const { line, column } = diagnostic;
        const place =
          look.format === "narrated" ? `at line ${line}, column` : `[f.kdl:${line}:${column}]`;
        expect(plain).toContain(place);
        expect(plain.replace(/[\n\t]/g, "")).not.toMatch(/\p{Cc}/u);
        const coloured = stripVTControlCharacters(render(diagnostic, { ...look, color: true }));
        expect(coloured.replace(/ +$/gm, "")).toBe(plain);
      },
    ),
    { seed: 5, numRuns: 1500 },
  );
});
