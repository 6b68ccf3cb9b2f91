import { shapeOf } from "../../data/untyped.js";
import { KdlNode } from "../../document/index.js";
import { membersIn } from "../decode/maps.js";
import { keyName, repeats, writeMemberNodes } from "../encode/collections.js";
import { NodeDraft } from "../encode/draft.js";
import { isSingle, writeValue } from "../encode/values.js";
import { untyped, type Plan } from "../plan/plan.js";
import {
  isArg,
  isEntry,
  isNode,
  loneArg,
  NONE,
  parentOf,
  viewOf,
  type Block,
  type Member,
  type NodePart,
} from "../view/parts.js";
import { addEntry, addNodes } from "./edits.js";
import { changeRepeated } from "./json.js";
import { patchNodes, type Container } from "./lists.js";
import {
  indexMembers,
  isOrdered,
  patchMap,
  reorderNodes,
  type MemberSyntax,
  type NewMember,
  type OldMembers,
} from "./maps.js";
import { changeNode, nodeView, patchNode } from "./nodes.js";
import type { Writer } from "./writer.js";

/** Makes some arguments, properties and children hold the new members of a record or map. */
export function patchMembers(
  writer: Writer,
  plan: Plan,
  parts: readonly NodePart[],
  value: unknown,
  container: Container,
): void {
  const { view, keepsOldOrder } = container;
  const syntax = new NamedMembers(writer, plan, parts, container);
  const members = membersIn(writer.decoder, plan, parts, view);
  const [old, wanted] = indexMembers(writer, plan, members, value, syntax);
  if (view.isLocal) syntax.removeMisplacedEntries(old, wanted);
  const placed = patchMap(writer, plan, view, parts, old, wanted, syntax);
  if (!view.isLocal || keepsOldOrder) return;
  const nodes = placed.map((held) => held.filter(isNode));
  const arrays = nodes.filter((held) => held.length > 1).map((held) => held.map((node) => [node]));
  reorderNodes(view.block, isOrdered(plan) ? [...arrays, nodes] : arrays);
  const entries = isOrdered(plan) ? placed.flat().filter(isEntry) : NONE;
  if (entries.length > 1) (view.block as KdlNode).reorderEntries(entries);
}

/** Members that are children by their names, properties by their keys, or arguments by their indexes. */
class NamedMembers implements MemberSyntax {
  private readonly item: Plan;
  /** Whether the old members are written as children, so that new single values should be too. */
  private readonly prefersChildren: boolean | undefined;
  /** The form that a member of a `Map` must have to be read in its turn. */
  private readonly forcedForms = new Map<unknown, "node" | "prop">();
  private argCount = 0;

  constructor(
    private readonly writer: Writer,
    private readonly plan: Plan,
    parts: readonly NodePart[],
    private readonly container: Container,
  ) {
    this.item = plan.item!;
    const allNodes = parts.length > 0 && parts.every(isNode);
    // Where this is undefined, the block that takes a member decides: by whether it has braces.
    if (!container.view.isLocal) this.prefersChildren = allNodes || undefined;
    else if (parts.length > 0)
      this.prefersChildren = allNodes && parts.some((part) => loneArg(viewOf(part as KdlNode, 0)));
  }

  keyText = (key: unknown): string => keyName(this.writer.encoder, this.plan, key);

  draft(key: unknown, held: unknown): NodeDraft {
    const draft = new NodeDraft("", -1);
    writeMemberNodes(this.writer.encoder, this.item, this.keyText(key), held, draft);
    return draft;
  }

  rename(node: KdlNode, key: unknown): void {
    node.setName(this.keyText(key));
  }

  add(block: Block, key: unknown, held: unknown, after?: KdlNode): readonly NodePart[] {
    const { view, place, noArgs } = this.container;
    const name = this.keyText(key);
    const form = this.forcedForms.get(name);
    if (form === "node" || this.needsNode(block, held))
      return addNodes(block, this.draft(key, held).children, view.isLocal ? after : undefined);
    const isNextArg = view.isLocal && !noArgs && !place && !form && name === String(this.argCount);
    if (isNextArg) this.argCount++;
    const entry = writeValue(this.writer.encoder, this.item, held, isNextArg ? undefined : name);
    return [addEntry(block as KdlNode, entry)];
  }

