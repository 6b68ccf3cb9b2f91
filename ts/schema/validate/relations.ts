/* `requires` and `excludes`, which tie a part of a node to its other parts. */
import type { TreeNode } from "../../data/located.js";
import type { Span } from "../../diagnostics/diagnostic.js";
import { oneOf, quote } from "../../diagnostics/wording.js";
import type { Related } from "../model.js";
import { NO_RULES, nodeTable, propTable } from "./names.js";
import type { PartCounter } from "./part-counter.js";

/** A property or child whose rules all have `requires` or `excludes`. */
export interface Dependent {
  rules: readonly Related[];
  name: string;
  at: Span;
}

/** Whether a rule depends on other parts. */
export function hasRelations({ requires, excludes }: Related): boolean {
  return requires !== undefined || excludes !== undefined;
}

/** Reports each dependent that none of its rules allows beside the other parts of its parent. */
export function checkRelations(
  { checker, node, rule }: PartCounter,
  children: Iterable<TreeNode>,
  dependents: readonly Dependent[],
): void {
  const block = node ? rule!.children : checker.document.children;
  const tables = [nodeTable(block?.nodes ?? NO_RULES), propTable(rule?.props ?? NO_RULES)];
  const mainName = (name: string): string =>
    (tables[0]!.named.get(name) ?? tables[1]!.named.get(name))?.names[0] ?? name;
  const given = new Map<string, Span>();
  for (const { key, keySpan, valueSpan } of node?.entries ?? [])
    if (key !== undefined) given.set(mainName(key), keySpan ?? valueSpan);
  for (const { name, nameSpan } of children)
    if (!given.has(mainName(name))) given.set(mainName(name), nameSpan);
  const isGiven = (name: string): boolean => {
    checker.budget.spend(1);
    return given.has(mainName(name));
  };
  /** Two parts that exclude each other are one mistake. */
  const reported = new Set<string>();

  for (const { rules, name, at } of dependents) {
    checker.nearestOf(rules, ({ requires = [], excludes = [] }) => {
      for (const names of requires) {
        if (names.some(isGiven) || checker.options.countIncluded?.(node, names)) continue;
        const message = `${quote(name)} needs ${oneOf(names.map(quote))}`;
        checker.refuse(at, message, { code: "kdl::missing-field" });
      }
      const other = excludes.find(isGiven);
      if (other === undefined || reported.has(mainName(other))) return;
      if (!checker.trying) reported.add(mainName(name));
      const message = `${quote(name)} cannot be used with ${quote(other)}`;
      checker.refuse(at, message, { other: given.get(mainName(other)) });
    });
  }
}
