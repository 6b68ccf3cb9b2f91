import { shapeOf } from "../../data/untyped.js";
import { KdlNode, type KdlParent } from "../../document/index.js";
import { readKey } from "../decode/collections.js";
import {
  viewOf,
  isArg,
  isEntry,
  isNode,
  loneArg,
  type Member,
  type NodePart,
} from "../view/parts.js";
import { entriesIn, keyName, repeats, writeMemberNodes } from "../encode/collections.js";
import { sameEntries } from "../encode/compare.js";
import { NodeDraft } from "../encode/draft.js";
import { isSingle, writeValue } from "../encode/values.js";
import { untyped, type Plan } from "../plan/plan.js";
import { addEntry, addNodes } from "./edits.js";
import { patchNodes, type Home } from "./lists.js";
import { patchNode } from "./nodes.js";
import type { Patcher } from "./patcher.js";

/** The members of a map in the old text, by the text of their keys. One that cannot be read goes. */
export function byKey(
  patcher: Patcher,
  plan: Plan,
  members: readonly Member[],
  textOf: (key: unknown) => string,
): Map<unknown, Member> {
  const read = (member: Member): unknown =>
    patcher.rewritten(() => readKey(patcher.decoder, plan, member), textOf) ?? member;
  return new Map(members.map((member) => [read(member), member]));
}

/** Makes the arguments, properties and children of a record or map hold its new members. */
export function patchMembers(
  patcher: Patcher,
  plan: Plan,
  members: readonly Member[],
  value: unknown,
  home: Home,
): void {
  const { encoder } = patcher;
  const item = plan.item!;
  const old = byKey(patcher, plan, members, (key) => keyName(encoder, plan, key));
  const wanted = new Map(
    entriesIn(encoder, plan, value).map(([key, held]) => [keyName(encoder, plan, key), held]),
  );
  const parts = members.flatMap((member) => member.parts);
  const asChildren = home.place ? home.place === "children" : prefersChildren(parts, home);
  const needsNode = (held: unknown): boolean =>
    asChildren || (!home.place && (!isSingle(item, held) || item.codec?.marshalKDL !== undefined));
  const keepsOrder = isOrdered(plan) && !home.unordered;
  const outOfTurn = keepsOrder ? outOfOrder(wanted, old, needsNode, item) : undefined;

  // An argument's key is its index, so once one goes, those after it cannot stay either.
  let args = 0;
  let shifted = false;
  const doomed: NodePart[] = [];
  for (const [name, member] of old) {
    const first = member.parts[0]!;
    const mixed = member.parts.length > 1 && member.parts.some(isEntry);
    const misplaced =
      isEntry(first) && (!isSingle(item, wanted.get(name as string)) || outOfTurn?.has(name));
    if (wanted.has(name as string) && !mixed && !misplaced && !(shifted && isArg(first))) {
      if (isArg(first)) args++;
      continue;
    }
    shifted ||= isArg(first);
    for (const part of member.parts) {
      if (isEntry(part)) patcher.removeWithOverridden(part);
      else doomed.push(part);
    }
    old.delete(name);
  }

  let last = parts.findLast(isNode);
  const placed = Array.from(wanted, ([name, held]): NodePart[] => {
    const member = old.get(name);
    if (member) {
      const now = patchMember(patcher, item, member, held, home);
      if (last && member.parts.includes(last)) last = now.at(-1) as KdlNode;
      return now;
    }
    if (needsNode(held) || outOfTurn?.get(name) === "node") {
      const drafts = new NodeDraft("", 0);
      writeMemberNodes(encoder, item, name, held, drafts);
      const nodes = addNodes(home.parent, drafts.children, last);
      last = nodes.at(-1);
      return nodes;
    }
    const isNextArg = !home.noArgs && !home.place && name === String(args) && !outOfTurn?.has(name);
    if (isNextArg) args++;
    const cell = writeValue(encoder, item, held, isNextArg ? undefined : name);
    return [addEntry(home.parent as KdlNode, cell)];
  });
  for (const part of doomed) patcher.remove(part);
  if (home.unordered) return;
  const nodes = placed.map((held) => held.filter(isNode));
  const repeated = nodes
    .filter((held) => held.length > 1)
    .map((held) => held.map((node) => [node]));
  reorderNodes(home.parent, isOrdered(plan) ? [...repeated, nodes] : repeated);
  if (!isOrdered(plan)) return;
  const entries = placed.flat().filter(isEntry);
  if (entries.length > 1) (home.parent as KdlNode).reorderEntries(entries);
}

