import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { sourceHash } from "../../scripts/source-hash.mjs";
import { read } from "../../ts/data/read.js";
import { KdlError } from "../../ts/diagnostics/index.js";
import { guarded } from "../../ts/text/engine.js";
import { check, format, tokenize } from "../../ts/text/index.js";
import { draw } from "../../ts/wasm/binding.js";

test("the committed module was built from these Rust sources (run `npm run build:wasm`)", () => {
  expect(
    readFileSync(new URL("../../ts/wasm/built/sources.sha256", import.meta.url), "utf8").trim(),
  ).toBe(sourceHash());
});

describe("bytes", () => {
  test("are read as UTF-8, with their byte-order mark", () => {
    expect(format(Buffer.from("\ufeffa   é \ufffd"))).toBe("\ufeffa é \ufffd\n");
  });

  test.each([
    ["UTF-16", Buffer.from("\ufeffa 1\r\n", "utf16le")],
    ["UTF-16", Buffer.from("\ufeffa 1\r\n", "utf16le").swap16()],
    ["UTF-16", Buffer.from("name 1", "utf16le")],
    ["UTF-16", Buffer.from("\ufeffa 1\r\n", "utf16le").toString("utf8")],
    ["UTF-32", Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0])],
    ["Latin-1", Buffer.from('a "café"', "latin1")],
    ["middle of a UTF-8 character", Buffer.from("a 名").subarray(0, -1)],
  ])("in %s get one error that says so", (cause, input) => {
    expect(check(input)).toMatchObject([
      { code: "kdl::encoding", message: expect.stringContaining(cause) },
    ]);
    expect(() => format(input)).toThrow(cause);
  });

  test("that are not UTF-8 are located", () => {
    const bytes = Buffer.concat([Buffer.from('a "\ufffd"\nb "'), Buffer.from([0xe9, 0x22])]);
    expect(check(bytes)).toMatchObject([{ line: 2, column: 4, labels: [{ text: "byte 0xE9" }] }]);
  });
});

test("a lone surrogate is refused with its place", () => {
  expect(check('a "🎈"\nb "\ud83c"')).toMatchObject([
    { code: "kdl::encoding", line: 2, column: 4 },
  ]);
});

test("what is no text is refused", () => {
  expect(() => check(undefined as never)).toThrow("as a string or a Uint8Array, but got undefined");
});

test("every character crosses to the module and back, at every alignment", () => {
  for (let pad = 0; pad < 40; pad++) {
    const text = `${"a".repeat(pad)}n "é${"x".repeat(pad)}名🎈\u07ff\u0800\uffff\u{10ffff}" 1\n`;
    expect(format(text)).toBe(text);
    expect(tokenize(text).at(-2)).toMatchObject({ kind: "number", start: text.length - 2 });
  }
});

test("the vector loops stop at the same ASCII characters as the grammar", () => {
  for (let code = 0; code < 128; code++) {
    const c = String.fromCharCode(code);
    const padded = (text) => `${text}\n${" ".repeat(40)}`;
    const bare = code > 0x20 && code < 0x7f && !'\\/(){};[]"#='.includes(c);
    const name =
      check(padded(`a${c}b`), { version: 2 }).length === 0 &&
      read(padded(`a${c}b`), { version: 2 })[0].name;
    expect([code, name === `a${c}b`]).toEqual([code, bare]);
    const literal = (code >= 0x20 && code < 0x7f && c !== '"' && c !== "\\") || c === "\t";
    expect([code, check(padded(`n "a${c}x"`), { version: 2 }).length === 0]).toEqual([
      code,
      literal,
    ]);
  }
});

test("a trap becomes a KdlError, and the next call works", () => {
  expect(() => guarded({}, () => draw({ length: 2 ** 30 } as Uint32Array, ""))).toThrow(KdlError);
  expect(format("a  1")).toBe("a 1\n");
});

describe("tokenize", () => {
  const pieces = (text, options = {}) =>
    tokenize(text, options).map(
      ({ kind, start, end, disabled }) => `${disabled ? "-" : ""}${kind} ${text.slice(start, end)}`,
    );

  test("names every piece", () => {
    expect(pieces('(t)n "🎈" k=1 /-#null \\\n { } // c')).toEqual([
      "punctuation (",
      "type t",
      "punctuation )",
      "node n",
      'string "🎈"',
      "key k",
      "punctuation =",
      "number 1",
      "-slashdash /-",
      "-keyword #null",
      "continuation \\",
      "newline \n",
      "punctuation {",
      "punctuation }",
      "comment // c",
    ]);
  });

  test("goes on after a mistake", () => {
    expect(pieces('a 1. 2\nb "x\nc #true')).toEqual([
      "node a",
      "invalid 1.",
      "number 2",
      "newline \n",
      "node b",
      'invalid "x',
      "newline \n",
      "node c",
      "keyword #true",
    ]);
  });

  test("goes on past any number of mistakes", () => {
    expect(pieces(`${"a 1.\n".repeat(500)}z`).at(-1)).toBe("node z");
  });
});
