import type { Value } from "../../syntax/value.js";
import { literalIn } from "../decode/coerce.js";
import { isFields, isMap } from "../objects.js";
import { isAmong } from "../plan/name-table.js";
import { isOrdered, planAt, type Plan } from "../plan/plan.js";
import type { EntryDraft, NodeDraft } from "./draft.js";
import type { Encoder } from "./encoder.js";
import { misnamed, writeItemNode, writeNode } from "./nodes.js";
import { draftEntry, isSingle, writeValue } from "./values.js";

/** The items of a list or tuple, once they are known to be that. */
export function itemsIn(encoder: Encoder, plan: Plan, value: unknown): readonly unknown[] {
  if (!Array.isArray(value)) encoder.expected("an array", value);
  if (!plan.item && value.length !== plan.items.length) {
    encoder.refuse(`expected ${plan.items.length} items, found ${value.length}`);
  }
  return value;
}

/** Writes a list or tuple: as arguments if all its items can be, unless `place` says otherwise. */
export function writeItems(
  encoder: Encoder,
  plan: Plan,
  value: unknown,
  draft: NodeDraft,
  place: "args" | "children" | undefined,
): void {
  const items = itemsIn(encoder, plan, value);
  const { path } = encoder;
  const plain = plainCount(plan, items);
  const asArgs = place ? place === "args" : allSingle(plan, items, plain);
  for (let at = 0; at < items.length; at++) {
    const item = planAt(plan, at);
    path.push(at);
    if (!asArgs) writeItemNode(encoder, item, items[at], draft, place === "children");
    else if (at < plain) draft.add(writeValue(encoder, item, items[at]));
    else draft.add(writePair(encoder, plan, items[at]));
    path.pop();
  }
}

/** Whether the first `count` items of a list or tuple can all be arguments. */
export function allSingle(plan: Plan, items: readonly unknown[], count: number): boolean {
  if (plan.item && plan.item.kind !== "any")
    return plan.item.isScalar && !plan.item.codec?.marshalKDL;
  for (let at = 0; at < count; at++) if (!isSingle(planAt(plan, at), items[at])) return false;
  return true;
}

/** How many items come before those that `pairs` makes properties. Those are read last. */
export function plainCount(plan: Plan, items: readonly unknown[]): number {
  if (!plan.spec.tag.pairs) return items.length;
  const item = plan.item!;
  const isPair = (value: unknown): boolean =>
    item.kind === "any"
      ? Array.isArray(value) &&
        value.length === 2 &&
        typeof value[0] === "string" &&
        isSingle(item, value[1])
      : typeof value === "string" && value.includes("=");
  return items.findLastIndex((value) => !isPair(value)) + 1;
}

/** Writes `"key=value"` or `[key, value]`, an item of `list`, as a property. */
export function writePair(encoder: Encoder, list: Plan, pair: unknown): EntryDraft {
  const plan = list.item!;
  if (Array.isArray(pair)) return writeValue(encoder, plan, pair[1], encoder.name(pair[0]));
  const text = writeValue(encoder, plan, pair).value as string;
  const equals = text.indexOf("=");
  const value = text.slice(equals + 1);
  const typed = list.spec.tag.pairs === "typed" ? typedValue(value) : value;
  return draftEntry(encoder, text.slice(0, equals), typed);
}

/** The number, boolean or null that a text spells, if that reads back as the same text. */
function typedValue(text: string): Value {
  const value = text === "null" ? null : literalIn(text);
  return value !== undefined && String(value) === text ? value : text;
}

/** The keys and values of a record or map, once it is known to be that. */
export function entriesIn(encoder: Encoder, plan: Plan, value: unknown): [unknown, unknown][] {
  const item = plan.item!;
  const wantsMap = isOrdered(plan);
  const mayLack = item.optional || item.kind === "any";
  let entries: [unknown, unknown][];
  if (isMap(value) && (wantsMap || item.kind === "any")) entries = [...value];
  else if (isFields(value) && !wantsMap) entries = Object.entries(value);
  else return encoder.expected(wantsMap ? "a Map" : "an object", value);
  return mayLack ? entries.filter(([, held]) => held !== undefined) : entries;
}

/** Writes the key of a record or map, as an argument. Its text is its name anywhere else. */
export function writeKey(encoder: Encoder, plan: Plan, key: unknown): EntryDraft {
  const type = plan.key!;
  const isRecord = plan.spec.core.kind === "record";
  if (isRecord && typeof key === "number") return writeValue(encoder, type, String(key));
  // An object has made strings of all its keys.
  const numeric = isRecord && typeof key === "string" && type.spec.core.kind !== "string";
  const asNumber = numeric && String(Number(key)) === key;
  const entry = asNumber
    ? encoder.attempt(() => writeValue(encoder, type, Number(key)))
    : undefined;
  return writeValue(encoder, type, entry ? Number(key) : key);
}