  change(
    parts: readonly NodePart[],
    key: unknown,
    held: unknown,
    fresh: NodeDraft,
  ): readonly NodePart[] {
    const { writer, item } = this;
    const first = parts[0]!;
    const block = parentOf(first);
    if (!canStay(item, parts, held)) {
      writer.removeAll(parts);
      return this.add(block, key, held);
    }
    if (isEntry(first)) {
      writer.setEntry(item, first, writeValue(writer.encoder, item, held, first.key));
      return parts;
    }
    const repeated = changeRepeated(writer, item, this.container.view, parts, held);
    if (repeated) return repeated;
    if (parts.length === 1 && !(repeats(item, held) && shapeOf(viewOf(first, 0)) !== "array")) {
      const draft = fresh.children.length === 1 ? fresh.children[0] : undefined;
      changeNode(writer, item, nodeView(writer, first), held, false, draft);
      return parts;
    }
    // Untyped nodes of one name are the items of an array.
    const inner = writer.encoder.reverseSteps(item, held);
    const items = Array.isArray(inner) && inner.length > 0 ? inner : [inner];
    const nodes = patchNodes(writer, untyped(item.settings).list, parts as KdlNode[], items, {
      view: this.container.view.narrow(block),
      place: "children",
      name: first.name,
      keepsOldOrder: this.container.view.isLocal,
    });
    // One node is no array by itself.
    if (nodes.length === 1) patchNode(writer, item, nodeView(writer, nodes[0]!), held, false);
    return nodes;
  }

  changeSpread({ parts }: Member, _key: unknown, held: unknown): boolean {
    // Untyped nodes of one name may be an array, which `change` handles.
    const view =
      (this.item.kind !== "any" || this.item.json) &&
      this.container.view.spreadView(this.item, parts, 0, held);
    if (view) changeNode(this.writer, this.item, view, held, false);
    return Boolean(view);
  }

  /** Removes the entries that cannot stay, so that their members are added anew if they are wanted. */
  removeMisplacedEntries(old: OldMembers, wanted: readonly NewMember[]): void {
    if (isOrdered(this.plan) && !this.container.keepsOldOrder) this.chooseForms(old, wanted);
    const values = new Map<unknown, unknown>(wanted.map(([, held, name]) => [name, held]));
    // An argument's key is its index, so once one goes, those after it cannot stay either.
    let isShifted = false;
    for (const [name, member] of [...old].filter(([, { parts }]) => parts.some(isEntry))) {
      const { parts } = member;
      const isArgument = isArg(parts[0]!);
      const stays = values.has(name) && canStay(this.item, parts, values.get(name));
      if (stays && !this.forcedForms.has(name) && !(isShifted && isArgument)) {
        if (isArgument) this.argCount++;
        continue;
      }
      isShifted ||= isArgument;
      this.writer.removeAll(parts.filter(isEntry));
      old.delete(name);
      old.set(member, { ...member, parts: parts.filter(isNode) });
    }
  }

  /** Children are read after entries, and arguments in the order of their keys. */
  private chooseForms(old: OldMembers, wanted: readonly NewMember[]): void {
    const { forcedForms, item } = this;
    let isAfterNode = false;
    let nextArg = 0;
    for (const [, held, name] of wanted) {
      const part = old.get(name)?.parts[0];
      const isIndex = /^\d+$/.test(name) && (!part || isArg(part));
      if (isAfterNode) forcedForms.set(name, "node");
      else if (isIndex && name !== String(nextArg)) forcedForms.set(name, "prop");
      else if (isIndex) nextArg++;
      const stays = part && !forcedForms.has(name) && isSingle(item, held);
      isAfterNode ||=
        (part && isNode(part)) || (!stays && this.needsNode(this.container.view.block, held));
    }
  }

  private needsNode(block: Block, held: unknown): boolean {
    const { item, container } = this;
    if (!(block instanceof KdlNode) || container.place) return container.place !== "props";
    if (!isSingle(item, held) || item.codec?.marshalKDL) return true;
    return this.prefersChildren ?? block.hasBlock;
  }
}

/** Whether a member's parts can be edited to hold a value. An entry holds only a single value, alone. */
function canStay(item: Plan, parts: readonly NodePart[], held: unknown): boolean {
  return parts.every(isNode) || (parts.length === 1 && isSingle(item, held));
}
