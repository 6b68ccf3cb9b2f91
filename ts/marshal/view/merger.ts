import { shapeOf } from "../../data/untyped.js";
import type { KdlNode } from "../../document/index.js";
import { FAILED, type Decoder } from "../decode/decoder.js";
import { readRepeated } from "../decode/lists.js";
import { readKey } from "../decode/maps.js";
import { readPart } from "../decode/nodes.js";
import { PartialDecoder } from "../decode/partial.js";
import { readMany } from "../decode/structs.js";
import { equalityKey } from "../equality-key.js";
import { addTo } from "../objects.js";
import type { Field, Layout } from "../plan/layout.js";
import type { Plan } from "../plan/plan.js";
import type { Layers, Overlay, SlotLists } from "./layers.js";
import {
  bind,
  keyedMembers,
  keyPartOf,
  listOf,
  namedMembers,
  NONE,
  parentOf,
  viewOf,
  type BindErrors,
  type Block,
  type Member,
  type NodePart,
  type SlotParts,
  type View,
} from "./parts.js";
import { effectiveDocuments, effectiveParts, inLastBlock, joins } from "./precedence.js";

/**
 * Answers the decoder's and the writer's questions about a view that spans several blocks. It merges
 * parts and not values, so defaults and checks apply once, and every value keeps its place in its file.
 */
export class Merger {
  private keyDecoder: Decoder | undefined = undefined;

  constructor(readonly layers: Layers) {}

  /** The view of some blocks that give one value, with their includes expanded. */
  view(blocks: readonly Block[], keyArgCount: number): View {
    const { layers } = this;
    if (blocks.length === 1 && this.isPlain(blocks[0]!)) return viewOf(blocks[0]!, keyArgCount);
    const block = blocks.findLast((each) => !layers.ownerOf(each).overlay) ?? blocks.at(-1)!;
    const shares = blocks.map((each) => {
      return { ...viewOf(each, keyArgCount), children: layers.childrenOf(each) };
    });
    const entries = shares.flatMap((share) => share.entries);
    const children = shares.flatMap((share) => share.children);
    return { block, keyArgCount, entries, children, shares };
  }

  /** Whether a block can be read as it is written. */
  isPlain(block: Block): boolean {
    return !this.layers.hasIncludes(block) && !this.layers.slotsOf(block);
  }

  /** The view of the top level. */
  rootView(plan: Plan): View {
    return this.view(effectiveDocuments(plan, this.layers), 0);
  }

  /** Like `bind`, but each slot that has parts gets a list of them all, overridden ones too. */
  bind(layout: Layout, view: View, errors: BindErrors): SlotParts {
    const given: SlotLists = layout.slots.map(() => undefined);
    const add = (index: number, part: NodePart): void => void (given[index] ??= []).push(part);
    for (const share of view.shares!) {
      const assigned = this.layers.slotsOf(share.block);
      assigned?.forEach((parts, index) => {
        const field = layout.slots[index]!;
        if (parts?.length === 0 && !(field.takesMany && joins(field))) given[index] = [];
        else if (parts) given[index] = [...(given[index] ?? []), ...parts];
      });
      if (assigned) continue;
      // A part that is given again may be in an included file, where it overrides the first.
      const again: [number, NodePart][] = [];
      const slotParts = bind(layout, share, {
        unknown: (part) => errors.unknown(part, layout),
        repeated: (_first, part, field) => again.push([field.index, part]),
      });
      slotParts.forEach((bound, index) => {
        if (bound) for (const part of listOf(bound)) add(index, part);
      });
      for (const [index, part] of again) add(index, part);
    }
    return given;
  }

  /** Calls `read` with what takes effect of the parts given for one value, and checks the others. */
  read(
    decoder: Decoder,
    plan: Plan,
    given: readonly NodePart[],
    keyArgCount: number,
    read: (part: NodePart | View) => unknown,
    field?: Field,
  ): unknown {
    // The nodes of a JSON list may repeat, and then none of them can be read by itself.
    const mayRepeat = keyArgCount === 0 && plan.json?.shapesAt().array();
    const list = mayRepeat ? readRepeated(decoder, plan, inLastBlock(given)) : undefined;
    if (list !== undefined) return list;
    if (given.length === 1) return read(given[0]!);
    const parts = mayRepeat ? given : onePerBlock(decoder, given, keyArgCount, field);
    const effective = effectiveParts(plan, parts, keyArgCount);
    for (const part of mayRepeat ? NONE : parts.slice(0, -effective.length))
      checkOverridden(decoder, () => read(part));
    return read(
      effective.length > 1 ? this.view(effective as KdlNode[], keyArgCount) : effective[0]!,
    );
  }