/**
 * The members of an ordered map that could not be read in their turn in every form, and the form
 * that they need. Children are read after entries, and arguments in the order of their keys.
 */
function outOfOrder(
  wanted: ReadonlyMap<string, unknown>,
  old: ReadonlyMap<unknown, Member>,
  needsNode: (held: unknown) => boolean,
  item: Plan,
): Map<unknown, "node" | "prop"> {
  const forms = new Map<unknown, "node" | "prop">();
  let afterNode = false;
  let nextArg = 0;
  for (const [name, held] of wanted) {
    const part = old.get(name)?.parts[0];
    const isIndex = /^\d+$/.test(name) && (!part || isArg(part));
    if (afterNode) forms.set(name, "node");
    else if (isIndex && name !== String(nextArg)) forms.set(name, "prop");
    else if (isIndex) nextArg++;
    const stays = part && !forms.has(name) && isSingle(item, held);
    afterNode ||= part && isNode(part) ? true : !stays && needsNode(held);
  }
  return forms;
}

/** Whether a node's single values are written as children, so that a new one should be too. */
function prefersChildren(parts: readonly NodePart[], { parent }: Home): boolean {
  if (parts.some(isEntry)) return false;
  if (parts.length === 0) return parent instanceof KdlNode && parent.hasBlock;
  return parts.some((part) => loneArg(viewOf(part as KdlNode, 0)));
}

function patchMember(
  patcher: Patcher,
  item: Plan,
  { key, parts }: Member,
  held: unknown,
  home: Home,
): NodePart[] {
  const first = parts[0]!;
  if (isEntry(first)) {
    const cell = writeValue(patcher.encoder, item, held, first.key);
    const before = patcher.oldEntry(item, first);
    if (!before || !sameEntries(before, cell)) patcher.set(item, first, cell);
    return parts;
  }
  if (parts.length === 1 && !(repeats(item, held) && shapeOf(viewOf(first, 0)) !== "array")) {
    patchNode(patcher, item, { node: first, keyArgCount: 0, valueNamesNode: false }, held);
    return parts;
  }
  const inner = patcher.encoder.reverseSteps(item, held);
  const items = Array.isArray(inner) && inner.length > 0 ? inner : [inner];
  const { list } = untyped(item.settings);
  return patchNodes(patcher, list, parts as KdlNode[], items, {
    ...home,
    name: key as string,
    unordered: true,
  });
}

/** A `Map` has an order of its own. A record's is partly JavaScript's, so the text's order stays. */
export function isOrdered(plan: Plan): boolean {
  return plan.spec.core.kind === "map";
}

/** Puts the members of each map in order, in the places that they hold, with one edit for all. */
export function reorderNodes(parent: KdlParent, maps: readonly (readonly KdlNode[])[][]): void {
  if (maps.length === 0) return;
  const order = [...parent.children];
  const position = new Map(order.map((node, at) => [node, at]));
  for (const members of maps) {
    const starts = members.flatMap((nodes) => {
      return nodes.length === 0
        ? []
        : nodes.reduce((least, node) => Math.min(least, position.get(node)!), Infinity);
    });
    if (starts.every((start, at) => at === 0 || start > starts[at - 1]!)) continue;
    const byPosition = (a: KdlNode, b: KdlNode): number => position.get(a)! - position.get(b)!;
    const nodes = members.flatMap((member) => member.toSorted(byPosition));
    const places = nodes.map((node) => position.get(node)!).toSorted((a, b) => a - b);
    nodes.forEach((node, at) => position.set((order[places[at]!] = node), places[at]!));
  }
  parent.reorder(order);
}
