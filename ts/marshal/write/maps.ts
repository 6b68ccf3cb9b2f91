import type { KdlNode } from "../../document/index.js";
import { readKey, readMember } from "../decode/maps.js";
import { entriesIn } from "../encode/collections.js";
import { sameDrafts } from "../encode/compare.js";
import type { NodeDraft } from "../encode/draft.js";
import type { Plan } from "../plan/plan.js";
import { isNode, NONE, parentOf, type Block, type Member, type NodePart } from "../view/parts.js";
import { partsIn } from "../view/precedence.js";
import { arrangeItems } from "./arrange.js";
import type { EditableView } from "./editable-view.js";
import { NEW } from "./matcher.js";
import type { Writer } from "./writer.js";

// What is common to editing all records and maps. members.ts and keyed.ts have their two syntaxes.

/** How the members of one kind of map are written. */
export interface MemberSyntax {
  /** Text that is equal for two keys exactly when they are written the same. */
  keyText(key: unknown): string;
  /** A draft whose children are the nodes of a member. */
  draft(key: unknown, held: unknown): NodeDraft;
  /** Gives a member's node another key. */
  rename(node: KdlNode, key: unknown): void;
  /** Changes the parts that a member has in one writable block, and gives those that then hold it. */
  change(
    parts: readonly NodePart[],
    key: unknown,
    held: unknown,
    fresh: NodeDraft,
  ): readonly NodePart[];
  /** Changes a member that stays spread over blocks, and says whether this is one. */
  changeSpread(member: Member, key: unknown, held: unknown): boolean;
  /** Adds a member to a block that has no part of it. `after` is the map's last node there. */
  add(block: Block, key: unknown, held: unknown, after: KdlNode | undefined): readonly NodePart[];
}

/** A new member: its key, its value and the text of its key. */
export type NewMember = readonly [key: unknown, held: unknown, text: string];

/** The old members by the text of their keys. One that is to be removed may be under itself. */
export type OldMembers = Map<unknown, Member>;

/** Indexes the old and the new members of a map, and renames those whose objects have moved. */
export function indexMembers(
  writer: Writer,
  plan: Plan,
  members: readonly Member[],
  value: unknown,
  syntax: MemberSyntax,
): [old: OldMembers, wanted: NewMember[]] {
  const textOf = (member: Member): unknown =>
    writer.reencode(() => readKey(writer.decoder, plan, member), syntax.keyText) ?? member;
  const old = new Map(members.map((member) => [textOf(member), member]));
  const wanted = entriesIn(writer.encoder, plan, value).map(([key, held]): NewMember => {
    return [key, held, syntax.keyText(key)];
  });
  if (writer.save?.origins) renameMoved(writer, old, wanted, syntax);
  return [old, wanted];
}

/** A loaded object that is now under another key keeps its nodes, with their comments and unknown parts. */
function renameMoved(
  writer: Writer,
  old: OldMembers,
  wanted: readonly NewMember[],
  syntax: MemberSyntax,
): void {
  const isWritable = ({ parts }: Member): boolean => parts.every((part) => writer.isWritable(part));
  const movable = [...old].filter(([, member]) => member.parts.every(isNode) && isWritable(member));
  const nodes = movable.map(([, { parts }]) => parts.at(-1) as KdlNode);
  const byText = new Map<unknown, unknown>(wanted.map(([, held, text]) => [text, held]));
  const moves = writer.save!.origins!.pairs(nodes, [...byText.values()]).filter(([index, at]) => {
    const [, held, text] = wanted[at]!;
    const displaced = old.get(text);
    return byText.get(movable[index]![0]) !== held && (!displaced || isWritable(displaced));
  });
  for (const [index] of moves) old.delete(movable[index]![0]);
  for (const [index, at] of moves) {
    const [[, member], [key, , text]] = [movable[index]!, wanted[at]!];
    const displaced = old.get(text);
    if (displaced) old.set(displaced, displaced);
    old.set(text, member);
    for (const node of member.parts) syntax.rename(node as KdlNode, key);
  }
}

