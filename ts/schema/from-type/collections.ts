// The forms of lists, tuples, records and maps.
import { isRequired } from "../../marshal/plan/absent.js";
import type { Plan } from "../../marshal/plan/plan.js";
import type { NodeRule, PropRule } from "../model.js";
import { formsOf, itemNodes, memberForms } from "./nodes.js";
import {
  afterArgument,
  ANY_COUNT,
  argumentRule,
  EMPTY,
  lazyBlock,
  limitedTo,
  namesOf,
  nodeSet,
  ONE,
  propRule,
  type BlockRules,
  type NodeSet,
} from "./rules.js";
import { defaultOf, keyConstraints, nameConstraints } from "./values.js";

/** The form of a list. */
export function listForm(plan: Plan): NodeRule {
  const item = plan.item!;
  return {
    values: item.isScalar ? [argumentRule(item, ANY_COUNT)] : [],
    props: [],
    otherPropsAllowed: Boolean(plan.spec.tag.pairs),
    children: lazyBlock(() => ({ sets: itemNodes(item, false) })),
  };
}

/** How many of a tuple's items must be written. */
export function requiredItemCount({ items }: Plan): number {
  return items.findLastIndex((item) => isRequired(item, false)) + 1;
}

/** The forms of a tuple: its first items are arguments, and the rest are children. */
export function tupleForms(plan: Plan): NodeRule[] {
  const { items } = plan;
  const firstNode = items.findIndex((item) => !item.isScalar);
  const forms: NodeRule[] = [];
  for (let count = firstNode < 0 ? items.length : firstNode; count >= 0; count--) {
    forms.push({
      values: items.slice(0, count).map((item) => argumentRule(item, ONE, item)),
      props: [],
      children:
        count < items.length ? lazyBlock(() => tupleContents(plan, count, false)) : undefined,
    });
  }
  return forms;
}

/** A tuple's items from `first` on, as nodes. A schema cannot order nodes, so each may be any item. */
export function tupleContents(plan: Plan, first: number, anyName: boolean): BlockRules {
  const items = plan.items.slice(first);
  if (items.length === 0) return { sets: [] };
  const distinct = [...new Map(items.map((item) => [syntaxKey(item), item])).values()];
  const count = { min: Math.max(requiredItemCount(plan) - first, 0), max: items.length };
  return limitedTo(count, pooled(distinct.flatMap((item) => itemNodes(item, anyName))));
}

/** Equal for two types only if they read the same texts. */
function syntaxKey(plan: Plan): unknown {
  const { core, tag, optional, nullable } = plan.spec;
  if (!plan.scalar || core.kind === "enum") return plan.spec;
  const range = "range" in core ? `${core.range.min} ${core.range.max}` : "";
  return `${core.kind} ${range} ${tag.text} ${optional} ${nullable}`;
}

/**
 * Puts the nodes of several types in one block. A rule for "other names" skips every name that has a
 * rule, so it is repeated for each of those.
 */
export function pooled(sets: readonly NodeSet[]): readonly NodeSet[] {
  if (sets.length === 1) return sets;
  const allNames = new Set(sets.flatMap(([first]) => namesOf(first) ?? []));
  return sets.flatMap((set) => {
    const names = namesOf(set[0]);
    const each = Array.from(names ?? allNames, (name) => nodeSet(set, [name]));
    return names ? each : [...each, set];
  });
}

/** The form of a record or map: arguments by their index, properties and children. */
export function mapForm(plan: Plan): NodeRule {
  const item = plan.item!;
  const children = lazyBlock(() => ({ sets: [memberNodes(plan)] }));
  if (!item.isScalar) return { ...EMPTY, children };
  const { core } = plan.key!.spec;
  const takesIndexes = core.kind !== "enum" || core.values.some((value) => String(value) === "0");
  const orChild = isOneValue(item);
  return {
    values: takesIndexes ? [argumentRule(item, ANY_COUNT)] : [],
    props: [{ ...memberProps(plan), orChild }],
    children: orChild ? undefined : children,
  };
}

/** Whether the node of a type holds one value and nothing else, as a property would. */
export function isOneValue(plan: Plan): boolean {
  return plan.isScalar && plan.kind !== "any" && !plan.byteList && !plan.codec?.unmarshalKDL;
}

/** The members of a record or map, as properties. */
export function memberProps({ key, item }: Plan): PropRule {
  return propRule(item!, { otherNames: nameConstraints(key!) });
}

/** The members of a record or map, as children. Untyped data may repeat a name, to make a list. */
export function memberNodes({ key, item }: Plan): NodeSet {
  const { forms, repeats } = memberForms(item!);
  return nodeSet(forms, undefined, {
    ...ANY_COUNT,
    otherNames: nameConstraints(key!),
    unique: repeats || item!.kind === "any" ? undefined : 0,
    description: item!.spec.doc,
  });
}

/** The forms of one node of a map tagged `multiple`, which starts with its keys. */
export function keyedForms({ key, item, nestsKeys }: Plan): NodeRule[] {
  const rest = nestsKeys
    ? [...keyedForms(item!), { ...mapForm(item!), values: [] }]
    : formsOf(item!);
  return afterArgument({ ...keyConstraints(key!), default: defaultOf(key) }, rest);
}
