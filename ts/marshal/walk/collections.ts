import { isRequired } from "../plan/absent.js";
import type { Plan } from "../plan/plan.js";
import {
  afterArgument,
  ANY_COUNT,
  ANY_PROPERTIES,
  blockOf,
  EMPTY,
  ONE,
  type Arguments,
  type Block,
  type Form,
  type Nodes,
  type Properties,
} from "./form.js";
import { formsOf, itemNodes } from "./index.js";

/** The form of a list. */
export function listForm(plan: Plan, isRoot: boolean): Form {
  const item = plan.item!;
  return {
    args: item.isScalar ? [{ value: { plan: item }, ...ANY_COUNT }] : [],
    props: plan.spec.tag.pairs ? [ANY_PROPERTIES] : [],
    block: blockOf(itemNodes(item, isRoot), ANY_COUNT),
  };
}

/** How many of a tuple's items must be written. */
export function neededItems({ items }: Plan): number {
  return items.findLastIndex((item) => isRequired(item, false)) + 1;
}

/** The forms of a tuple: its first items are arguments, and the rest are children. */
export function tupleForms(plan: Plan, isRoot: boolean): Form[] {
  const { items } = plan;
  const needed = neededItems(plan);
  const firstNode = items.findIndex((item) => !item.isScalar);
  const forms: Form[] = [];
  for (let count = isRoot ? 0 : firstNode < 0 ? items.length : firstNode; count >= 0; count--) {
    const args = items
      .slice(0, count)
      .map((item): Arguments => ({ value: { plan: item }, ...ONE, doc: item.spec.doc }));
    forms.push({ args, props: [], block: tupleBlock(items.slice(count), needed - count, isRoot) });
  }
  return forms;
}

/** Items as children. Nothing says in what order nodes come, so each may be any of the items. */
export function tupleBlock(items: readonly Plan[], needed: number, open: boolean): Block {
  if (items.length === 0) return EMPTY.block;
  const kinds = [...new Map(items.map((item) => [signatureOf(item), item])).values()];
  const nodes = withOthersNamed(kinds.flatMap((item) => itemNodes(item, open)));
  return blockOf(nodes, { min: Math.max(needed, 0), max: items.length });
}

/** Something that is equal for two types only if they read the same texts. */
function signatureOf(plan: Plan): unknown {
  const { core, tag, optional, nullable } = plan.spec;
  if (!plan.scalar || core.kind === "enum") return plan.spec;
  const range = "range" in core ? `${core.range.min} ${core.range.max}` : "";
  return `${core.kind} ${range} ${tag.text} ${optional} ${nullable}`;
}

/** Pools the nodes of several types. A name that one spells out is among the other names of the rest. */
export function withOthersNamed(nodes: readonly Nodes[]): Nodes[] {
  if (nodes.length === 1) return [...nodes];
  const names = new Set(nodes.flatMap((one) => one.names ?? []));
  return nodes.flatMap((one) => {
    const named = Array.from(one.names ?? names, (name) => ({ ...one, names: [name] }));
    return one.names ? named : [...named, one];
  });
}

/** The form of a record or map: arguments by their index, properties and children. */
export function mapForm(plan: Plan, isRoot: boolean): Form {
  const item = plan.item!;
  if (isRoot || !item.isScalar) return { ...EMPTY, block: blockOf([memberNodes(plan)], ANY_COUNT) };
  const key = plan.key!;
  const takesIndexes =
    key.spec.core.kind !== "enum" || key.spec.core.values.some((value) => String(value) === "0");
  const args = takesIndexes ? [{ value: { plan: item }, ...ANY_COUNT }] : [];
  const orChild = isJustValue(item);
  const block = orChild ? EMPTY.block : blockOf([memberNodes(plan)], ANY_COUNT);
  return { args, props: [{ ...memberProperties(plan), orChild }], block };
}

/** Whether the node of a type holds one value and nothing else, as a property would. */
export function isJustValue(plan: Plan): boolean {
  return plan.isScalar && plan.kind !== "any" && !plan.byteList && !plan.codec?.unmarshalKDL;
}

/** The members of a record or map, as properties. */
export function memberProperties({ key, item }: Plan): Properties {
  return { ...ANY_PROPERTIES, others: { plan: key }, value: { plan: item }, doc: item!.spec.doc };
}

/** The members of a record or map, as children. Untyped data gathers a repeated name. */
export function memberNodes({ key, item }: Plan): Nodes {
  const unique = item!.kind === "any" ? undefined : 0;
  const forms = (): readonly Form[] => formsOf(item!);
  return {
    names: undefined,
    others: { plan: key },
    ...ANY_COUNT,
    unique,
    doc: item!.spec.doc,
    forms,
  };
}

/** The forms of one node of a map tagged `multiple`, which starts with its keys. */
export function keyedForms(plan: Plan): Form[] {
  const item = plan.item!;
  const rest = plan.nestsKeys
    ? [...keyedForms(item), { ...mapForm(item, false), args: [] }]
    : formsOf(item);
  return afterArgument({ plan: plan.key, isKey: true }, rest);
}
