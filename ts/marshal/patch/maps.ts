import { KdlNode, type KdlEntry } from "../../document/index.js";
import { readKey, readMember } from "../decode/collections.js";
import {
  bodyOf,
  isArg,
  isEntry,
  isNode,
  keyedMembers,
  loneArg,
  membersOf,
  nests,
  partsOf,
  type Member,
  type Part,
} from "../decode/parts.js";
import { shapeOf } from "../decode/untyped.js";
import {
  entriesIn,
  keyName,
  repeats,
  writeKey,
  writeKeyedMember,
  writeMemberNodes,
} from "../encode/collections.js";
import { Draft, sameCells, sameDrafts, type Cell } from "../encode/draft.js";
import { isSingle, writeValue } from "../encode/values.js";
import { untyped, type Plan } from "../plan/plan.js";
import { addCell, addNodes, removePart } from "./edits.js";
import { patchNodes, type Home } from "./lists.js";
import { patchNode } from "./nodes.js";
import type { Patcher } from "./patcher.js";

/** The members of a map in the old text, by the text of their keys. One that cannot be read goes. */
function byKey(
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
  const fitsEntry = (held: unknown): boolean => isSingle(item, held) && !item.codec?.marshalKDL;

  // An argument's key is its index, so once one goes, those after it cannot stay either.
  let args = 0;
  let shifted = false;
  const doomed: Part[] = [];
  for (const [name, member] of old) {
    const first = member.parts[0]!;
    const mixed = member.parts.length > 1 && member.parts.some(isEntry);
    const misplaced = isEntry(first) && !isSingle(item, wanted.get(name as string));
    if (wanted.has(name as string) && !mixed && !misplaced && !(shifted && isArg(first))) {
      if (isArg(first)) args++;
      continue;
    }
    shifted ||= isArg(first);
    for (const part of member.parts) {
      if (isEntry(part)) removePart(part);
      else doomed.push(part);
    }
    old.delete(name);
  }

  let last = parts.findLast(isNode);
  const placed = Array.from(wanted, ([name, held]): Part[] => {
    const member = old.get(name);
    if (member) {
      const now = patchMember(patcher, item, member, held, home);
      if (last && member.parts.includes(last)) last = now.at(-1) as KdlNode;
      return now;
    }
    if (asChildren || (!home.place && !fitsEntry(held))) {
      const drafts = new Draft("", 0);
      writeMemberNodes(encoder, item, name, held, drafts);
      const nodes = addNodes(home.parent, drafts.children, last);
      last = nodes.at(-1);
      return nodes;
    }
    const isNextArg = !home.noArgs && !home.place && name === String(args);
    if (isNextArg) args++;
    const cell = writeValue(encoder, item, held, isNextArg ? undefined : name);
    if (!isNextArg) return [addCell(home.parent as KdlNode, cell)];
    (home.parent as KdlNode).addArg(cell.value, { type: cell.type, decimal: cell.decimal });
    return [];
  });
  for (const part of doomed) part.remove();
  keepOrder(plan, home, placed);
}

/** Whether a node's single values are written as children, so that a new one should be too. */
function prefersChildren(parts: readonly Part[], { parent }: Home): boolean {
  if (parts.some(isEntry)) return false;
  if (parts.length === 0) return parent instanceof KdlNode && parent.hasBlock;
  return parts.some((part) => loneArg(bodyOf(part as KdlNode, 0)));
}

function patchMember(
  patcher: Patcher,
  item: Plan,
  { key, parts }: Member,
  held: unknown,
  home: Home,
): Part[] {
  const first = parts[0]!;
  if (isEntry(first)) {
    const cell = writeValue(patcher.encoder, item, held, first.key);
    const before = patcher.oldCell(item, first);
    if (!before || !sameCells(before, cell)) patcher.set(item, first, cell);
    return parts;
  }
  if (parts.length === 1 && !(repeats(item, held) && shapeOf(bodyOf(first, 0)) !== "array")) {
    patchNode(patcher, item, { node: first, skip: 0, free: false }, held);
    return parts;
  }
  const inner = patcher.encoder.unrefine(item, held);
  const items = Array.isArray(inner) && inner.length > 0 ? inner : [inner];
  const { list } = untyped(item.settings);
  return patchNodes(patcher, list, parts as KdlNode[], items, { ...home, name: key as string });
}

