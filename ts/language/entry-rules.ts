// What a schema says of the entries of an outline.
import { hintOf, propRulesOf, rulesAt, valueRulesOf } from "../schema/lookup.js";
import type { Hint, NodeRule, PropRule, Schema, ValueRule } from "../schema/model.js";
import type { Outline, OutlineEntry, OutlineNode } from "./outline/model.js";
import { pathTo } from "./outline/schema-tree.js";

/** The rules for the property with a key, or without one for the argument at a position. */
export function entryRules(
  rules: readonly NodeRule[],
  key: string | undefined,
  position: number,
): (ValueRule | PropRule)[] {
  return key === undefined ? valueRulesOf(rules, position) : propRulesOf(rules, key);
}

/** The entries of a node that the schema gives a hint for. Slashdashed entries have none. */
export function hintsOf(tree: Outline, node: OutlineNode, schema: Schema): Map<OutlineEntry, Hint> {
  const hints = new Map<OutlineEntry, Hint>();
  const rules = rulesAt(schema, pathTo(tree, node));
  let position = 0;
  for (const entry of node.entries) {
    if (entry.slashdashed) continue;
    const hint = entryRules(rules, entry.key, position).map(hintOf).find(Boolean);
    if (hint) hints.set(entry, hint);
    if (entry.key === undefined) position++;
  }
  return hints;
}
