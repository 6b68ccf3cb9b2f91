import { KdlNode, type KdlDocument } from "../document/index.js";
import { Decoder, FAILED } from "../marshal/decode/decoder.js";
import { readPart } from "../marshal/decode/nodes.js";
import {
  chooserIn,
  isArg,
  isEntry,
  isNode,
  itemsOf,
  keyedMembers,
  partsOf,
  type Member,
  type NodePart,
} from "../marshal/view/parts.js";
import { shapeIn } from "../marshal/decode/shapes.js";
import { addTo } from "../marshal/objects.js";
import { planAt } from "../marshal/write/item-nodes.js";
import { equalityKey } from "../marshal/equality-key.js";
import type { Field } from "../marshal/plan/layout.js";
import type { Plan } from "../marshal/plan/plan.js";
import { variantFor } from "../marshal/plan/variants.js";
import { ownerOf, type FileSet } from "./files.js";
import {
  asTyped,
  byReadKey,
  effectiveParts,
  expandedBody,
  givenFields,
  givenMembers,
  joins,
  lastOwners,
  ownBody,
  type Block,
} from "./given.js";
import { planOfChild, variantPlan } from "./includes.js";
import type { Overridden } from "./overridden.js";
import { Salvager } from "./salvage.js";
import { standIn } from "./stand-in.js";

/**
 * Merges text and not values, so that defaults and checks apply once, and every value keeps its
 * place. Where blocks merge, it gives a stand-in for the last one that has the parts of all. The
 * parts themselves are those of the files, and the decoder reads a stand-in like any other node.
 */
export class Merger {
  /** Reads the keys of maps and items. */
  readonly reader: Decoder;
  private knownQuiet: Merger | undefined = undefined;

  constructor(
    readonly files: FileSet,
    like: Decoder,
    private readonly overridden?: Overridden,
  ) {
    this.reader = new Salvager(like.options, like.version);
  }

  /** The documents that count. A type that does not merge takes the last one with nodes in it. */
  documents(plan: Plan): KdlDocument[] {
    const all = this.files.layers.map(({ document }) => document);
    const isShared = ["struct", "list", "map", "any"].includes(plan.kind);
    if (isShared && plan.spec.merge !== "replace") return all;
    return [all.findLast((document) => this.files.childrenOf(document).length > 0) ?? all.at(-1)!];
  }

  /** All sources as one document. */
  root(plan: Plan): KdlDocument {
    const documents = this.documents(plan);
    if (plan.fillsDocument) return this.blocks(plan, documents, 0);
    const children = this.files
      .childrenOf(documents[0]!)
      .map((node) => this.value(plan, [node], 0, true));
    return standIn(documents[0]!, 0, [], children);
  }

  /** The part that stands for all that were given for one value. */
  value(
    plan: Plan,
    given: readonly NodePart[],
    keyArgCount: number,
    valueNamesNode: boolean,
    field?: Field,
  ): NodePart {
    const parts = given.length > 1 ? this.distinct(given, keyArgCount, field) : given;
    const counted = effectiveParts(plan, parts, keyArgCount);
    for (const part of parts.slice(0, parts.length - counted.length))
      this.overridden?.read(
        plan,
        this.quiet().value(plan, [part], keyArgCount, valueNamesNode),
        keyArgCount,
        valueNamesNode,
      );
    const last = counted.at(-1)!;
    if (isEntry(last)) return last;
    if (!valueNamesNode || !plan.choosesByName || !this.files.hasIncludes(last))
      return this.blocks(plan, counted as KdlNode[], keyArgCount);
    return this.blocks(variantPlan(plan, last), [last], keyArgCount);
  }

  /** One block may give a value only once. The same node again is that of a file included twice. */
  private distinct(given: readonly NodePart[], keyArgCount: number, field?: Field): NodePart[] {
    const firsts = new Map<Block, NodePart>();
    const keyOf = (part: NodePart): NodePart =>
      keyArgCount > 0 ? (part as KdlNode).entry(keyArgCount - 1)! : part;
    for (const part of given) {
      const owner = ownerOf(part);
      const first = firsts.get(owner) ?? part;
      if (first !== part) this.overridden?.repeatedField(keyOf(first), keyOf(part), field);
      else firsts.delete(owner);
      firsts.set(owner, first);
    }
    return [...firsts.values()];
  }

