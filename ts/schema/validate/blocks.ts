import { cached } from "../cache.js";
import type { Budget } from "../limits.js";
import type { ChildrenRule, Constraints, GroupRule, NodeRule } from "../model.js";
import type { TreeNode } from "../../data/located.js";
import type { Checker } from "./checker.js";
import {
  asChild,
  childForms,
  NO_RULES,
  nodeTable,
  othersFor,
  propTable,
  rulesFor,
  type Alternatives,
} from "./names.js";
import type { PartCounter } from "./part-counter.js";
import { admits, wrongAnnotation } from "./values.js";

/** The sets of alternatives that apply to one node. It must pass one rule of each set. */
export type RuleSets = (readonly NodeRule[])[];

/** The block of a rule that allows no children. */
export const NO_CHILDREN: ChildrenRule = { nodes: NO_RULES };

const namesIn = /* @__PURE__ */ cached((group: GroupRule) => new Set(group.names));

/** Counts a node in its block, reports it if it does not belong, and checks it against its rules. */
export function checkChild(counter: PartCounter, block: ChildrenRule, node: TreeNode): void {
  const { checker } = counter;
  const { budget } = checker;
  const { name, nameSpan } = node;
  const table = nodeTable(block.nodes);
  const named = table.named.get(name);
  const ruleSets: RuleSets = [];
  const declared: ReadonlySet<string>[] = [];
  const isProperty = !named && addPropertyForm(counter, node, ruleSets);
  // The app does not read a repeat that it ignores, so nothing in it is a mistake.
  if (isProperty && ruleSets.length === 0) return;
  if (named) {
    if (addRuleSet(counter, node, [named], ruleSets)) return;
  } else if (!isProperty) {
    // A rule with `declaredBy` takes only the names that the document declares.
    const others = othersFor(table, name, budget).filter(({ rules }) => {
      const names = rules[0]!.declaredBy && checker.declaredNames(rules[0]!.declaredBy);
      if (names) declared.push(names);
      return !names || names.has(name);
    });
    if (addRuleSet(counter, node, others, ruleSets)) return;
  }
  if (table.every && (ruleSets.length > 0 || passes(block.nodeNames, name, budget)))
    addRuleSet(counter, node, [table.every], ruleSets);
  const tagged = node.type !== undefined && addTagRuleSets(counter, block, node, ruleSets);

  for (const group of block.groups ?? NO_RULES) {
    budget.spend(1);
    if (namesIn(group).has(name) || (group.otherNames && !named && !isProperty)) {
      counter.count(group, nameSpan, group, group.max ?? Infinity);
    }
  }
  if (ruleSets.length === 0 && !isOpenTo(block, name, budget)) {
    const isKnown = (rule: NodeRule) => rule !== counter.rule && admitsChild(rule, name, budget);
    if (!counter.otherRules.some(isKnown)) counter.unknown("node", name, nameSpan, declared);
    return;
  }
  if (node.type !== undefined && !tagged) checkAnnotation(checker, block, node, ruleSets);
  if (ruleSets.length > 0)
    checker.checkRuleSets(node, ruleSets, isProperty ? counter.rule! : block);
}

/** Counts a node and adds its rules. Says whether it is a repeat that the app ignores. */
function addRuleSet(
  counter: PartCounter,
  node: TreeNode,
  found: readonly Alternatives<NodeRule>[],
  ruleSets: RuleSets,
): boolean {
  if (found.length === 0) return false;
  const rules = found.length === 1 ? found[0]!.rules : firstRules(found);
  let isIgnored = rules[0]!.unique !== undefined && counter.countUnique(node, rules[0]!);
  for (const one of found) {
    if (one.min === 0 && one.max === Infinity) continue;
    if (counter.count(one, node.nameSpan, one, one.max, one.rules[0])) isIgnored = true;
  }
  if (!isIgnored) counter.noteDependent(rules, node.name, node.nameSpan);
  ruleSets.push(rules);
  return isIgnored;
}

const lastFirstRules = /* @__PURE__ */ new WeakMap<object, readonly NodeRule[]>();

/** The rule of each `otherNames` entry. An equal list is reused, so that its index is built once. */
function firstRules(found: readonly Alternatives<NodeRule>[]): readonly NodeRule[] {
  const last = lastFirstRules.get(found[0]!);
  if (last?.length === found.length && found.every(({ rules }, at) => rules[0] === last[at]))
    return last;
  const rules = found.map((one) => one.rules[0]!);
  lastFirstRules.set(found[0]!, rules);
  return rules;
}

