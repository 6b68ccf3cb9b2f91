import { expect, test } from "vitest";
import { openerAt } from "../../ts/syntax/quotes.js";
import { compareWithScanner } from "./scanner.js";

test.each([1, 2] as const)("the rules of KDL %i are the scanner's, for Latin-1", (version) => {
  compareWithScanner(0, 0xff, version);
});

test.each([
  ['"a"', '"', '"', false, false],
  ['"""\n"""', '"""', '"""', false, true],
  ['##"a"##', '##"', '"##', true, false],
  ['#"""\n"""#', '#"""', '"""#', true, true],
  ['r"a"', 'r"', '"', true, false],
  ['r#""""#', 'r#"', '"#', true, false],
])("%j opens with %j", (string, text, closer, raw, multiline) => {
  expect(openerAt(`n ${string}`, 2)).toEqual({ text, closer, raw, multiline });
});

test.each(["r", "#true", 'a"', ""])("%j opens no string", (text) => {
  expect(openerAt(text)).toBeUndefined();
});
