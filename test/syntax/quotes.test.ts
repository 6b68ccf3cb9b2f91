import { expect, test } from "vitest";
import { leadingString } from "../../ts/syntax/quotes.js";

test.each([
  ['"a\\"b" c', '"a\\"b"'],
  ['r"a\\" b"', 'r"a\\"'],
  ['##"a"# b"## c', '##"a"# b"##'],
  ['"open', undefined],
  ['"""a"""', undefined],
  ["word", undefined],
])("the string that starts %s is %s", (text, string) => {
  expect(leadingString(text)).toBe(string);
});
