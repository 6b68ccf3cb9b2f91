import { expect, test } from "vitest";
import * as lookup from "../../ts/schema/lookup.js";
import { nodesOf, type TreeNode } from "../../ts/data/located.js";
import { readTree } from "../../ts/text/tree.js";
import { schema } from "./support.js";

const RULES = schema(`
  node shape description=round { value { enum circle; max 1 }; children { node r } }
  node shape description=square {
    value { enum box; min 1; max 1 }
    value { type integer; ">=" 1; "<=" 9; % 3 }
    prop fill { or-child; alternative { type string; hint color }; alternative { type boolean } }
    children { node w }
  }`);

/** The first node at each level. */
function pathOf(text: string): TreeNode[] {
  const path = [];
  for (let [node] = nodesOf(readTree(text)); node; [node] = node.children) path.push(node);
  return path;
}

test("a node's arguments choose among its alternatives", () => {
  const descriptions = (text: string) =>
    lookup.rulesAt(RULES, pathOf(text)).map((rule) => rule.description);
  expect(["shape", "shape box", "shape fill=red", "other"].map(descriptions)).toEqual([
    ["round", "square"],
    ["square"],
    ["square", "round"],
    [],
  ]);
});

test("a block offers its nodes, and the properties that may be children", () => {
  const childRulesAt = (path) => lookup.nearestRulesAt(RULES, path, 0).flatMap(lookup.childRulesOf);
  expect(childRulesAt(pathOf("shape box")).map(({ name }) => name)).toEqual(["w", "fill"]);
  expect(childRulesAt([])).toHaveLength(2);
  expect(lookup.rulesAt(RULES, pathOf("shape box { fill }"))[0]!.values).toHaveLength(1);
});

test("values are described", () => {
  const rules = lookup.rulesAt(RULES, pathOf("shape box"));
  const [size] = lookup.valueRulesOf(rules, 5);
  expect([lookup.expectedOf(size!), ...lookup.limitsOf(size!)]).toEqual([
    "an integer",
    "from 1 to 9",
    "a multiple of 3",
  ]);
  expect(lookup.valueRulesOf(rules, 0).flatMap(lookup.choicesOf)).toEqual([{ value: "box" }]);
  const [fill] = lookup.propRulesOf(rules, "fill");
  expect([lookup.hintOf(fill!), lookup.choicesOf(fill!)]).toEqual([
    "color",
    [{ value: true }, { value: false }],
  ]);
  expect(lookup.propRulesOf(rules, "other")).toEqual([]);
});
