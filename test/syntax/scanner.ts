import { expect } from "vitest";
import * as syntax from "../../ts/syntax/characters.js";
import { markerOf } from "../../ts/syntax/marker.js";
import { canBeBare } from "../../ts/syntax/spelling/names.js";
import { valueText } from "../../ts/syntax/spelling/values.js";
import type { Version } from "../../ts/syntax/version.js";
import { read } from "../../ts/data/read.js";
import { isValid, readTree } from "../../ts/text/tree.js";

const SPACE = new RegExp(`[${syntax.SPACE_CLASS}]`);
const FORBIDDEN = new RegExp(`[${syntax.FORBIDDEN_CLASS}]`);

/** What the rules of ts/syntax say of a character. */
function claimsOf(char: string, version: Version) {
  return {
    word: syntax.hasOnlyWordCharacters(char, version),
    space: SPACE.test(char) || (version === 1 && char === syntax.BOM),
    newline: syntax.isNewline(char.codePointAt(0)!, version),
    comment: syntax.forbiddenInComment(char, version) === undefined,
  };
}

/** What the scanner does with it. */
function factsOf(char: string, version: Version) {
  const names = (text: string) =>
    isValid(text, { version }) ? read(text, { version }).map(({ name }) => name) : [];
  return {
    word: names(`a${char}b`)[0] === `a${char}b`,
    space: names(`"a"${char}"b"`).join() === "a",
    newline: names(`a // b${char}c`).join() === "a,c",
    comment: isValid(`/* ${char} */`, { version }),
  };
}

/** Holds every rule against the scanner, for the code points from `first` to `last`. */
export function compareWithScanner(first: number, last: number, version: Version): void {
  const ordinary: string[] = [];
  const all: string[] = [];
  for (let point = first; point <= last; point++) {
    const char = String.fromCodePoint(point);
    const claims = claimsOf(char, version);
    if (point < 0xd800 || point > 0xdfff) all.push(char);
    if (syntax.NEWLINE.test(char) !== syntax.isNewline(point)) expect.fail(`NEWLINE at ${point}`);
    if (claims.word && claims.comment && !claims.space && !claims.newline) {
      ordinary.push(char);
      continue;
    }
    expect({ point, ...claims }).toEqual({ point, ...factsOf(char, version) });
    if (version === 2 && !/\p{Cs}/u.test(char)) expect(FORBIDDEN.test(char)).toBe(!claims.comment);
    for (const text of [`/-${char}kdl-version 1\n`, `/- kdl-version 1${char}\n`]) {
      if (isValid(text)) expect(markerOf(text) !== undefined, text).toBe(readTree(text).declared);
    }
  }
  // If they all make one name, none of them is a space, a line ending or forbidden.
  const name = `a${ordinary.join("")}`;
  expect(read(name, { version }).map((node) => node.name === name)).toEqual([true]);

  const words = all.map((char) => `a${char}b`);
  const bare = words.filter((word) => canBeBare(word, version));
  expect(read(bare.join("\n"), { version }).map((node) => node.name)).toEqual(bare);
  for (const quote of ["quoted", "raw"] as const) {
    const text = `n ${words.map((word) => valueText(word, version, { quote })).join(" ")}`;
    expect(read(text, { version })[0]!.args).toEqual(words);
  }
}
