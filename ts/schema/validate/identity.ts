import type { TreeEntry, TreeNode } from "../../data/located.js";
import type { NodeRule } from "../model.js";
import { NO_RULES } from "./names.js";
import { keyOf } from "./values.js";

/** The arguments that tell apart the nodes of a rule with `unique`. */
export function keyArguments({ entries }: TreeNode, { unique }: NodeRule): readonly TreeEntry[] {
  return unique ? entries.filter(({ key }) => key === undefined).slice(0, unique) : NO_RULES;
}

/** A text that is equal for two nodes that a rule with `unique` or `identity` takes as the same. */
export function uniqueKey(node: TreeNode, rule: NodeRule): string {
  if (rule.identity || !rule.unique) return ` ${rule.identity?.(node) ?? node.name}`;
  const values = keyArguments(node, rule).map(({ value }) =>
    typeof value === "string" ? value : [String(keyOf(value ?? null))],
  );
  return JSON.stringify([node.name, values]);
}
