import type { KdlNode, KdlParent } from "../../document/index.js";
import { readMember } from "../decode/collections.js";
import { viewOf, keyedMembers, membersOf, partsOf } from "../view/parts.js";
import { entriesIn, writeKey, writeKeyedMember } from "../encode/collections.js";
import { sameDrafts } from "../encode/compare.js";
import { NodeDraft, type EntryDraft } from "../encode/draft.js";
import type { Field } from "../plan/layout.js";
import type { Plan } from "../plan/plan.js";
import { addNodes } from "./edits.js";
import { byKey, isOrdered, patchMembers, reorderNodes } from "./maps.js";
import { patchNode } from "./nodes.js";
import type { Patcher } from "./patcher.js";

/** Where the nodes of a map tagged `multiple` are, and the orders that they must end up in. */
interface KeyedHome {
  parent: KdlParent;
  names: readonly string[];
  orders: KdlNode[][][];
}

/** Makes the nodes of a map tagged `multiple` hold its new members. */
export function patchKeyed(
  patcher: Patcher,
  field: Field,
  nodes: readonly KdlNode[],
  value: unknown,
  parent: KdlParent,
): void {
  const home = { parent, names: field.names, orders: [] };
  patchLevel(patcher, field.plan, nodes, value, home, []);
  reorderNodes(parent, home.orders);
}

/** Patches the map under some keys, and gives the nodes that then hold it. */
function patchLevel(
  patcher: Patcher,
  plan: Plan,
  nodes: readonly KdlNode[],
  value: unknown,
  home: KeyedHome,
  keys: readonly EntryDraft[],
): KdlNode[] {
  const { encoder, decoder } = patcher;
  const { members, keyless } = keyedMembers(nodes, keys.length);
  const textOf = (key: unknown): string => writeKey(encoder, plan, key).text;
  const old = byKey(patcher, plan, members, textOf);
  const hosts = keys.length > 0 ? keyless : [];
  const loose = new Map<unknown, unknown>();
  let last = nodes.at(-1);
  const placed: KdlNode[][] = [];
  const entries = entriesIn(encoder, plan, value);
  // Members with a node of their own are read first, so none can come after a loose one.
  const lastKeyed =
    hosts.length > 0 && isOrdered(plan)
      ? entries.findLastIndex(([key]) => old.has(textOf(key)))
      : -1;
  for (const [at, [key, held]] of entries.entries()) {
    const cell = writeKey(encoder, plan, key);
    const member = old.get(cell.text);
    old.delete(cell.text);
    const write = (item: unknown): NodeDraft => {
      const drafts = new NodeDraft("", 0);
      writeKeyedMember(encoder, plan, item, drafts, home.names, [...keys, cell]);
      return drafts;
    };
    if (!member && hosts.length > 0 && at > lastKeyed) loose.set(key, held);
    else if (!member) {
      placed.push(addNodes(home.parent, write(held).children, last));
      last = placed.at(-1)!.at(-1);
    } else {
      let now = member.parts as KdlNode[];
      const before = patcher.rewritten(() => readMember(decoder, plan, member), write);
      if (!before || !sameDrafts(before, write(held))) {
        const item = plan.item!;
        if (!plan.nestsKeys)
          patchNode(
            patcher,
            item,
            { node: now[0]!, keyArgCount: member.keyArgCount, valueNamesNode: false },
            held,
          );
        else
          now = patchLevel(patcher, item, now, encoder.reverseSteps(item, held), home, [
            ...keys,
            cell,
          ]);
      }
      if (last === member.parts.at(-1)) last = now.at(-1);
      placed.push(now);
    }
  }
  if (hosts.length > 0) patchLoose(patcher, plan, hosts, loose, keys.length);
  else if (placed.length === 0 && keys.length > 0) {
    const empty = new NodeDraft(home.names[0]!, 0);
    empty.args.push(...keys);
    placed.push(addNodes(home.parent, [empty], last));
  }
  for (const { parts } of old.values()) for (const part of parts) patcher.remove(part);
  if (isOrdered(plan)) home.orders.push(placed);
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
  const members = membersOf(hosts.flatMap((node) => partsOf(viewOf(node, depth))));
  const value = isOrdered(plan) ? loose : Object.fromEntries(loose as Map<string, unknown>);
  const unordered = hosts.length > 1;
  patchMembers(patcher, plan, members, value, {
    parent: hosts.at(-1)!,
    place: undefined,
    noArgs: true,
    unordered,
  });
}
