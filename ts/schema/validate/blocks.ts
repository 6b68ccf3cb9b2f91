import { cached } from "../cache.js";
import type { Budget } from "../limits.js";
import type { ChildrenRule, Constraints, GroupRule, NodeRule } from "../model.js";
import type { TreeNode } from "../../data/located.js";
import type { Body } from "./body.js";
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
import { admits, wrongAnnotation } from "./values.js";

/** Sets of alternatives that all apply to one node. */
export type Layers = (readonly NodeRule[])[];

/** The block of a rule that allows no children. */
export const NO_CHILDREN: ChildrenRule = { nodes: NO_RULES };

const namesIn = /* @__PURE__ */ cached((group: GroupRule) => new Set(group.names));

/** Counts a node in its block, reports it if it does not belong, and checks it against its rules. */
export function checkChild(
  checker: Checker,
  body: Body,
  block: ChildrenRule,
  node: TreeNode,
): void {
  const { budget } = checker;
  const { name, nameSpan } = node;
  const layers: Layers = [];
  const declared: ReadonlySet<string>[] = [];
  const table = nodeTable(block.nodes);
  const named = table.named.get(name);
  const isProperty = !named && addPropertyForm(checker, body, node, layers);
  if (named) addLayer(body, node, [named], layers);
  else if (!isProperty) {
    const others = othersFor(table, name, budget).filter(({ rules }) => {
      const { declaredBy } = rules[0]!;
      if (declaredBy) declared.push(checker.declarations.namesOf(declaredBy));
      return !declaredBy || declared.at(-1)!.has(name);
    });
    addLayer(body, node, others, layers);
  }
  if (table.every) addLayer(body, node, [table.every], layers);
  const tagged = node.type !== undefined && addTagLayers(checker, body, block, node, layers);

  for (const group of block.groups ?? NO_RULES) {
    budget.spend(1);
    if (namesIn(group).has(name) || (group.otherNames && !named && !isProperty)) {
      body.count(group, nameSpan, group, group.max ?? Infinity);
    }
  }
  if (layers.length === 0 && !isOpenTo(block, name, budget)) {
    if (!body.rules.some((rule) => rule !== body.rule && admitsChild(rule, name, budget)))
      body.unknown("node", name, nameSpan, declared);
    return;
  }
  if (node.type !== undefined && !tagged) checkAnnotation(checker, block, node, layers);
  if (layers.length > 0) checker.checkLayers(node, layers, isProperty ? body.rule! : block);
}

function addLayer(
  body: Body,
  node: TreeNode,
  found: readonly Alternatives<NodeRule>[],
  layers: Layers,
): void {
  if (found.length === 0) return;
  for (const one of found) {
    if (one.min > 0 || one.max < Infinity) body.count(one, node.nameSpan, one, one.max);
  }
  const rules = found.length === 1 ? found[0]!.rules : found.map((one) => one.rules[0]!);
  const { unique } = rules[0]!;
  if (unique !== undefined) body.countUnique(node, unique);
  layers.push(rules);
}

/** Whether the node stands for one of its parent's properties. */
function addPropertyForm(
  { budget }: Checker,
  body: Body,
  { name, nameSpan }: TreeNode,
  layers: Layers,
): boolean {
  const props = body.rule?.props;
  if (!props || childForms(props).length === 0) return false;
  const table = propTable(props);
  const named = table.named.get(name);
  const found = named
    ? [named]
    : [...othersFor(table, name, budget), ...(table.every ? [table.every] : [])];
  const rules = found.flatMap((one) => one.rules).filter(({ orChild }) => orChild);
  budget.spend(found.reduce((sum, one) => sum + one.rules.length, 0));
  if (rules.length === 0) return false;
  body.giveProperty(found, name, nameSpan);
  layers.push(rules.map(asChild));
  return true;
}

/** Whether a `tag` rule allows the node's annotation on it. One that lists no nodes allows it on all. */
function addTagLayers(
  { budget }: Checker,
  body: Body,
  block: ChildrenRule,
  node: TreeNode,
  layers: Layers,
): boolean {
  const before = layers.length;
  let allowed = false;
  for (const { name, children } of block.tags ?? NO_RULES) {
    budget.spend(1);
    if (name !== undefined && name !== node.type) continue;
    const table = nodeTable(children.nodes);
    const named = table.named.get(node.name);
    addLayer(body, node, named ? [named] : othersFor(table, node.name, budget), layers);
    if (table.every) addLayer(body, node, [table.every], layers);
    const listsNone =
      children.nodes.length === 0 && !children.nodeNames && children.otherNodesAllowed !== false;
    allowed ||= listsNone || isOpenTo(children, node.name, budget);
  }
  return allowed || layers.length > before;
}

/** An annotation that a node's own rule speaks of is checked with that rule. */
function checkAnnotation(
  checker: Checker,
  block: ChildrenRule,
  node: TreeNode,
  layers: Layers,
): void {
  if (block.otherTagsAllowed ?? checker.document.children.otherTagsAllowed) return;
  if (admits(block.tagNames, node.type!, checker.budget)) return;
  if (layers.some((rules) => rules.some(({ tag }) => tag))) return;
  const choices = (block.tags ?? []).flatMap(({ name }) =>
    name === undefined ? [] : [{ value: name }],
  );
  const isListed = choices.some(({ value }) => value === node.type);
  const known: Constraints = isListed ? {} : { alternatives: [{ choices }, block.tagNames ?? {}] };
  checker.path.push(node.name);
  checker.annotation(node, wrongAnnotation(known, node.type), known);
  checker.path.pop();
}

function isOpenTo(block: ChildrenRule, name: string, budget: Budget): boolean {
  return block.otherNodesAllowed === true || admits(block.nodeNames, name, budget);
}

function admitsChild(
  { children = NO_CHILDREN, props }: NodeRule,
  name: string,
  budget: Budget,
): boolean {
  budget.spend(1);
  const tables = [nodeTable(children.nodes), nodeTable(childForms(props))];
  return (
    isOpenTo(children, name, budget) ||
    tables.some((table) => table.every ?? rulesFor(table, name, budget))
  );
}
