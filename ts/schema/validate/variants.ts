/*
 * Chooses among the many rules of one node by a discriminator, without trying each: the annotation,
 * an argument, the value of a property or child, or which required property or child is there.
 */
import type { TreeNode } from "../../data/located.js";
import type { Value } from "../../syntax/value.js";
import { cached } from "../cache.js";
import type { Budget } from "../limits.js";
import type { Constraints, NodeRule, ValueRule } from "../model.js";
import { NO_RULES, nodeTable, propTable } from "./names.js";
import { keyOf } from "./values.js";

/** Up to this many rules are simply all tried. */
const FEW = 8;

/** Where a discriminator is: an argument's index, `=` and the name of a part, or one of these two. */
type DiscriminatorKey = number | string;
const ANNOTATION = "annotation";
const PART_NAME = "name";

interface VariantIndex {
  slot: DiscriminatorKey;
  byValue: Map<Value, NodeRule[]>;
  /** The rules that take any value in the slot. */
  open: NodeRule[];
  /** Stands for all of `byValue` where the node has none of its values, and lists them. */
  summary: NodeRule;
}

/** The rules that a node could pass. If it can pass none, they are those that explain why. */
export function candidatesFor(
  rules: readonly NodeRule[],
  node: TreeNode,
  budget: Budget,
): readonly NodeRule[] {
  const index = rules.length > FEW && !node.incomplete && indexOf(rules);
  if (!index) return rules;
  const values = valuesIn(node, index.slot, budget);
  if (values.includes(undefined)) return rules;
  const found = new Set<NodeRule>();
  for (const value of new Set(values)) {
    const bucket = index.byValue.get(keyOf(value as Value)) ?? NO_RULES;
    for (const rule of candidatesFor(bucket, node, budget)) found.add(rule);
  }
  return [
    ...(found.size > 0 ? found : [index.summary]),
    ...candidatesFor(index.open, node, budget),
  ];
}

function valuesIn(node: TreeNode, slot: DiscriminatorKey, budget: Budget): (Value | undefined)[] {
  const { type, entries } = node;
  budget.spend(1 + entries.length);
  if (slot === ANNOTATION) return type === undefined ? [] : [type];
  if (typeof slot === "number") return argumentValues(node).slice(slot, slot + 1);
  const parts = [
    ...entries.flatMap(({ key, value }) => (key === undefined ? [] : [{ name: key, value }])),
    ...Array.from(node.children, (child) => ({
      name: child.name,
      value: [...argumentValues(child), null][0],
    })),
  ];
  budget.spend(parts.length);
  if (slot === PART_NAME) return parts.map(({ name }) => name);
  return parts.filter(({ name }) => `=${name}` === slot).map(({ value }) => value);
}

function argumentValues({ entries }: TreeNode): (Value | undefined)[] {
  return entries.filter(({ key }) => key === undefined).map(({ value }) => value);
}

/** The index on the slot that leaves the fewest rules to try, if one halves them. */
const indexOf = /* @__PURE__ */ cached((rules: readonly NodeRule[]): VariantIndex | false => {
  const slots = new Map<DiscriminatorKey, Map<NodeRule, readonly Value[]>>();
  const uses = new Map<string, number>();
  const required = rules.map(requiredParts);
  for (const [name] of required.flat()) uses.set(name, (uses.get(name) ?? 0) + 1);
  rules.forEach((rule, at) => {
    const note = (slot: DiscriminatorKey, values: readonly Value[] | undefined): void => {
      if (values) slots.set(slot, (slots.get(slot) ?? new Map()).set(rule, values));
    };
    if (rule.tag?.required) note(ANNOTATION, listed(rule.tag));
    let position = 0;
    for (const value of rule.values) {
      if (value.min) note(position, listed(value));
      if ((value.min ?? 0) !== value.max) break;
      position += value.max;
    }
    for (const [name, value] of required[at]!) note(`=${name}`, value && listed(value));
    const [rarest] = required[at]!.toSorted(([a], [b]) => uses.get(a)! - uses.get(b)!);
    note(PART_NAME, rarest && [rarest[0]]);
  });

  let best: VariantIndex | false = false;
  let fewest = rules.length / 2;
  for (const [slot, valuesOf] of slots) {
    const byValue = new Map<Value, NodeRule[]>();
    let largest = 0;
    for (const [rule, values] of valuesOf) {
      for (const value of values.map(keyOf)) {
        if (!byValue.has(value)) byValue.set(value, []);
        largest = Math.max(largest, byValue.get(value)!.push(rule));
      }
    }
    const toTry = largest + rules.length - valuesOf.size;
    if (toTry > fewest) continue;
    fewest = toTry - 1;
    const open = rules.filter((rule) => !valuesOf.has(rule));
    best = { slot, byValue, open, summary: summaryRule(slot, [...byValue.keys()]) };
  }
  return best;
});

/** The properties and children that a rule requires by one name, each with the rule of its value. */
function requiredParts({ props, children }: NodeRule): [string, Constraints | undefined][] {
  return [...propTable(props).needed, ...nodeTable(children?.nodes ?? NO_RULES).needed].flatMap(
    ({ names, rules: [rule, ...others] }) => {
      const isChild = "values" in rule!;
      const value = isChild ? rule.values.find(({ min }, at) => at === 0 && min) : rule;
      const isPlain = others.length === 0 && !rule!.ignores;
      return names.length === 1 ? [[names[0]!, isPlain ? value : undefined]] : [];
    },
  );
}

/** The only values that pass, if they are listed exactly. */
function listed({ choices, ignoreCase, tolerated }: Constraints): Value[] | undefined {
  return ignoreCase || tolerated ? undefined : choices?.map(({ value }) => value);
}

/** A rule that asks for one of some values in a slot, and for nothing else. */
function summaryRule(slot: DiscriminatorKey, values: readonly Value[]): NodeRule {
  const choices = values.map((value) => ({ value }));
  const children = { nodes: NO_RULES, otherNodesAllowed: true, otherTagsAllowed: true };
  const rest: ValueRule = {};
  const rule: NodeRule = { values: [rest], props: NO_RULES, otherPropsAllowed: true, children };
  if (slot === ANNOTATION) return { ...rule, tag: { choices, required: true } };
  if (slot === PART_NAME)
    return { ...rule, children: { ...children, groups: [{ names: values as string[], min: 1 }] } };
  if (typeof slot === "string")
    return { ...rule, props: [{ name: slot.slice(1), choices, required: true, orChild: true }] };
  return { ...rule, values: [{ min: slot, max: slot }, { choices, min: 1, max: 1 }, rest] };
}