/** A `Map` has an order of its own. A record's is partly JavaScript's, so the text's order stays. */
function keepOrder(plan: Plan, { parent, unordered }: Home, placed: readonly Part[][]): void {
  if (plan.spec.core.kind !== "map" || unordered) return;
  const nodes = placed.flatMap((parts) => parts.filter(isNode));
  const props = placed
    .flat()
    .filter((part): part is KdlEntry => isEntry(part) && part.key !== undefined);
  const position = new Map(parent.children.map((node, at) => [node as Part, at]));
  const starts = placed.flatMap((parts) => position.get(parts[0]!) ?? []);
  if (starts.some((start, at) => at > 0 && start < starts[at - 1]!)) parent.reorder(nodes);
  if (props.length > 1) (parent as KdlNode).reorderEntries(props);
}

/** Makes the nodes of a map tagged `multiple` hold its new members, and gives those that then do. */
export function patchKeyed(
  patcher: Patcher,
  plan: Plan,
  nodes: readonly KdlNode[],
  value: unknown,
  home: Home & { names: readonly string[] },
  keys: readonly Cell[],
): KdlNode[] {
  const { encoder, decoder } = patcher;
  const { members, keyless } = keyedMembers(nodes, keys.length);
  const textOf = (key: unknown): string => writeKey(encoder, plan, key).text;
  const old = byKey(patcher, plan, members, textOf);
  const hosts = keys.length > 0 ? keyless : [];
  const loose = new Map<unknown, unknown>();
  let last = nodes.at(-1);
  const placed: KdlNode[][] = [];
  for (const [key, held] of entriesIn(encoder, plan, value)) {
    const cell = writeKey(encoder, plan, key);
    const member = old.get(cell.text);
    old.delete(cell.text);
    const write = (item: unknown): Draft => {
      const drafts = new Draft("", 0);
      writeKeyedMember(encoder, plan, item, drafts, home.names, [...keys, cell]);
      return drafts;
    };
    if (!member && hosts.length > 0) loose.set(key, held);
    else if (!member) {
      placed.push(addNodes(home.parent, write(held).children, last));
      last = placed.at(-1)!.at(-1);
    } else {
      let now = member.parts as KdlNode[];
      const before = patcher.rewritten(() => readMember(decoder, plan, member), write);
      if (!before || !sameDrafts(before, write(held))) {
        const item = plan.item!;
        if (!nests(plan))
          patchNode(patcher, item, { node: now[0]!, skip: member.skip, free: false }, held);
        else
          now = patchKeyed(patcher, item, now, encoder.unrefine(item, held), home, [...keys, cell]);
      }
      if (last === member.parts.at(-1)) last = now.at(-1);
      placed.push(now);
    }
  }
  if (hosts.length > 0) patchLoose(patcher, plan, hosts, loose, keys.length);
  else if (placed.length === 0 && keys.length > 0) {
    const empty = new Draft(home.names[0]!, 0);
    empty.args.push(...keys);
    placed.push(addNodes(home.parent, [empty], last));
  }
  for (const member of old.values()) member.parts.forEach(removePart);
  keepOrder(plan, home, placed);
  return [...placed.flat(), ...hosts];
}

/** Patches the members that a node holds as properties and children, as it has no further key. */
function patchLoose(
  patcher: Patcher,
  plan: Plan,
  hosts: readonly KdlNode[],
  loose: Map<unknown, unknown>,
  depth: number,
): void {
  const members = membersOf(hosts.flatMap((node) => partsOf(bodyOf(node, depth))));
  const isMap = plan.spec.core.kind === "map";
  const value = isMap ? loose : Object.fromEntries(loose as Map<string, unknown>);
  const unordered = hosts.length > 1;
  patchMembers(patcher, plan, members, value, {
    parent: hosts.at(-1)!,
    place: undefined,
    noArgs: true,
    unordered,
  });
}
