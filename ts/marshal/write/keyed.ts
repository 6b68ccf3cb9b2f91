import type { KdlNode } from "../../document/index.js";
import { keyedMembersIn } from "../decode/maps.js";
import { writeKey, writeKeyedMember } from "../encode/collections.js";
import { NodeDraft, type EntryDraft } from "../encode/draft.js";
import type { Field } from "../plan/layout.js";
import { isOrdered, type Plan } from "../plan/plan.js";
import { parentOf, partsOf, type Block, type NodePart } from "../view/parts.js";
import { merges } from "../view/precedence.js";
import { reorderMembers } from "./arrange.js";
import type { EditableView } from "./editable-view.js";
import { addNodes } from "./edits.js";
import { MapEditor, type NewMember } from "./maps.js";
import { patchMembers } from "./members.js";
import { changeNode } from "./nodes.js";

/** Makes the nodes of a map tagged `multiple`, whose arguments are its keys, hold its new members. */
export function patchKeyed(
  view: EditableView,
  { plan, names }: Field,
  nodes: readonly KdlNode[],
  value: unknown,
): void {
  const orders: KdlNode[][][] = [];
  new KeyedMembers(view, plan, names, [], orders).patch(nodes, value);
  reorderMembers(view.block, orders);
}

/** One level of such a map: the nodes that start with the same `keys`. */
class KeyedMembers extends MapEditor {
  /** `orders` collects the order of each `Map`'s members, so that all levels are reordered in one edit. */
  constructor(
    view: EditableView,
    plan: Plan,
    private readonly names: readonly string[],
    private readonly keys: readonly EntryDraft[],
    private readonly orders: KdlNode[][][],
  ) {
    super(view, plan);
  }

  /** Patches this level, and gives the nodes that then hold it. */
  patch(nodes: readonly KdlNode[], value: unknown): KdlNode[] {
    const { writer, view, plan, keys, old } = this;
    const { members, keyless } = keyedMembersIn(writer.decoder, plan, nodes, keys.length, view);
    const wanted = this.index(members, value);
    // A node with no further key holds members as properties and children, and takes the new ones.
    const hosts = keys.length > 0 ? keyless : [];
    // Members with a node of their own are read first, so in a `Map` none can follow a hosted one.
    const lastKeyed = isOrdered(plan) ? wanted.findLastIndex(({ text }) => old.has(text)) : -1;
    const isHosted = ({ text }: NewMember, at: number): boolean =>
      hosts.length > 0 && !old.has(text) && at > lastKeyed;
    if (wanted.length === 0 && keys.length > 0 && hosts.length === 0) {
      // With no node left, the key of the map itself would be gone.
      const draft = new NodeDraft(this.names[0]!, 0);
      draft.args.push(...keys);
      const added = addNodes(view.home(), [draft], view.isLocal ? nodes.at(-1) : undefined);
      this.patchAll(nodes, wanted);
      return added;
    }
    const keyed = wanted.filter((member, at) => !isHosted(member, at));
    const placed = this.patchAll(nodes, keyed) as KdlNode[][];
    if (isOrdered(plan) && view.isLocal) this.orders.push(placed);
    if (hosts.length > 0) {
      const hosted = wanted.filter(isHosted).map(({ key, held }) => [key, held] as const);
      const rest = isOrdered(plan) ? new Map(hosted) : Object.fromEntries(hosted);
      const inner = view.inner(hosts, keys.length);
      const container = { view: inner, noArgs: true, keepsOldOrder: hosts.length > 1 };
      patchMembers(container, plan, partsOf(inner), rest);
    }
    return [...placed.flat(), ...hosts];
  }

  private keysOf(key: unknown): EntryDraft[] {
    return [...this.keys, writeKey(this.writer.encoder, this.plan, key)];
  }

  protected keyText(key: unknown): string {
    return this.keysOf(key).at(-1)!.text;
  }

  protected draft({ key, held }: NewMember): NodeDraft {
    const parent = new NodeDraft("", -1);
    writeKeyedMember(this.writer.encoder, this.plan, held, parent, this.names, this.keysOf(key));
    return parent;
  }

  protected rename(node: KdlNode, { key }: NewMember): void {
    this.writer.setEntry(this.plan.key!, node.entry(this.keys.length)!, this.keysOf(key).at(-1)!);
  }

  protected add(block: Block, member: NewMember, after?: KdlNode): KdlNode[] {
    // A new node follows its kind, unless an include further down could then override it.
    const isSafe = this.view.isLocal || !this.writer.layers.hasIncludes(block);
    return addNodes(block, this.draft(member).children, isSafe ? after : undefined);
  }

  protected change(parts: readonly NodePart[], { key, held }: NewMember): readonly NodePart[] {
    const { view, item, names } = this;
    const nodes = parts as KdlNode[];
    if (!this.plan.nestsKeys) {
      changeNode(view.ofNode(nodes[0]!, this.keys.length + 1), item, held);
      return parts;
    }
    const inner = view.isLocal || merges(item) ? view : view.narrow(parentOf(nodes[0]!), parts);
    const orders = inner === view ? this.orders : [];
    const level = new KeyedMembers(inner, item, names, this.keysOf(key), orders);
    const now = level.patch(nodes, this.writer.encoder.reverseSteps(item, held));
    if (inner !== view) reorderMembers(inner.block, orders);
    return now;
  }
}
