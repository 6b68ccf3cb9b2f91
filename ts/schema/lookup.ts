/* What a schema allows at a place, for the editor tools. A path is the nodes from the top level down. */
import { Budget, OverBudget } from "./limits.js";
import {
  rulesOf,
  type ChildrenRule,
  type NodeRule,
  type PropRule,
  type Schema,
  type ValueRule,
} from "./model.js";
import type { TreeNode } from "../data/located.js";
import { Checker } from "./validate/checker.js";
import { uniqueKey } from "./validate/identity.js";
import { childForms, nodeTable, propTable, rulesFor } from "./validate/names.js";
import { DISTANCE } from "./validate/reporter.js";

export { choicesOf, expectedOf, hintOf, limitsOf } from "./expected.js";

/** The rules for the last node of a path, the one that it comes nearest to first. */
export function rulesAt(schema: Schema, path: readonly TreeNode[]): NodeRule[] {
  return withinBudget((budget) => walk(schema, path, budget).rules);
}

/**
 * A text that is equal for two siblings that the schema takes as the same node, such as two binds of
 * one key. It is `undefined` for the last node of a path if the node may simply repeat.
 */
export function nodeIdentity(schema: Schema, path: readonly TreeNode[]): string | undefined {
  const [rule] = rulesAt(schema, path);
  if (rule?.identity || rule?.unique !== undefined) return uniqueKey(path.at(-1)!, rule);
  return rule?.max === 1 ? ` ${rule.name ?? path.at(-1)!.name}` : undefined;
}

/** The rules for the children of a path's last node, or with an empty path for the top level. */
export function childRulesAt(schema: Schema, path: readonly TreeNode[]): NodeRule[] {
  return withinBudget((budget) => {
    const { blocks } = walk(schema, path, budget);
    return [...new Set(blocks.flatMap(({ nodes }) => nodes))];
  });
}

/** The rules for a node's properties: all of them, or those that apply to one key. */
export function propRulesOf(rules: readonly NodeRule[], key?: string): PropRule[] {
  return withinBudget((budget) => {
    const found = rules.flatMap(({ props }) => {
      budget.spend(props.length);
      if (key === undefined) return props;
      const table = propTable(props);
      return [...(rulesFor(table, key, budget) ?? []), ...(table.every?.rules ?? [])];
    });
    return [...new Set(found)];
  });
}

/** The rules that may take a node's argument, counted from 0. */
export function valueRulesOf(rules: readonly NodeRule[], index: number): ValueRule[] {
  return withinBudget((budget) => {
    const found = rules.flatMap(({ values }) => {
      budget.spend(values.length);
      let earliest = 0;
      let end = 0;
      return values.filter(({ min = 0, max = Infinity }) => {
        end += max;
        const takes = max > 0 && index >= earliest && index < end;
        earliest += min;
        return takes;
      });
    });
    return [...new Set(found)];
  });
}

function walk(
  schema: Schema,
  path: readonly TreeNode[],
  budget: Budget,
): { rules: NodeRule[]; blocks: ChildrenRule[] } {
  const document = rulesOf(schema);
  const checker = new Checker(document, path.slice(0, 1), budget);
  let rules: NodeRule[] = [];
  let blocks = [document.children];
  for (const node of path) {
    const { name, type } = node;
    const tagged = blocks.flatMap(({ tags = [] }) =>
      tags
        .filter((tag) => type !== undefined && (tag.name ?? type) === type)
        .map((tag) => tag.children),
    );
    const tables = [...blocks, ...tagged].map(({ nodes }) => nodeTable(nodes));
    const own = new Set(tables.flatMap((table) => rulesFor(table, name, budget) ?? []));
    const every = new Set(tables.flatMap((table) => table.every?.rules ?? []));
    rules = [...ranked(checker, node, [...own]), ...ranked(checker, node, [...every])];
    blocks = [
      ...new Set(
        rules.flatMap(({ children, props }) =>
          [children ?? [], { nodes: childForms(props) }].flat(),
        ),
      ),
    ];
    budget.spend(
      blocks.reduce((sum, { nodes, tags = [] }) => sum + 1 + nodes.length + tags.length, 0),
    );
  }
  return { rules, blocks };
}

/** The nearest first. Those that the node's annotation or arguments rule out are dropped. */
function ranked(checker: Checker, node: TreeNode, rules: NodeRule[]): NodeRule[] {
  if (rules.length < 2) return rules;
  // The node is being typed, so what it lacks says nothing.
  const { name, nameSpan, type, entries } = node;
  const typed: TreeNode = { name, nameSpan, type, entries, children: [], incomplete: true };
  const distances = new Map(rules.map((rule) => [rule, checker.distanceFrom(typed, rule)]));
  const sorted = rules.toSorted((a, b) => distances.get(a)! - distances.get(b)!);
  const possible = sorted.filter((rule) => distances.get(rule)! < DISTANCE.limit);
  return possible.length > 0 ? possible : sorted;
}

/** A schema that is too costly to ask has no answer. */
function withinBudget<T>(find: (budget: Budget) => T[]): T[] {
  try {
    return find(Budget.forText(0));
  } catch (error) {
    if (error instanceof OverBudget) return [];
    throw error;
  }
}
