import { KdlNode, type KdlDocument } from "../document/index.js";
import { readKey } from "../marshal/decode/collections.js";
import { FAILED, type Decoder } from "../marshal/decode/decoder.js";
import {
  bind,
  viewOf,
  isEntry,
  isNode,
  loneArg,
  membersOf,
  NONE,
  documentView,
  type View,
  type Member,
  type NodePart,
} from "../marshal/view/parts.js";
import { equalityKey } from "../marshal/equality-key.js";
import type { Field, Layout } from "../marshal/plan/layout.js";
import { untyped, type Plan } from "../marshal/plan/plan.js";
import { ownerOf, type FileSet } from "./files.js";

// The rules of merging: which parts of which files are given for a value, and which of them count.
// Loading and saving both ask here. Parts are always in order, and a later one wins.

/** A node or document that gives some of a value. */
export type Block = KdlNode | KdlDocument;

/** The body of a block, as it is written. */
export function ownBody(block: Block, keyArgCount: number): View {
  return block instanceof KdlNode ? viewOf(block, keyArgCount) : documentView(block);
}

/** The body of a block, with its includes in place. */
export function expandedBody(files: FileSet, block: Block, keyArgCount: number): View {
  return { ...ownBody(block, keyArgCount), children: files.childrenOf(block) };
}

/** Whether several blocks that give a value of this type all have a share in it. */
export function merges(plan: Plan): boolean {
  const { kind, spec } = plan;
  if (spec.merge === "replace") return false;
  if (kind === "list") return spec.merge !== undefined;
  const wrapped = kind === "struct" ? plan.layout.fields[0] : undefined;
  if (wrapped?.isWrapper)
    return wrapped.takesMany || wrapped.fields ? joins(wrapped) : merges(wrapped.plan);
  return kind === "struct" || kind === "map";
}

/** Whether a field that takes many parts takes them from every block, and not just the last. */
export function joins({ plan, place }: Field): boolean {
  const { merge } = plan.spec;
  return merge === undefined ? place !== "args" && plan.kind !== "tuple" : merge !== "replace";
}

/** Whether a part can share its value with others: it is a node, and does not say null. */
export function isShareable(plan: Plan, part: NodePart, keyArgCount: number): part is KdlNode {
  return isNode(part) && !(plan.nullable && loneArg(viewOf(part, keyArgCount))?.value === null);
}

/** Of the parts given for one value, those that count. */
export function effectiveParts(
  plan: Plan,
  parts: readonly NodePart[],
  keyArgCount: number,
): readonly NodePart[] {
  if (parts.length < 2) return parts;
  if (!merges(plan)) return parts.slice(-1);
  const barrier = parts.findLastIndex((part) => !isShareable(plan, part, keyArgCount));
  return parts.slice(Math.min(barrier + 1, parts.length - 1));
}

/** The parts that are in the same block or file as the last one. */
export function lastOwners<P extends NodePart>(parts: readonly P[]): readonly P[] {
  const owner = parts.length > 1 && ownerOf(parts.at(-1)!);
  return owner ? [...new Set(parts.filter((part) => ownerOf(part) === owner))] : parts;
}

/** What some blocks give for each slot of a struct, and what no field takes. */
export function givenFields(
  files: FileSet,
  layout: Layout,
  blocks: readonly Block[],
  keyArgCount: number,
): { given: NodePart[][]; unknownParts: NodePart[] } {
  const given = layout.slots.map((): NodePart[] => []);
  const unknownParts: NodePart[] = [];
  for (const block of blocks) {
    const later: [Field, NodePart][] = [];
    const slotParts = bind(layout, expandedBody(files, block, keyArgCount), {
      unknown: (part) => unknownParts.push(part),
      repeated: (_first, again, field) => later.push([field, again]),
    });
    slotParts.forEach((bound, index) => {
      for (const part of Array.isArray(bound) ? bound : bound ? [bound] : NONE)
        given[index]!.push(part);
    });
    for (const [field, part] of later) given[field.index]!.push(part);
  }
  return { given, unknownParts };
}

/** The members of a map whose parts come from several blocks, each of which counts its arguments. */
export function givenMembers(reader: Decoder, plan: Plan, parts: readonly NodePart[]): Member[] {
  const runs: NodePart[][] = [];
  for (const [at, part] of parts.entries()) {
    if (at === 0 || ownerOf(part) !== ownerOf(parts[at - 1]!)) runs.push([]);
    runs.at(-1)!.push(part);
  }
  return byReadKey(reader, plan, runs.flatMap(membersOf));
}

/** Joins the members whose keys are read as the same, such as `404` and `"404"`. */
export function byReadKey(reader: Decoder, plan: Plan, members: readonly Member[]): Member[] {
  const joined = new Map<unknown, Member>();
  for (const member of members) {
    const read = readKey(reader, plan, member);
    const key = read === FAILED ? member : typeof read === "object" ? equalityKey(read) : read;
    const known = joined.get(key);
    if (!known) joined.set(key, member);
    else for (const part of member.parts) known.parts.push(part);
  }
  return [...joined.values()];
}

/** The type by which untyped nodes merge: that of a list if all are named `-`, or else of a record. */
export function asTyped(plan: Plan, parts: readonly NodePart[]): Plan {
  if (plan.kind !== "any") return plan;
  const isList = parts.length > 0 && parts.every((part) => !isEntry(part) && part.name === "-");
  return untyped(plan.settings)[isList ? "list" : "map"];
}
