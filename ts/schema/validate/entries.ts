import { quote, show } from "../../diagnostics/wording.js";
import type { Value } from "../../syntax/value.js";
import { expectedOf } from "../expected.js";
import type { Constraints, NodeRule, PropRule, ValueRule } from "../model.js";
import type { TreeEntry, TreeNode } from "../../data/located.js";
import { distributeArguments } from "./arguments.js";
import type { Checker } from "./checker.js";
import { adviceOn, othersFor, propTable } from "./names.js";
import type { PartCounter } from "./part-counter.js";
import { DISTANCE } from "./reporter.js";
import { admits, choiceFor, mismatchOf } from "./values.js";

/** Checks a node's arguments against a rule's. */
export function checkArguments(checker: Checker, node: TreeNode, rule: NodeRule): void {
  const { entries } = node;
  const { values } = rule;
  if (values.length === 0 && entries.length === 0) return;
  const args = entries.every(isArgument) ? entries : entries.filter(isArgument);
  const shares = distributeArguments(values, args, checker.budget);
  let at = 0;
  for (let index = 0; index < values.length; index++) {
    const value = values[index]!;
    const share = shares[index]!;
    for (const end = at + share; at < end; at++) checkValue(checker, value, args[at]!);
    const missing = (value.min ?? 0) - share;
    if (missing <= 0 || node.incomplete) continue;
    const one = args.length > 0 || values.length > 1 ? "an argument" : "the argument";
    const count = missing > 1 ? `${missing} arguments` : one;
    const distance = isTolerated(checker, value, null) ? DISTANCE.warning : DISTANCE.argument;
    checker.missing(() => `${count} of ${quote(node.name)}: ${expectedOf(value)}`, node, distance);
  }
  for (; at < args.length; at++)
    if (args[at]!.value !== undefined)
      checker.extraArgument(args[at]!, rule.ignores?.includes("arguments") === true);
}

function isArgument({ key }: TreeEntry): boolean {
  return key === undefined;
}

/** Checks a node's properties. Of those with one key, only the last counts. */
export function checkProperties(counter: PartCounter, node: TreeNode, rule: NodeRule): void {
  let props: Map<string, TreeEntry> | undefined;
  for (const entry of node.entries)
    if (entry.key !== undefined) (props ??= new Map()).set(entry.key, entry);
  if (!props) return;
  const { checker } = counter;
  const table = propTable(rule.props);
  for (const [key, entry] of props) {
    const at = entry.keySpan ?? entry.valueSpan;
    const named = table.named.get(key);
    const found = named ? [named] : othersFor(table, key, checker.budget);
    const rules = named?.rules ?? found.map((other) => other.rules[0]!);
    const check = (prop: PropRule): void => checkValue(checker, prop, entry);
    if (rules.length > 0) {
      counter.countProperty(found, key, at);
      checker.nearestOf(rules, check);
    }
    if (table.every && (rules.length > 0 || admitsKey(checker, rule, key))) {
      counter.countProperty([table.every], key, rules.length > 0 ? undefined : at);
      checker.nearestOf(table.every.rules, check);
    } else if (
      rules.length === 0 &&
      ![rule, ...counter.otherRules].some((other) => admitsKey(checker, other, key))
    ) {
      counter.unknown("property", key, at);
    }
  }
}

function admitsKey({ budget }: Checker, rule: NodeRule, key: string): boolean {
  budget.spend(1);
  const table = propTable(rule.props);
  const isOpen = rule.propNames
    ? admits(rule.propNames, key, budget)
    : rule.otherPropsAllowed || table.every !== undefined;
  return isOpen || table.named.has(key) || othersFor(table, key, budget).length > 0;
}

function checkValue(checker: Checker, rule: PropRule | ValueRule, entry: TreeEntry): void {
  const { key, keySpan, value, valueSpan } = entry;
  const keyAdvice = adviceOn(rule, key);
  if (keyAdvice !== undefined) {
    const what = key === undefined ? "this argument" : quote(key);
    checker.deprecated(what, keyAdvice, keySpan ?? valueSpan);
  }
  if (value === undefined) return;
  const notation = checker.notationOf(entry);
  const mismatch = mismatchOf(rule, value, entry.type, checker.budget, notation);
  if (mismatch && isTolerated(checker, rule, value, notation))
    return checker.mismatch(mismatch, rule, entry, DISTANCE.warning);
  if (mismatch) {
    // A property with one allowed value tells alternatives apart, as an argument does.
    const tellsApart = key === undefined || rule.choices?.length === 1;
    const distance = tellsApart ? DISTANCE[mismatch.level] : DISTANCE.propertyValue;
    return checker.mismatch(mismatch, rule, entry, distance);
  }
  const advice = deprecationOf(checker, rule, entry);
  if (advice !== undefined) checker.deprecated(show(value), advice, valueSpan);
}

/** Whether the app accepts a value that fails its rule. A missing value counts as null. */
function isTolerated(
  { budget }: Checker,
  { tolerated }: Constraints,
  value: Value,
  notation?: Constraints["notation"],
): boolean {
  return tolerated !== undefined && !mismatchOf(tolerated, value, undefined, budget, notation);
}

/** What the schema says of the choice that a valid value is, if that is deprecated. */
function deprecationOf(checker: Checker, rule: Constraints, entry: TreeEntry): string | undefined {
  const { choices, alternatives } = rule;
  if (choices) return choiceFor(rule, entry.value!, checker.budget)?.deprecated;
  const taken = alternatives?.find(
    (one) => !mismatchOf(one, entry.value!, entry.type, checker.budget),
  );
  return taken && deprecationOf(checker, taken, entry);
}
