// What a schema says of the entries of an outline.
import { hintOf, propRulesOf, rulesAt, valueRulesOf } from "../schema/lookup.js";
import type { Constraints, Hint, NodeRule, PropRule, Schema, ValueRule } from "../schema/model.js";
import type { Outline, OutlineEntry, OutlineNode } from "./outline/model.js";
import { pathTo } from "./outline/schema-tree.js";

/** The rule for an argument or a property. */
export type EntryRule = ValueRule | PropRule;

/** The rules for the property with a key, or without one for the argument at a position. */
export function entryRules(
  rules: readonly NodeRule[],
  key: string | undefined,
  position: number,
): EntryRule[] {
  return key === undefined ? valueRulesOf(rules, position) : propRulesOf(rules, key);
}

/** The rules for each entry of a node. A slashdashed entry has those it would have if enabled. */
export function rulesByEntry(
  node: OutlineNode,
  rules: readonly NodeRule[],
): Map<OutlineEntry, EntryRule[]> {
  const found = new Map<OutlineEntry, EntryRule[]>();
  let position = 0;
  for (const entry of node.entries) {
    found.set(entry, entryRules(rules, entry.key, position));
    if (entry.key === undefined && !entry.slashdashed) position++;
  }
  return found;
}

/** The entries of a node that the schema gives a hint for. Slashdashed entries have none. */
export function hintsOf(tree: Outline, node: OutlineNode, schema: Schema): Map<OutlineEntry, Hint> {
  const hints = new Map<OutlineEntry, Hint>();
  for (const [entry, rules] of rulesByEntry(node, rulesAt(schema, pathTo(tree, node)))) {
    const hint = rules.map(hintOf).find(Boolean);
    if (hint && !entry.slashdashed) hints.set(entry, hint);
  }
  return hints;
}

/** A rule followed by all of its nested alternatives. */
export function withAlternatives(rule: Constraints | undefined): Constraints[] {
  return rule ? [rule, ...(rule.alternatives?.flatMap(withAlternatives) ?? [])] : [];
}

/** Whether a whole number must be spelt with a decimal point, as in `1.0`. */
export function needsDecimal(rule: Constraints): boolean {
  return withAlternatives(rule).some(({ notation }) => notation === "decimal");
}