/** The name that a key has as a property or child. */
export function keyName(encoder: Encoder, plan: Plan, key: unknown): string {
  const { spec, steps } = plan.key!;
  if (spec.core.kind === "string" && steps.length === 0 && typeof key === "string")
    return encoder.name(key);
  return String(writeKey(encoder, plan, key).value);
}

/** Writes a record or map: single values as properties and the rest as children, or as `place` says. */
export function writeMembers(
  encoder: Encoder,
  plan: Plan,
  value: unknown,
  draft: NodeDraft,
  place: "props" | "children" | undefined,
): void {
  const item = plan.item!;
  const { path } = encoder;
  const entries = entriesIn(encoder, plan, value);
  const plainKeys =
    plan.key!.spec.core.kind === "string" && plan.key!.steps.length === 0 && !isMap(value);
  const seen = plainKeys ? undefined : new Set<string>();
  const keepsOrder = isOrdered(plan);
  let args = place ? -1 : 0;
  entries.forEach(([key, held], at) => {
    path.push(String(key));
    const name = keyName(encoder, plan, key);
    if (seen?.has(name)) encoder.refuse("two keys would be written the same");
    seen?.add(name);
    // Children are read after entries, so in a `Map`, which has an order, no entry follows one.
    const mayBeEntry = !keepsOrder || draft.children.length === 0;
    const single = place
      ? place === "props"
      : mayBeEntry && isSingle(item, held) && !item.codec?.marshalKDL;
    if (!single) writeMemberNodes(encoder, item, name, held, draft);
    else if (args === at && name === String(at)) {
      draft.add(writeValue(encoder, item, held));
      args++;
    } else draft.add(writeValue(encoder, item, held, name));
    path.pop();
  });
}

/** Whether an untyped array is written as one node for each item, as repeated nodes are read. */
export function repeats(plan: Plan, value: unknown): value is unknown[] {
  if (plan.kind !== "any" || plan.json || plan.steps.length > 0 || !Array.isArray(value))
    return false;
  return value.length > 1 && !value.every((item) => isSingle(plan, item));
}

/** Adds the node, or nodes, of one member of a map. */
export function writeMemberNodes(
  encoder: Encoder,
  plan: Plan,
  name: string,
  value: unknown,
  parent: NodeDraft,
): void {
  if (repeats(plan, value)) writeRepeated(encoder, plan, [name], value, parent);
  else writeNamed(encoder, plan, [name], value, parent.addChild(name));
}

/** Adds a node of the same name for each item. `plan` is an item's. */
export function writeRepeated(
  encoder: Encoder,
  plan: Plan,
  names: readonly string[],
  items: readonly unknown[],
  parent: NodeDraft,
): void {
  for (let at = 0; at < items.length; at++) {
    encoder.path.push(at);
    writeNamed(encoder, plan, names, items[at], parent.addChild(names[0]!));
    encoder.path.pop();
  }
}

/** Writes a node that must end up with one of these names. */
export function writeNamed(
  encoder: Encoder,
  plan: Plan,
  names: readonly string[],
  value: unknown,
  draft: NodeDraft,
): void {
  writeNode(encoder, plan, value, draft, false);
  if (!isAmong(draft.name, names, plan.settings)) misnamed(encoder, draft.name, names);
}

/** Writes a map tagged `multiple`: a node for each key, with the keys as its first arguments. */
export function writeKeyed(
  encoder: Encoder,
  plan: Plan,
  value: unknown,
  parent: NodeDraft,
  names: readonly string[],
  keys: readonly EntryDraft[],
): void {
  const entries = entriesIn(encoder, plan, value);
  if (entries.length === 0 && keys.length > 0) parent.addChild(names[0]!).args.push(...keys);
  for (const [key, held] of entries) {
    encoder.path.push(String(key));
    writeKeyedMember(encoder, plan, held, parent, names, [...keys, writeKey(encoder, plan, key)]);
    encoder.path.pop();
  }
}

/** Writes what one key of a map tagged `multiple` holds. `keys` ends with that key. */
export function writeKeyedMember(
  encoder: Encoder,
  plan: Plan,
  held: unknown,
  parent: NodeDraft,
  names: readonly string[],
  keys: readonly EntryDraft[],
): void {
  const item = plan.item!;
  if (plan.nestsKeys) {
    const inner = encoder.reverseSteps(item, held);
    writeKeyed(encoder, item, inner, parent, names, keys);
    return encoder.verify(item, inner);
  }
  const draft = parent.addChild(names[0]!);
  draft.args.push(...keys);
  writeNamed(encoder, item, names, held, draft);
}