  /** A merger that reports nothing, for a second look at some parts. */
  private quiet(): Merger {
    return (this.knownQuiet ??= new Merger(this.files, this.reader));
  }

  private at<T>(key: string | number | undefined, merge: () => T): T {
    return this.overridden && key !== undefined ? this.overridden.at(key, merge) : merge();
  }

  /** The block that stands for some that merge, or that has includes. */
  blocks<B extends Block>(given: Plan | undefined, blocks: readonly B[], keyArgCount: number): B {
    const { files } = this;
    const last = blocks.at(-1)!;
    if (blocks.length === 1 && !files.hasIncludes(last)) return last;
    const chosen = given && this.chosen(given, last, keyArgCount);
    if (chosen) return this.blocks(chosen.plan, [last], chosen.keyArgCount);
    if (given?.kind === "struct") {
      const { given: bySlot, unknownParts } = givenFields(files, given.layout, blocks, keyArgCount);
      const parts = [...this.fields(given.layout.fields, bySlot), ...unknownParts];
      const chooser = expandedBody(files, last, keyArgCount).entries.filter(
        ({ key }) => key !== undefined && given.layout.isChooser?.(key),
      );
      return standIn(
        last,
        keyArgCount,
        [...chooser, ...parts.filter(isEntry)],
        parts.filter(isNode),
      );
    }
    const bodies = blocks.map((block) => expandedBody(files, block, keyArgCount));
    const all = bodies.flatMap(partsOf);
    const plan = given && !(last instanceof KdlNode) ? asTyped(given, all) : given;
    // As children, all the parts of a list or map keep their order.
    if (plan?.kind === "map") return standIn(last, keyArgCount, [], this.members(plan, all));
    if (plan?.kind === "list" || plan?.kind === "tuple") {
      const unknownParts: NodePart[] = [];
      const items = bodies.flatMap((view) =>
        itemsOf(plan, view, (part) => unknownParts.push(part)),
      );
      return standIn(last, keyArgCount, [], [...this.items(plan, items, true), ...unknownParts]);
    }
    const { entries, children } = bodies.at(-1)!;
    return standIn(
      last,
      keyArgCount,
      entries,
      children.map((node) => this.blocks(planOfChild(plan, node), [node], 0)),
    );
  }

  /** The shape or variant that a block has, in a union that does not go by the name of a node. */
  chosen(
    plan: Plan,
    block: Block,
    keyArgCount: number,
  ): { plan: Plan; keyArgCount: number } | undefined {
    if (plan.kind === "choice" && !plan.isScalar) {
      const view = ownBody(this.blocks(undefined, [block], keyArgCount), keyArgCount);
      return {
        plan: shapeIn(new Decoder(this.reader.options, block.version), plan, view),
        keyArgCount,
      };
    }
    if (plan.kind !== "union" || plan.choosesByName || !(block instanceof KdlNode))
      return undefined;
    const { by, other } = plan.variants;
    const label = by === "type" ? block.type : chooserIn(plan, ownBody(block, keyArgCount))?.value;
    const variant = label === undefined ? other : variantFor(plan.variants, label);
    return (
      variant && { plan: variant.plan, keyArgCount: by === "arg" ? keyArgCount + 1 : keyArgCount }
    );
  }

  private fields(fields: readonly Field[], given: readonly NodePart[][]): NodePart[] {
    return fields.flatMap((field) =>
      this.at(field.isWrapper ? undefined : field.key, () => {
        if (field.fields) return this.fields(field.fields, given);
        const parts = given[field.index]!;
        if (parts.length === 0) return parts;
        return field.takesMany
          ? this.takesMany(field, parts)
          : [this.value(field.plan, parts, 0, field.valueNamesNode, field)];
      }),
    );
  }