  /** Reads a field from the parts that {@link Merger.bind} gave it. */
  readField(decoder: Decoder, field: Field, given: readonly NodePart[], view: View): unknown {
    const { plan, valueNamesNode } = field;
    if (!field.takesMany) {
      if (given.length === 0) return decoder.applySteps(plan, false);
      const read = (part: NodePart | View): unknown =>
        readPart(decoder, plan, part, 0, valueNamesNode);
      return this.read(decoder, plan, given, 0, read, field);
    }
    const read = (parts: readonly NodePart[]): unknown => {
      const kept = plan.kind === "any" ? this.mergeUntyped(parts as KdlNode[]) : parts;
      return readMany(decoder, field, kept, view);
    };
    if (joins(field) || given.length === 0) return read(given);
    const byBlock = new Map<Block, NodePart[]>();
    for (const part of given) addTo(byBlock, parentOf(part), part);
    byBlock.delete(parentOf(given.at(-1)!));
    for (const parts of byBlock.values()) checkOverridden(decoder, () => read(parts));
    return read(inLastBlock(given));
  }

  /** The part that gives the first item or member of a field, where a later block may override it. */
  firstInEffect(decoder: Decoder, field: Field, parts: readonly NodePart[]): NodePart | undefined {
    const { plan, place, valueNamesNode } = field;
    if (plan.kind !== "map")
      return this.groupItems(decoder, plan, parts, valueNamesNode)?.[0]?.at(-1);
    if (place === "multiple") return this.firstKeyed(decoder, plan, parts, 0);
    const [first] = this.members(decoder, plan, parts);
    return first && inLastBlock(first.parts)[0];
  }

  /** The same for a map whose keys are the arguments at `depth`. */
  firstKeyed(
    decoder: Decoder,
    plan: Plan,
    nodes: readonly NodePart[],
    depth: number,
  ): NodePart | undefined {
    const { members } = keyedMembers(nodes as KdlNode[], depth);
    const [first] = this.joinMembers(decoder, plan, members);
    if (!first || !plan.nestsKeys) return (first?.parts ?? nodes).at(-1);
    return this.firstKeyed(decoder, plan.item!, this.memberParts(plan, first), depth + 1);
  }

  /** The untyped nodes that take effect. Nodes of one name in one block are an array, and all stay. */
  mergeUntyped(nodes: readonly KdlNode[]): readonly KdlNode[] {
    if (shapeOf({ entries: NONE, children: nodes }) === "array") return nodes;
    return namedMembers(nodes).flatMap(({ parts }) => inLastBlock(parts as KdlNode[]));
  }

  /** The parts of each item of a list. Only `by-key` makes one item of the parts of several blocks. */
  groupItems(
    decoder: Decoder,
    plan: Plan,
    parts: readonly NodePart[],
    valueNamesNode: boolean,
  ): NodePart[][] | undefined {
    if (plan.spec.merge !== "by-key") return undefined;
    const groups: NodePart[][] = [];
    const byKey = new Map<string, NodePart[]>();
    for (const part of parts) {
      const key = this.itemKey(decoder, plan, part, valueNamesNode);
      const group = key === undefined ? undefined : byKey.get(key);
      const hasSibling = group?.some(
        (other) => other !== part && parentOf(other) === parentOf(part),
      );
      if (group && !hasSibling) group.push(part);
      else groups.push([part]);
      if (!group && key !== undefined) byKey.set(key, groups.at(-1)!);
    }
    return groups;
  }

  /** The equality key of a list item's `key`, if the item has one. */
  itemKey(
    decoder: Decoder,
    plan: Plan,
    part: NodePart,
    valueNamesNode: boolean,
  ): string | undefined {
    const item = readPart(this.keyReader(decoder), plan.item!, part, 0, valueNamesNode);
    try {
      const key = item === FAILED ? undefined : plan.keyOf!(item);
      return key === undefined ? undefined : equalityKey(key);
    } catch {
      // The item lacks what its key is made of, which reading it will report.
      return undefined;
    }
  }

