import { quote, show } from "../../diagnostics/wording.js";
import { expectedOf } from "../expected.js";
import type { Constraints, NodeRule, PropRule, ValueRule } from "../model.js";
import type { TreeEntry, TreeNode } from "../../data/located.js";
import { sharesOf } from "./arguments.js";
import type { Body } from "./body.js";
import type { Checker } from "./checker.js";
import { othersFor, propTable } from "./names.js";
import { DISTANCE } from "./reporter.js";
import { admits, choiceFor, mismatchOf } from "./values.js";

/** Checks a node's arguments against a rule's. */
export function checkArguments(checker: Checker, node: TreeNode, { values }: NodeRule): void {
  const { entries } = node;
  if (values.length === 0 && entries.length === 0) return;
  const args = entries.every(isArgument) ? entries : entries.filter(isArgument);
  const shares = sharesOf(values, args, checker.budget);
  let at = 0;
  for (let index = 0; index < values.length; index++) {
    const rule = values[index]!;
    const share = shares[index]!;
    for (const end = at + share; at < end; at++) checkValue(checker, rule, args[at]!);
    const lacking = (rule.min ?? 0) - share;
    if (lacking <= 0 || node.incomplete) continue;
    const count =
      lacking > 1
        ? `${lacking} arguments`
        : args.length > 0 || values.length > 1
          ? "an argument"
          : "the argument";
    checker.missing(
      () => `${count} of ${quote(node.name)}: ${expectedOf(rule)}`,
      node,
      DISTANCE.argument,
    );
  }
  for (; at < args.length; at++)
    if (args[at]!.value !== undefined) checker.extraArgument(args[at]!);
}

function isArgument({ key }: TreeEntry): boolean {
  return key === undefined;
}

/** Checks a node's properties. Of those with one key, only the last counts. */
export function checkProperties(
  checker: Checker,
  body: Body,
  node: TreeNode,
  rule: NodeRule,
): void {
  let props: Map<string, TreeEntry> | undefined;
  for (const entry of node.entries)
    if (entry.key !== undefined) (props ??= new Map()).set(entry.key, entry);
  if (!props) return;
  const { budget } = checker;
  const table = propTable(rule.props);
  for (const [key, entry] of props) {
    const at = entry.keySpan ?? entry.valueSpan;
    const named = table.named.get(key);
    const found = named ? [named] : othersFor(table, key, budget);
    const rules = named?.rules ?? found.map((other) => other.rules[0]!);
    const check = (prop: PropRule): void => checkValue(checker, prop, entry);
    if (rules.length > 0) {
      body.giveProperty(found, key, at);
      checker.nearestOf(rules, check);
    }
    if (table.every) {
      body.giveProperty([table.every], key, rules.length > 0 ? undefined : at);
      checker.nearestOf(table.every.rules, check);
    } else if (rules.length === 0 && !body.rules.some((other) => admitsKey(checker, other, key))) {
      body.unknown("property", key, at);
    }
  }
}

function admitsKey({ budget }: Checker, rule: NodeRule, key: string): boolean {
  budget.spend(1);
  if (rule.otherPropsAllowed || admits(rule.propNames, key, budget)) return true;
  const table = propTable(rule.props);
  return (
    table.every !== undefined || table.named.has(key) || othersFor(table, key, budget).length > 0
  );
}

function checkValue(checker: Checker, rule: PropRule | ValueRule, entry: TreeEntry): void {
  const { key, keySpan, value, valueSpan } = entry;
  if (rule.deprecated !== undefined) {
    checker.deprecated(
      key === undefined ? "this argument" : quote(key),
      rule.deprecated,
      keySpan ?? valueSpan,
    );
  }
  if (value === undefined) return;
  const mismatch = mismatchOf(rule, value, entry.type, checker.budget);
  if (mismatch) {
    // A property with one allowed value tells alternatives apart, as an argument does.
    const tellsApart = key === undefined || rule.choices?.length === 1;
    checker.mismatch(
      mismatch,
      rule,
      entry,
      tellsApart ? DISTANCE[mismatch.level] : DISTANCE.propertyValue,
    );
    return;
  }
  const advice = deprecationOf(checker, rule, entry);
  if (advice !== undefined) checker.deprecated(show(value), advice, valueSpan);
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
