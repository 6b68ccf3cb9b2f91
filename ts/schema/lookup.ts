/* What a schema allows at a place, for the editor tools. A path is the nodes from the top level down. */
import { Budget, withinBudget } from "./limits.js";
import { rulesOf, type NodeRule, type PropRule, type Schema, type ValueRule } from "./model.js";
import type { TreeNode } from "../data/located.js";
import { Checker } from "./validate/checker.js";
import { uniqueKey } from "./validate/identity.js";
import { childForms, nodeTable, propTable, rulesFor } from "./validate/names.js";
import { DISTANCE } from "./validate/reporter.js";

export { choicesOf, expectedOf, hintOf, limitsOf } from "./expected.js";

/** The rules for the last node of a path, the one that it comes nearest to first. */
export function rulesAt(schema: Schema, path: readonly TreeNode[]): NodeRule[] {
  return askSchema((budget) => walk(schema, path, budget, ranked));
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

/**
 * Of {@link rulesAt}, those that fit best when the children along the path count too. An empty path
 * gives a rule whose children are the top level. `length` is the text's, for the limit on work.
 */
export function nearestRulesAt(
  schema: Schema,
  path: readonly TreeNode[],
  length: number,
): NodeRule[] {
  if (path.length === 0) return [{ values: [], props: [], children: rulesOf(schema).children }];
  return askSchema((budget) => walk(schema, path, budget, nearest), length);
}

/** The rules for a node's children, with those that stand for its properties. */
export function childRulesOf({ children, props }: NodeRule): NodeRule[] {
  return [...(children?.nodes ?? []), ...childForms(props)];
}

/** Says how far a node is from a rule: 0 if validation would find nothing. */
export type DistanceMeter = (node: TreeNode, rule: NodeRule) => number;

/** A meter for the document whose top level is `roots`. It throws once the budget is spent. */
export function distanceMeter(
  schema: Schema,
  roots: Iterable<TreeNode>,
  budget: Budget,
  completing = false,
): DistanceMeter {
  const checker = new Checker(rulesOf(schema), roots, budget, { completing });
  return (node, rule) => checker.distanceFrom(node, rule);
}

/** The rules for a node's properties: all of them, or those that apply to one key. */
export function propRulesOf(rules: readonly NodeRule[], key?: string): PropRule[] {
  return askSchema((budget) => {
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
  return askSchema((budget) => {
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
  choose: typeof ranked,
): NodeRule[] {
  const measure = distanceMeter(schema, path.slice(0, 1), budget);
  let rules: NodeRule[] = [];
  let blocks = [rulesOf(schema).children];
  for (const node of path) {
    const { name, type } = node;
    const tagged = blocks.flatMap(({ tags = [] }) =>
      tags
        .filter((tag) => type !== undefined && (tag.name ?? type) === type)
        .map((tag) => tag.children),
    );
    const tables = [...blocks, ...tagged].map(({ nodes }) => nodeTable(nodes));
    const found = tables.flatMap((table) => rulesFor(table, name, budget) ?? []);
    // As in validation, a property's child form is not among a block's other names.
    const isProperty = rules.some(({ props }) =>
      rulesFor(nodeTable(childForms(props)), name, budget)?.some((rule) => !rule.otherNames),
    );
    const own = new Set(isProperty ? found.filter((rule) => !rule.otherNames) : found);
    const every = new Set(tables.flatMap((table) => table.every?.rules ?? []));
    rules = [...choose(measure, node, [...own]), ...choose(measure, node, [...every])];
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
  return rules;
}

/** The nearest first. Those that the node's annotation or arguments rule out are dropped. */
function ranked(measure: DistanceMeter, node: TreeNode, rules: NodeRule[]): NodeRule[] {
  if (rules.length < 2) return rules;
  // The node is being typed, so what it lacks says nothing.
  const { name, nameSpan, type, entries } = node;
  const typed: TreeNode = { name, nameSpan, type, entries, children: [], incomplete: true };
  const distances = new Map(rules.map((rule) => [rule, measure(typed, rule)]));
  const sorted = rules.toSorted((a, b) => distances.get(a)! - distances.get(b)!);
  const possible = sorted.filter((rule) => distances.get(rule)! < DISTANCE.limit);
  return possible.length > 0 ? possible : sorted;
}

/** The rules that a node, with its children, is nearest to. */
function nearest(measure: DistanceMeter, node: TreeNode, rules: NodeRule[]): NodeRule[] {
  if (rules.length < 2) return rules;
  const distances = rules.map((rule) => measure(node, rule));
  const least = distances.reduce((one, other) => Math.min(one, other));
  return rules.filter((_rule, index) => distances[index] === least);
}

/** A schema that is too costly to ask has no answer. */
function askSchema<T>(find: (budget: Budget) => T[], length = 0): T[] {
  return withinBudget([], () => find(Budget.forText(length)));
}
