import { expect, test } from "vitest";
import { parseSchema, validate } from "../../ts/schema/index.js";

const LOWER = '{ pattern "^[a-z]+$"; }';
const check = (rules: string, text: string) =>
  validate(text, parseSchema(`document { ${rules.replaceAll("@", LOWER)} }`));

test.each([
  ["node-names @; other-nodes-allowed #true; node A", "b; A", "B"],
  ["node-names @; node; node A", "b; A", "B"],
  ["node n { children { node-names @; other-nodes-allowed #true } }", "n { b }", "n { B }"],
  ["node n { prop-names @; other-props-allowed #true; prop A }", "n b=1 A=1", "n B=1"],
  ["node n { prop-names @; prop; prop A }", "n b=1 A=1", "n B=1"],
  ["node n; tag-names @; other-tags-allowed #true; tag A", "(b)n; (A)n", "(B)n"],
  ["node n; tag-names @; tag; tag A", "(b)n; (A)n", "(B)n"],
  [
    "other-tags-allowed #true; node n { children { node m; tag-names @ } }",
    "n { (b)m }",
    "n { (B)m }",
  ],
  ["node; tag t { node-names @; other-nodes-allowed #true }", "(t)b; B", "(t)B"],
])("a name with no rule of its own must pass: %s", (rules, good, bad) => {
  expect(check(rules, good)).toEqual([]);
  expect(check(rules, bad)).toMatchObject([{ severity: "error" }]);
});

test("the help says what such a name must be", () => {
  expect(check("node-names @; other-nodes-allowed #true", "B")[0].help).toContain("^[a-z]+$");
});

test("merged blocks admit what any of them admits", () => {
  const rules = "node n { children { node-names @ }; children { other-nodes-allowed #true } }";
  expect(check(rules, "n { B }")).toEqual([]);
});
