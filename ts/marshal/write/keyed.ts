import type { KdlNode } from "../../document/index.js";
import { keyedMembersIn } from "../decode/maps.js";
import { writeKey, writeKeyedMember } from "../encode/collections.js";
import { NodeDraft, type EntryDraft } from "../encode/draft.js";
import type { Field } from "../plan/layout.js";
import type { Plan } from "../plan/plan.js";
import { parentOf, partsOf, type NodePart } from "../view/parts.js";
import { merges } from "../view/precedence.js";
import type { EditableView } from "./editable-view.js";
import { addNodes } from "./edits.js";
import {
  indexMembers,
  isOrdered,
  patchMap,
  reorderNodes,
  type MemberSyntax,
  type NewMember,
} from "./maps.js";
import { patchMembers } from "./members.js";
import { changeNode, nodeView } from "./nodes.js";
import type { Writer } from "./writer.js";

/** One level of a map tagged `multiple`: the nodes that start with the same keys. */
interface Level {
  view: EditableView;
  names: readonly string[];
  keys: readonly EntryDraft[];
  /** Collects the order of each `Map`'s members, so that all levels are reordered in one edit. */
  orders: KdlNode[][][];
}

/** Makes the nodes of a map tagged `multiple`, whose arguments are its keys, hold its new members. */
export function patchKeyed(
  writer: Writer,
  { plan, names }: Field,
  nodes: readonly KdlNode[],
  value: unknown,
  view: EditableView,
): void {
  const level = { view, names, keys: [], orders: [] };
  patchLevel(writer, plan, nodes, value, level);
  reorderNodes(view.block, level.orders);
}

/** Patches the map under some keys, and gives the nodes that then hold it. */
function patchLevel(
  writer: Writer,
  plan: Plan,
  nodes: readonly KdlNode[],
  value: unknown,
  level: Level,
): KdlNode[] {
  const { view, names, keys } = level;
  const syntax = keyedSyntax(writer, plan, level);
  const { members, keyless } = keyedMembersIn(writer.decoder, plan, nodes, keys.length, view);
  const [old, wanted] = indexMembers(writer, plan, members, value, syntax);
  // A node with no further key holds members as properties and children, and takes the new ones.
  const hosts = keys.length > 0 ? keyless : [];
  // Members with a node of their own are read first, so in a `Map` none can follow a hosted one.
  const lastKeyed = isOrdered(plan) ? wanted.findLastIndex(([, , text]) => old.has(text)) : -1;
  const isHosted = ([, , text]: NewMember, at: number): boolean =>
    hosts.length > 0 && !old.has(text) && at > lastKeyed;
  const empty: KdlNode[] = [];
  if (wanted.length === 0 && keys.length > 0 && hosts.length === 0) {
    // With no node left, the key of the map itself would be gone.
    const draft = new NodeDraft(names[0]!, 0);
    draft.args.push(...keys);
    empty.push(...addNodes(view.home(), [draft], view.isLocal ? nodes.at(-1) : undefined));
  }
  const keyed = wanted.filter((member, at) => !isHosted(member, at));
  const placed = patchMap(writer, plan, view, nodes, old, keyed, syntax) as KdlNode[][];
  if (isOrdered(plan) && view.isLocal) level.orders.push(placed);
  if (hosts.length > 0) {
    const hosted = wanted.filter(isHosted).map(([key, held]) => [key, held] as const);
    const rest = isOrdered(plan) ? new Map(hosted) : Object.fromEntries(hosted);
    const inner = view.inner(hosts, keys.length);
    const container = {
      view: inner,
      place: undefined,
      noArgs: true,
      keepsOldOrder: hosts.length > 1,
    };
    patchMembers(writer, plan, partsOf(inner), rest, container);
  }
  return [...placed.flat(), ...empty, ...hosts];
}

function keyedSyntax(writer: Writer, plan: Plan, level: Level): MemberSyntax {
  const { encoder } = writer;
  const { view, names } = level;
  const item = plan.item!;
  const keyArgCount = level.keys.length + 1;
  const keysOf = (key: unknown): EntryDraft[] => [...level.keys, writeKey(encoder, plan, key)];
  const draft = (key: unknown, held: unknown): NodeDraft => {
    const parent = new NodeDraft("", -1);
    writeKeyedMember(encoder, plan, held, parent, names, keysOf(key));
    return parent;
  };
  const patchInner = (
    parts: readonly NodePart[],
    key: unknown,
    held: unknown,
    inner: EditableView,
  ): KdlNode[] => {
    const orders = inner === view ? level.orders : [];
    const value = encoder.reverseSteps(item, held);
    const nodes = patchLevel(writer, item, parts as KdlNode[], value, {
      view: inner,
      names,
      keys: keysOf(key),
      orders,
    });
    if (inner !== view) reorderNodes(inner.block, orders);
    return nodes;
  };
  return {
    keyText: (key) => writeKey(encoder, plan, key).text,
    draft,
    rename: (node, key) =>
      writer.setEntry(plan.key!, node.entry(keyArgCount - 1)!, writeKey(encoder, plan, key)),
    add(block, key, held, after) {
      // A new node follows its kind, unless an include further down could then override it.
      const isSafe = view.isLocal || !writer.layers.hasIncludes(block);
      return addNodes(block, draft(key, held).children, isSafe ? after : undefined);
    },
    change(parts, key, held) {
      const node = parts[0] as KdlNode;
      if (plan.nestsKeys)
        return patchInner(
          parts,
          key,
          held,
          view.isLocal ? view : view.narrow(parentOf(node), parts),
        );
      changeNode(writer, item, nodeView(writer, node, keyArgCount), held, false);
      return parts;
    },
    changeSpread({ parts }, key, held) {
      if (plan.nestsKeys) {
        if (merges(item)) patchInner(parts, key, held, view);
        return merges(item);
      }
      const inner = view.spreadView(item, parts, keyArgCount, held);
      if (inner) changeNode(writer, item, inner, held, false);
      return inner !== undefined;
    },
  };
}
