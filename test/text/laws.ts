import { expect } from "vitest";
import { read } from "../../ts/data/read.js";
import { check, convert, format, tokenize } from "../../ts/text/index.js";

type Version = 1 | 2;

export function commentsOf(text: string, version: Version): string[] {
  return tokenize(text, { version })
    .filter(({ kind }) => kind === "comment")
    .map(({ start, end }) => text.slice(start, end));
}

export function errorsOf(text: string, options = {}) {
  return check(text, options).filter(({ severity }) => severity === "error");
}

/** Formatting keeps the data and every comment, and is idempotent. */
export function expectFormatLaws(text: string, version: Version, options = {}): void {
  const formatted = format(text, { version, ...options });
  expect(read(formatted, { version })).toEqual(read(text, { version }));
  expect(commentsOf(formatted, version)).toEqual(commentsOf(text, version));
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