/** Makes some parts of a view hold the new members of a map, and gives the parts of each member. */
export function patchMap(
  writer: Writer,
  plan: Plan,
  view: EditableView,
  parts: readonly NodePart[],
  old: OldMembers,
  wanted: readonly NewMember[],
  syntax: MemberSyntax,
): (readonly NodePart[])[] {
  const lastNodes = new Map(parts.filter(isNode).map((node) => [parentOf(node), node]));
  const add = (block: Block, key: unknown, held: unknown): readonly NodePart[] => {
    const added = syntax.add(block, key, held, lastNodes.get(block));
    const last = added.findLast(isNode);
    if (last) lastNodes.set(block, last);
    return added;
  };
  const change = (
    member: Member,
    key: unknown,
    held: unknown,
    fresh: NodeDraft,
  ): readonly NodePart[] => {
    if (!view.isLocal && syntax.changeSpread(member, key, held)) return member.parts;
    const block = view.winningBlock(plan.item!, member.parts);
    const own = partsIn(block, member.parts);
    if (own.length === 0) return add(block, key, held);
    const now = syntax.change(own, key, held, fresh);
    if (own.includes(lastNodes.get(block)!)) lastNodes.set(block, now.at(-1) as KdlNode);
    return now;
  };
  const members = [...old.values()];
  const found = wanted.map(([, , text]) => old.get(text));
  const drafts = view.isLocal ? undefined : movableDrafts(plan, members, wanted, syntax);
  const placed = wanted.map(([key, held], at) => {
    const member = found[at];
    if (!member) {
      if (drafts) return NONE;
      return writer.at([String(key)], () => add(view.home(isOrdered(plan)), key, held));
    }
    const write = (item: unknown): NodeDraft => syntax.draft(key, item);
    const before = writer.reencode(() => readMember(writer.decoder, plan, member, view), write);
    const fresh = write(held);
    const differs = (): boolean => !before || !sameDrafts(before, fresh);
    if (!writer.mustEdit(String(key), true, differs)) return member.parts;
    return writer.at([String(key)], () => change(member, key, held, fresh));
  });
  if (drafts) {
    const indexes = new Map(members.map((member, index) => [member, index]));
    const matching = found.map((member) => (member ? indexes.get(member)! : NEW));
    const groups = members.map((member) => member.parts as KdlNode[]);
    const nodes = groups.map((group) => group[0]!);
    arrangeItems(writer, view, nodes, groups, matching, (at) => drafts[at]!.children[0]!);
  } else {
    const kept = new Set(found);
    for (const member of members)
      if (!kept.has(member)) writer.at([String(member.key)], () => writer.removeAll(member.parts));
  }
  return placed;
}

/** The drafts of a `Map`'s members, if each is one node. Only then can they be ordered across files. */
function movableDrafts(
  plan: Plan,
  members: readonly Member[],
  wanted: readonly NewMember[],
  syntax: MemberSyntax,
): NodeDraft[] | undefined {
  const isOneNode = ({ parts, keyArgCount }: Member): boolean =>
    parts.every(isNode) && !(keyArgCount > 0 && plan.nestsKeys);
  if (!isOrdered(plan) || members.length === 0 || !members.every(isOneNode)) return undefined;
  const drafts = wanted.map(([key, held]) => syntax.draft(key, held));
  return drafts.every(({ children }) => children.length === 1) ? drafts : undefined;
}

/** A `Map` has an order of its own. A record's is partly JavaScript's, so the text's order stays. */
export function isOrdered(plan: Plan): boolean {
  return plan.spec.core.kind === "map";
}

/** Puts the members of each map in order, in the places that they hold, with one edit for them all. */
export function reorderNodes(parent: Block, maps: readonly (readonly KdlNode[])[][]): void {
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