  /** Like `namedMembers`, for the parts of several blocks. Each block numbers its own arguments. */
  members(decoder: Decoder, plan: Plan, parts: readonly NodePart[]): Member[] {
    const runs: NodePart[][] = [];
    for (const [at, part] of parts.entries()) {
      if (at === 0 || parentOf(part) !== parentOf(parts[at - 1]!)) runs.push([]);
      runs.at(-1)!.push(part);
    }
    return this.joinMembers(decoder, plan, runs.flatMap(namedMembers));
  }

  /** Joins the members whose keys are read as the same, such as `404` and `"404"`. */
  joinMembers(decoder: Decoder, plan: Plan, members: readonly Member[]): Member[] {
    const joined = new Map<unknown, Member>();
    const earlierKeys = new Map<Overlay, Map<string, string>>();
    /** The earlier key that an overlay's key stands for, if that is spelt differently. */
    const respelled = ({ keyPart }: Member, own: unknown): unknown => {
      const { overlay } = this.layers.ownerOf(keyPart);
      if (!overlay?.spellKey || typeof own !== "string") return undefined;
      if (!earlierKeys.has(overlay)) earlierKeys.set(overlay, this.fileKeys(joined, overlay));
      return earlierKeys.get(overlay)!.get(overlay.spellKey(own));
    };
    for (const member of members) {
      const read = readKey(this.keyReader(decoder), plan, member);
      const own = read === FAILED ? member : typeof read === "object" ? equalityKey(read) : read;
      const key = joined.has(own) ? own : (respelled(member, own) ?? own);
      const known = joined.get(key);
      if (known) for (const part of member.parts) known.parts.push(part);
      joined.set(key, key !== own ? known! : known ? { ...member, parts: known.parts } : member);
    }
    return [...joined.values()];
  }

  /** The keys that files have given, by an overlay's spelling of them. The first of several wins. */
  private fileKeys(joined: Map<unknown, Member>, overlay: Overlay): Map<string, string> {
    const keys = new Map<string, string>();
    for (const [key, { keyPart }] of [...joined].toReversed())
      if (typeof key === "string" && !this.layers.ownerOf(keyPart).overlay)
        keys.set(overlay.spellKey!(key), key);
    return keys;
  }

  /** The parts of a member to read. Where they are an array, or a map that replaces, one block's. */
  memberParts(plan: Plan, { parts, keyArgCount }: Member): readonly NodePart[] {
    const { kind, spec, json } = plan.item!;
    const isReplaced =
      keyArgCount > 0 ? plan.nestsKeys && spec.merge === "replace" : kind === "any" && !json;
    return isReplaced ? inLastBlock(parts) : parts;
  }

  /** A node with its includes expanded, for a type that hands the node to the app. */
  expand(node: KdlNode): KdlNode {
    if (!this.layers.hasIncludes(node)) return node;
    const copy = node.clone();
    for (const child of copy.children) child.remove();
    for (const child of this.layers.childrenOf(node)) copy.append(this.expand(child).clone());
    return copy;
  }

  /** A decoder for keys, whose problems are left for the main reading to report. */
  private keyReader({ options, version }: Decoder): Decoder {
    return (this.keyDecoder ??= new PartialDecoder(options, version, this));
  }
}

/** Reports a value that one block gives twice. The same node again is from a file included twice. */
function onePerBlock(
  decoder: Decoder,
  given: readonly NodePart[],
  keyArgCount: number,
  field: Field | undefined,
): NodePart[] {
  const firsts = new Map<Block, NodePart>();
  for (const part of given) {
    const block = parentOf(part);
    const first = firsts.get(block) ?? part;
    if (first === part) firsts.delete(block);
    else {
      // The decoder's path ends with the field's key already, and a wrapper adds none.
      const named = field && { ...field, isWrapper: true };
      decoder.repeated(keyPartOf(first, keyArgCount), keyPartOf(part, keyArgCount), named);
    }
    firsts.set(block, first);
  }
  return [...firsts.values()];
}

/**
 * Reports the mistakes in a part that a later one overrides, since its file is still wrong.
 * The part need not be complete, and the app's functions do not see it.
 */
function checkOverridden(decoder: Decoder, read: () => unknown): void {
  if (decoder.isDryRun || !decoder.checks) return;
  decoder.isDryRun = true;
  const { problems } = decoder.trial(read);
  decoder.isDryRun = false;
  for (const problem of problems)
    if (problem.code !== "kdl::missing-field") decoder.problems.push(problem);
}
