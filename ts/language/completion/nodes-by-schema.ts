import { Budget } from "../../schema/limits.js";
import { childRulesAt, choicesOf, propRulesOf, rulesAt } from "../../schema/lookup.js";
import { type NodeRule, rulesOf, type Schema } from "../../schema/model.js";
import { Declarations } from "../../schema/validate/declarations.js";
import type { Outline, OutlineNode } from "../outline/model.js";
import { pathTo, treeNodes } from "../outline/schema-tree.js";
import { namesOf, nodeSummary } from "../rule-summary.js";
import { type Candidate, deprecatedLast } from "./candidate.js";
import { nodesInFile } from "./from-file.js";
import type { Site } from "./site.js";

/** The nodes that the schema still has room for at a site. */
export function nodesBySchema(tree: Outline, site: Site, schema: Schema): Candidate[] {
  const owner = site.block?.owner;
  const path = pathTo(tree, owner);
  const rules = childRulesAt(schema, path);
  const ownerRules = owner ? rulesAt(schema, path) : [];
  const block = owner
    ? ownerRules.find(({ children }) => children)?.children
    : rulesOf(schema).children;

  const counts = new Map<string, number>();
  for (const node of site.block?.nodes ?? tree.nodes) {
    if (node !== site.node && !node.slashdashed)
      counts.set(node.name, (counts.get(node.name) ?? 0) + 1);
  }
  const isFull = (names: readonly string[], max = Infinity): boolean =>
    names.reduce((sum, name) => sum + (counts.get(name) ?? 0), 0) >= max;
  const taken = new Set([
    ...(owner ? givenAsProperties(owner, ownerRules) : []),
    ...(block?.groups ?? []).flatMap(({ names, max }) => (isFull(names, max) ? names : [])),
  ]);

  const candidates = rules.flatMap((rule) => {
    const names = rule.name === undefined ? otherNamesOf(tree, rule) : [rule.name];
    if (isFull([...names, ...(rule.aliases ?? [])], rule.max)) return [];
    return names
      .filter((name) => !taken.has(name) && !(rule.unique === 0 && counts.has(name)))
      .map((name) => candidateOf(name, rule));
  });

  // Where the author picks the names, those of like blocks are the best guess.
  const isOpen =
    rules.length === 0 ||
    block?.otherNodesAllowed ||
    rules.some(
      ({ name, otherNames, declaredBy }) =>
        name === undefined && !otherNames?.choices && !declaredBy,
    );
  const ruled = new Set(rules.flatMap(namesOf));
  const guesses = isOpen ? nodesInFile(tree, site, false) : [];
  return [
    ...deprecatedLast(candidates),
    ...guesses.filter((one) => "name" in one && !ruled.has(one.name)),
  ];
}

/** The names that may be a child or a property, and that a node has as properties. */
function givenAsProperties(node: OutlineNode, rules: readonly NodeRule[]): string[] {
  const keys = new Set(
    node.entries.flatMap(({ key, slashdashed }) => (slashdashed ? [] : (key ?? []))),
  );
  return propRulesOf(rules)
    .filter((rule) => rule.orChild && namesOf(rule).some((name) => keys.has(name)))
    .flatMap(namesOf);
}

/** The names that a rule without one is known to take: its choices, or those that the text declares. */
function otherNamesOf(tree: Outline, { otherNames, declaredBy }: NodeRule): string[] {
  if (!declaredBy) return choicesOf(otherNames ?? {}).map(({ value }) => String(value));
  const nodes = treeNodes(tree, tree.nodes, () => true);
  return [...new Declarations(nodes, new Budget(Infinity)).namesOf(declaredBy)];
}

function candidateOf(name: string, rule: NodeRule): Candidate {
  const { values, props, children } = rule;
  const needsEntries = values.some(({ min }) => min) || props.some(({ required }) => required);
  // Where children can be written as properties, the author may want no block.
  const wantsBlock = children !== undefined && !props.some(({ orChild }) => orChild);
  return {
    kind: "node",
    name,
    goesOnWith: needsEntries ? "entries" : wantsBlock ? "block" : undefined,
    detail: nodeSummary(rule).takes,
    description: rule.description,
    deprecated: rule.deprecated !== undefined,
  };
}
