import { expect } from "vitest";
import { read } from "../../ts/data/read.js";
import { NEWLINE_CLASS, SPACE_CLASS } from "../../ts/syntax/characters.js";
import { check, convert, format, tokenize } from "../../ts/text/index.js";

type Version = 1 | 2;

const LINE_START = new RegExp(`([${NEWLINE_CLASS}])[${SPACE_CLASS}]+`, "g");

export function commentsOf(text: string, version: Version): string[] {
  return tokenize(text, { version })
    .filter(({ kind }) => kind === "comment")
    .map(({ start, end }) => text.slice(start, end));
}

export function errorsOf(text: string, options = {}) {
  return check(text, options).filter(({ severity }) => severity === "error");
}

/** The data and the comments are the same, but for how far the lines of a block comment are indented. */
export function expectSameContent(formatted: string, text: string, version: Version): void {
  const unindented = (each: string) =>
    commentsOf(each, version).map((comment) => comment.replace(LINE_START, "$1"));
  expect(read(formatted, { version })).toEqual(read(text, { version }));
  expect(unindented(formatted)).toEqual(unindented(text));
}

/** Formatting keeps the data and every comment, and is idempotent. */
export function expectFormatLaws(text: string, version: Version, options = {}): void {
  const formatted = format(text, { version, ...options });
  expectSameContent(formatted, text, version);
  expect(format(formatted, { version, ...options })).toBe(formatted);
}

export function expectKdlRsStyleKeepsData(text: string, version: Version): void {
  expect(read(format(text, { version, style: "kdl-rs" }), { version })).toEqual(
    read(text, { version }),
  );
}

/** Converts there and back, and gives the text in the other version. */
export function expectConvertLaws(text: string, version: Version): string {
  const other = version === 1 ? 2 : 1;
  const data = read(text, { version });
  const there = convert(text, { version, to: other });
  expect(read(there, { version: other })).toEqual(data);
  expect(read(convert(there, { version: other, to: version }), { version })).toEqual(data);
  for (const comment of commentsOf(text, version)) expect(there).toContain(comment.split("\n")[0]);
  return there;
}