/** Whether the node stands for one of its parent's properties. An ignored repeat adds no rules. */
function addPropertyForm(counter: PartCounter, node: TreeNode, ruleSets: RuleSets): boolean {
  const props = counter.rule?.props;
  if (!props || childForms(props).length === 0) return false;
  const { budget } = counter.checker;
  const { name, nameSpan } = node;
  const table = propTable(props);
  const named = table.named.get(name);
  const found = named
    ? [named]
    : [...othersFor(table, name, budget), ...(table.every ? [table.every] : [])];
  const rules = found.flatMap((one) => one.rules).filter(({ orChild }) => orChild);
  budget.spend(found.reduce((sum, one) => sum + one.rules.length, 0));
  if (rules.length === 0) return false;
  if (!counter.countProperty(found, name, nameSpan)) ruleSets.push(rules.map(asChild));
  return true;
}

/** Whether a `tag` rule allows the node's annotation on it. One that lists no nodes allows it on all. */
function addTagRuleSets(
  counter: PartCounter,
  block: ChildrenRule,
  node: TreeNode,
  ruleSets: RuleSets,
): boolean {
  const { budget } = counter.checker;
  const before = ruleSets.length;
  let allowed = false;
  for (const { name, children } of block.tags ?? NO_RULES) {
    budget.spend(1);
    if (name === undefined ? !admitsTag(block, node.type!, budget) : name !== node.type) continue;
    const table = nodeTable(children.nodes);
    const named = table.named.get(node.name);
    addRuleSet(counter, node, named ? [named] : othersFor(table, node.name, budget), ruleSets);
    if (table.every && (named || passes(children.nodeNames, node.name, budget)))
      addRuleSet(counter, node, [table.every], ruleSets);
    const listsNone =
      children.nodes.length === 0 && !children.nodeNames && children.otherNodesAllowed !== false;
    allowed ||= listsNone || isOpenTo(children, node.name, budget);
  }
  return allowed || ruleSets.length > before;
}

/** Checks an annotation against the block, unless the node's own rule has a `tag` for it. */
function checkAnnotation(
  checker: Checker,
  block: ChildrenRule,
  node: TreeNode,
  ruleSets: RuleSets,
): void {
  const isOpen = block.otherTagsAllowed ?? checker.document.children.otherTagsAllowed;
  if (block.tagNames ? admits(block.tagNames, node.type!, checker.budget) : isOpen) return;
  if (ruleSets.some((rules) => rules.some(({ tag }) => tag))) return;
  const choices = (block.tags ?? []).flatMap(({ name }) =>
    name === undefined ? [] : [{ value: name }],
  );
  const isListed = choices.some(({ value }) => value === node.type);
  const known: Constraints = isListed ? {} : { alternatives: [{ choices }, block.tagNames ?? {}] };
  checker.path.push(node);
  checker.annotation(node, wrongAnnotation(known, node.type), known);
  checker.path.pop();
}

/** Whether an annotation has a `tag` rule of its own, or else passes any `tag-names`. */
function admitsTag({ tags, tagNames }: ChildrenRule, type: string, budget: Budget): boolean {
  if (passes(tagNames, type, budget)) return true;
  budget.spend(tags!.length);
  return tags!.some(({ name }) => name === type);
}

/** Whether a block admits a name that has no rule. `node-names` overrides `other-nodes-allowed`. */
function isOpenTo(block: ChildrenRule, name: string, budget: Budget): boolean {
  return block.nodeNames ? admits(block.nodeNames, name, budget) : block.otherNodesAllowed === true;
}

/** Whether a name passes `node-names` or `tag-names`, which may be absent. */
function passes(names: Constraints | undefined, name: string, budget: Budget): boolean {
  return names === undefined || admits(names, name, budget);
}

function admitsChild(rule: NodeRule, name: string, budget: Budget): boolean {
  const { children = NO_CHILDREN, props } = rule;
  budget.spend(1);
  const tables = [nodeTable(children.nodes), nodeTable(childForms(props))];
  return (
    isOpenTo(children, name, budget) ||
    tables.some((table) => (table.every && !children.nodeNames) || rulesFor(table, name, budget))
  );
}
