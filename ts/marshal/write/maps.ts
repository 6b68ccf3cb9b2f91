import type { KdlNode } from "../../document/index.js";
import { readKey, readMember } from "../decode/maps.js";
import { entriesIn } from "../encode/collections.js";
import { sameDrafts } from "../encode/compare.js";
import type { NodeDraft } from "../encode/draft.js";
import { isOrdered, type Plan } from "../plan/plan.js";
import { isNode, NONE, parentOf, type Block, type Member, type NodePart } from "../view/parts.js";
import { merges, partsIn } from "../view/precedence.js";
import { arrangeItems } from "./arrange.js";
import type { EditableView } from "./editable-view.js";
import { NEW } from "./matcher.js";
import { changeNode } from "./nodes.js";
import type { Writer } from "./writer.js";

/** A member of the new value, with the text of its key. */
export interface NewMember {
  key: unknown;
  held: unknown;
  text: string;
}

/** Edits the members of one record or map. members.ts and keyed.ts add the two ways to write one. */
export abstract class MapEditor {
  protected readonly writer: Writer;
  protected readonly item: Plan;
  /** The old members by the text of their keys. One that is to be removed may be under itself. */
  protected old = new Map<unknown, Member>();

  constructor(
    protected readonly view: EditableView,
    protected readonly plan: Plan,
  ) {
    this.writer = view.writer;
    this.item = plan.item!;
  }

  /** Text that is equal for two keys exactly when they are written the same. */
  protected abstract keyText(key: unknown): string;
  /** A draft whose children are the nodes of a member. */
  protected abstract draft(member: NewMember): NodeDraft;
  /** Gives a node the key of a member. */
  protected abstract rename(node: KdlNode, member: NewMember): void;
  /** Changes the writable parts of a member, and gives those that then hold it. */
  protected abstract change(parts: readonly NodePart[], member: NewMember): readonly NodePart[];
  /** Adds a member to a block that has no part of it. `after` is the map's last node there. */
  protected abstract add(block: Block, member: NewMember, after?: KdlNode): readonly NodePart[];

  /** Indexes the old members, renames those whose objects have moved, and gives the new ones. */
  protected index(members: readonly Member[], value: unknown): NewMember[] {
    const { writer, plan } = this;
    for (const member of members) {
      const read = (): unknown => readKey(writer.decoder, plan, member);
      this.old.set(writer.reencode(read, (key) => this.keyText(key)) ?? member, member);
    }
    const entries = entriesIn(writer.encoder, plan, value);
    const wanted = entries.map(([key, held]) => ({ key, held, text: this.keyText(key) }));
    if (writer.save?.origins) this.renameMoved(wanted);
    return wanted;
  }

  /** A loaded object that is under another key keeps its nodes, with their comments and unknown parts. */
  private renameMoved(wanted: readonly NewMember[]): void {
    const { writer, old } = this;
    const isWritable = ({ parts }: Member) => parts.every((part) => writer.isWritable(part));
    const movable = [...old].filter(([, each]) => each.parts.every(isNode) && isWritable(each));
    const nodes = movable.map(([, { parts }]) => parts.at(-1) as KdlNode);
    const byText = new Map<unknown, unknown>(wanted.map(({ held, text }) => [text, held]));
    const moves = writer.save!.origins!.pairs(nodes, [...byText.values()]).filter(([index, at]) => {
      const { held, text } = wanted[at]!;
      const displaced = old.get(text);
      return byText.get(movable[index]![0]) !== held && (!displaced || isWritable(displaced));
    });
    for (const [index] of moves) old.delete(movable[index]![0]);
    for (const [index, at] of moves) {
      const [[, member], moved] = [movable[index]!, wanted[at]!];
      const displaced = old.get(moved.text);
      if (displaced) old.set(displaced, displaced);
      old.set(moved.text, member);
      for (const node of member.parts) this.rename(node as KdlNode, moved);
    }
  }

  /** Makes some parts of the view hold the new members, and gives the parts of each member. */
  protected patchAll(
    parts: readonly NodePart[],
    wanted: readonly NewMember[],
  ): (readonly NodePart[])[] {
    const { writer, view, plan } = this;
    const lastNodes = new Map(parts.filter(isNode).map((node) => [parentOf(node), node]));
    const add = (block: Block, member: NewMember): readonly NodePart[] => {
      const added = this.add(block, member, lastNodes.get(block));
      const last = added.findLast(isNode);
      if (last) lastNodes.set(block, last);
      return added;
    };
    const change = (old: Member, member: NewMember): readonly NodePart[] => {
      if (!view.isLocal && this.changeSpread(old, member)) return old.parts;
      const block = view.winningBlock(this.item, old.parts);
      const own = partsIn(block, old.parts);
      if (own.length === 0) return add(block, member);
      const now = this.change(own, member);
      if (own.includes(lastNodes.get(block)!)) lastNodes.set(block, now.at(-1) as KdlNode);
      return now;
    };
    const members = [...this.old.values()];
    const found = wanted.map(({ text }) => this.old.get(text));
    const drafts = view.isLocal ? undefined : this.movableDrafts(members, wanted);
    const placed = wanted.map((member, at) => {
      const [old, key] = [found[at], String(member.key)];
      if (!old)
        return drafts ? NONE : writer.at([key], () => add(view.home(isOrdered(plan)), member));
      const mustEdit = writer.mustEdit(key, true, () => this.differs(old, member));
      return mustEdit ? writer.at([key], () => change(old, member)) : old.parts;
    });
    if (drafts) {
      const indexes = new Map(members.map((member, index) => [member, index]));
      const matching = found.map((member) => (member ? indexes.get(member)! : NEW));
      const groups = members.map((member) => member.parts as KdlNode[]);
      arrangeItems(view, groups, matching, (at) => drafts[at]!.children[0]!);
    } else {
      const kept = new Set(found);
      for (const member of members)
        if (!kept.has(member))
          writer.at([String(member.key)], () => writer.removeAll(member.parts));
    }
    return placed;
  }

  private differs(old: Member, member: NewMember): boolean {
    const read = (): unknown => readMember(this.writer.decoder, this.plan, old, this.view);
    const before = this.writer.reencode(read, (held) => this.draft({ ...member, held }));
    return !before || !sameDrafts(before, this.draft(member));
  }

  /** Changes a member that stays spread over blocks, and says whether this is one. */
  private changeSpread({ parts, keyArgCount }: Member, member: NewMember): boolean {
    const { view, item } = this;
    if (keyArgCount > 0 && this.plan.nestsKeys) {
      if (merges(item)) this.change(parts, member);
      return merges(item);
    }
    // Untyped nodes of one name may be an array, which `change` handles.
    if (keyArgCount === 0 && item.kind === "any" && !item.json) return false;
    const spread = view.spreadView(item, parts, keyArgCount, member.held);
    if (spread) changeNode(spread, item, member.held);
    return spread !== undefined;
  }

  /** The drafts of a `Map`'s members, if each is one node. Only then can they be ordered across files. */
  private movableDrafts(members: Member[], wanted: readonly NewMember[]): NodeDraft[] | undefined {
    const isOneNode = ({ parts, keyArgCount }: Member): boolean =>
      parts.every(isNode) && !(keyArgCount > 0 && this.plan.nestsKeys);
    if (!isOrdered(this.plan) || members.length === 0 || !members.every(isOneNode))
      return undefined;
    const drafts = wanted.map((member) => this.draft(member));
    return drafts.every(({ children }) => children.length === 1) ? drafts : undefined;
  }
}
