import { shapeOf } from "../../data/untyped.js";
import { KdlNode } from "../../document/index.js";
import { membersIn } from "../decode/maps.js";
import { keyName, repeats, writeMemberNodes } from "../encode/collections.js";
import { NodeDraft } from "../encode/draft.js";
import { isSingle, writeValue } from "../encode/values.js";
import { isOrdered, untyped, type Plan } from "../plan/plan.js";
import { isArg, isEntry, isNode, loneArg, parentOf, viewOf } from "../view/parts.js";
import type { Block, NodePart } from "../view/parts.js";
import { reorderMembers } from "./arrange.js";
import type { Container } from "./editable-view.js";
import { addEntry, addNodes } from "./edits.js";
import { changeRepeated } from "./json.js";
import { patchNodes } from "./lists.js";
import { MapEditor, type NewMember } from "./maps.js";
import { changeNode, patchNode } from "./nodes.js";

/** Makes some arguments, properties and children hold the new members of a record or map. */
export function patchMembers(
  container: Container,
  plan: Plan,
  parts: readonly NodePart[],
  value: unknown,
): void {
  new NamedMembers(container, plan).patch(parts, value);
}

/** Members that are children by their names, properties by their keys, or arguments by their indexes. */
class NamedMembers extends MapEditor {
  /** Whether new single values are children, as the old ones are. If undefined, a block's braces decide. */
  private prefersChildren: boolean | undefined;
  /** The form that a member of a `Map` must have to be read in its turn. */
  private readonly forcedForms = new Map<unknown, "node" | "prop">();
  private argCount = 0;

  constructor(
    private readonly container: Container,
    plan: Plan,
  ) {
    super(container.view, plan);
  }

  patch(parts: readonly NodePart[], value: unknown): void {
    const { view, plan, container } = this;
    const allNodes = parts.length > 0 && parts.every(isNode);
    if (!view.isLocal) this.prefersChildren = allNodes || undefined;
    else if (parts.length > 0)
      this.prefersChildren = allNodes && parts.some((part) => loneArg(viewOf(part, 0)));
    const wanted = this.index(membersIn(this.writer.decoder, plan, parts, view), value);
    const reorders = view.isLocal && !container.keepsOldOrder;
    if (reorders && isOrdered(plan)) this.chooseForms(wanted);
    if (view.isLocal) this.removeMisplacedEntries(wanted);
    const placed = this.patchAll(parts, wanted);
    if (!reorders) return;
    const nodes = placed.map((own) => own.filter(isNode));
    const arrays = nodes.filter((own) => own.length > 1).map((own) => own.map((node) => [node]));
    reorderMembers(view.block, isOrdered(plan) ? [...arrays, nodes] : arrays);
    const entries = isOrdered(plan) ? placed.flat().filter(isEntry) : [];
    if (entries.length > 1) view.node.reorderEntries(entries);
  }

  protected keyText(key: unknown): string {
    return keyName(this.writer.encoder, this.plan, key);
  }

  protected draft({ text, held }: NewMember): NodeDraft {
    const draft = new NodeDraft("", -1);
    writeMemberNodes(this.writer.encoder, this.item, text, held, draft);
    return draft;
  }

  protected rename(node: KdlNode, { text }: NewMember): void {
    node.setName(text);
  }

  protected add(block: Block, member: NewMember, after?: KdlNode): readonly NodePart[] {
    const { view, place, noArgs } = this.container;
    const { text, held } = member;
    const form = this.forcedForms.get(text);
    if (form === "node" || this.needsNode(block, held))
      return addNodes(block, this.draft(member).children, view.isLocal ? after : undefined);
    const isNextArg = view.isLocal && !noArgs && !place && !form && text === String(this.argCount);
    if (isNextArg) this.argCount++;
    const entry = writeValue(this.writer.encoder, this.item, held, isNextArg ? undefined : text);
    return [addEntry(block as KdlNode, entry)];
  }

  protected change(parts: readonly NodePart[], member: NewMember): readonly NodePart[] {
    const { writer, view, item } = this;
    const { held } = member;
    const first = parts[0]!;
    const block = parentOf(first);
    if (!canStay(item, parts, held)) {
      writer.removeAll(parts);
      return this.add(block, member);
    }
    if (isEntry(first)) {
      writer.setEntry(item, first, writeValue(writer.encoder, item, held, first.key));
      return parts;
    }
    const repeated = changeRepeated(view, item, parts, held);
    if (repeated) return repeated;
    if (parts.length === 1 && !(repeats(item, held) && shapeOf(viewOf(first, 0)) !== "array")) {
      changeNode(view.ofNode(first), item, held);
      return parts;
    }
    // Untyped nodes of one name are the items of an array.
    const inner = writer.encoder.reverseSteps(item, held);
    const items = Array.isArray(inner) && inner.length > 0 ? inner : [inner];
    const container = { view: view.narrow(block), name: first.name, keepsOldOrder: view.isLocal };
    const nodes = patchNodes(container, untyped(item.settings).list, parts as KdlNode[], items);
    // One node is no array by itself.
    if (nodes.length === 1) patchNode(view.ofNode(nodes[0]!), item, held);
    return nodes;
  }

  /** Removes the entries that cannot stay, so that their members are added anew if they are wanted. */
  private removeMisplacedEntries(wanted: readonly NewMember[]): void {
    const { old } = this;
    const values = new Map<unknown, unknown>(wanted.map(({ held, text }) => [text, held]));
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
  private chooseForms(wanted: readonly NewMember[]): void {
    const { forcedForms, item, view } = this;
    let isAfterNode = false;
    let nextArg = 0;
    for (const { held, text } of wanted) {
      const part = this.old.get(text)?.parts[0];
      const isIndex = /^\d+$/.test(text) && (!part || isArg(part));
      if (isAfterNode) forcedForms.set(text, "node");
      else if (isIndex && text !== String(nextArg)) forcedForms.set(text, "prop");
      else if (isIndex) nextArg++;
      const stays = part && !forcedForms.has(text) && isSingle(item, held);
      isAfterNode ||= (part && isNode(part)) || (!stays && this.needsNode(view.block, held));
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