  private takesMany(field: Field, given: readonly NodePart[]): NodePart[] {
    const parts = joins(field) ? given : lastOwners(given);
    if (parts.length < given.length) {
      const byOwner = new Map<Block, NodePart[]>();
      for (const part of given) addTo(byOwner, ownerOf(part), part);
      byOwner.delete(ownerOf(parts[0]!));
      for (const [owner, own] of byOwner)
        this.overridden?.readMany(field, this.quiet().takesMany(field, own), owner);
    }
    const plan = asTyped(field.plan, parts);
    if (plan.kind !== "map") return this.items(plan, parts, field.valueNamesNode);
    return field.place === "multiple"
      ? this.keyed(plan, parts as KdlNode[], 0)
      : this.members(plan, parts);
  }

  private items(plan: Plan, parts: readonly NodePart[], valueNamesNode: boolean): NodePart[] {
    return this.itemGroups(plan, parts, valueNamesNode).map((group, at) =>
      (group.length === 1 && !this.files.hasIncludes(group[0]!)) || !planAt(plan, at)
        ? group[0]!
        : this.at(at, () => this.value(planAt(plan, at), group, 0, valueNamesNode)),
    );
  }

  /** The parts of each item of a list. Only `by-key` makes one item of several, from several blocks. */
  itemGroups(plan: Plan, parts: readonly NodePart[], valueNamesNode: boolean): NodePart[][] {
    if (plan.spec.merge !== "by-key") return parts.map((part) => [part]);
    const groups: NodePart[][] = [];
    const byKey = new Map<string, NodePart[]>();
    for (const part of parts) {
      const key = this.keyOf(plan, part, valueNamesNode);
      const group = key === undefined ? undefined : byKey.get(key);
      const isTwin = group?.some((other) => other !== part && ownerOf(other) === ownerOf(part));
      if (group && !isTwin) group.push(part);
      else groups.push([part]);
      if (!group && key !== undefined) byKey.set(key, groups.at(-1)!);
    }
    return groups;
  }

  /** The print of an item's key, if it has one. */
  keyOf(plan: Plan, part: NodePart, valueNamesNode: boolean): string | undefined {
    const item = readPart(
      this.reader,
      plan.item!,
      this.quiet().value(plan.item!, [part], 0, valueNamesNode),
      0,
      valueNamesNode,
    );
    try {
      const key = item === FAILED ? undefined : plan.keyOf!(item);
      return key === undefined ? undefined : equalityKey(key);
    } catch {
      // The item lacks what its key is made of, which reading it will report.
      return undefined;
    }
  }

  private members(plan: Plan, parts: readonly NodePart[]): NodePart[] {
    return givenMembers(this.reader, plan, parts).flatMap((member) =>
      this.at(String(member.key), () => this.member(plan, member)),
    );
  }

  /** The parts that stand for one member of a map. */
  member(plan: Plan, { key, parts, keyArgCount }: Member): NodePart[] {
    const item = plan.item!;
    if (keyArgCount > 0 && plan.nestsKeys) {
      const counted = item.spec.merge === "replace" ? lastOwners(parts) : parts;
      return this.keyed(item, counted as KdlNode[], keyArgCount);
    }
    // Untyped namesakes in one block are the items of an array.
    const merged =
      item.kind === "any" && keyArgCount === 0
        ? lastOwners(parts).map((part) => this.value(item, [part], 0, false))
        : [this.value(item, parts, keyArgCount, false)];
    // An argument's key is its index in its own node.
    return merged.map((part) =>
      isArg(part) ? Object.create(part, { key: { value: key } }) : part,
    );
  }

  private keyed(plan: Plan, nodes: readonly KdlNode[], depth: number): NodePart[] {
    const { members, keyless } = keyedMembers(nodes, depth);
    const merged = byReadKey(this.reader, plan, members).flatMap((member) =>
      this.at(String(member.key), () => this.member(plan, member)),
    );
    if (depth === 0 || keyless.length === 0) return [...merged, ...keyless];
    return [...merged, this.blocks(plan, keyless, depth)];
  }
}
