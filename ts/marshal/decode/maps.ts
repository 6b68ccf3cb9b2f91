import { setOwn } from "../../data/plain-node.js";
import { quote } from "../../diagnostics/wording.js";
import { KdlEntry, type KdlNode } from "../../document/index.js";
import type { Fields } from "../objects.js";
import type { Plan } from "../plan/plan.js";
import {
  keyedMembers,
  keyPartOf,
  namedMembers,
  partsOf,
  type Member,
  type NodePart,
  type View,
} from "../view/parts.js";
import { nameSpan, valueSpan } from "../view/spans.js";
import { FAILED, type Decoder } from "./decoder.js";
import { mayBeDeprecated, warnIfDeprecated } from "./deprecation.js";
import { readRepeated } from "./lists.js";
import { readPart } from "./nodes.js";
import { NameValue } from "./source.js";
import { readUntypedArray } from "./untyped.js";
import { readValue } from "./values.js";

/** The members of a map, from some parts of a view. */
export function membersIn(
  decoder: Decoder,
  plan: Plan,
  parts: readonly NodePart[],
  view: View,
): Member[] {
  return view.shares ? decoder.merger!.members(decoder, plan, parts) : namedMembers(parts);
}

/** The members of a map tagged `multiple`, from some nodes of a view, and the nodes with no key. */
export function keyedMembersIn(
  decoder: Decoder,
  plan: Plan,
  nodes: readonly KdlNode[],
  depth: number,
  view: View,
): { members: Member[]; keyless: KdlNode[] } {
  const found = keyedMembers(nodes, depth);
  if (view.shares) found.members = decoder.merger!.joinMembers(decoder, plan, found.members);
  return found;
}

/** Reads the nodes of a map tagged `multiple`, whose keys are their arguments at `depth`. */
export function readKeyed(
  decoder: Decoder,
  plan: Plan,
  nodes: readonly KdlNode[],
  depth: number,
  view: View,
): unknown {
  const { members, keyless } = keyedMembersIn(decoder, plan, nodes, depth, view);
  if (depth > 0) {
    // A node with no further key holds members as its properties and children.
    const parts = keyless.flatMap((node) => partsOf(decoder.viewOf(node, depth)));
    return readMap(decoder, plan, [...members, ...membersIn(decoder, plan, parts, view)], view);
  }
  for (const node of keyless)
    decoder.missing(`the argument that is the key of ${quote(node.name)}`, node);
  const value = readMap(decoder, plan, members, view);
  return keyless.length > 0 ? decoder.partialValue(plan, value) : value;
}

/** Reads a record or map from its members. */
export function readMap(
  decoder: Decoder,
  plan: Plan,
  members: readonly Member[],
  view: View,
): unknown {
  const result: Fields | Map<unknown, unknown> = plan.spec.core.kind === "map" ? new Map() : {};
  const seen = new Map<unknown, Member>();
  let failed = false;
  for (const member of members) {
    decoder.path.push(String(member.key));
    const key = readKey(decoder, plan, member);
    const first = key === FAILED ? undefined : seen.get(key);
    const value = first
      ? decoder.repeated(first.keyPart, member.keyPart)
      : readMember(decoder, plan, member, view);
    decoder.noteOrigin(value, member.parts.at(-1)!);
    decoder.path.pop();
    seen.set(key, member);
    if (key === FAILED || value === FAILED) failed = true;
    else if (result instanceof Map) result.set(key, value);
    else setOwn(result, key as string, value);
  }
  return failed ? decoder.partialValue(plan, result) : result;
}

/** Reads a member's key, as the record or map holds it. */
export function readKey(decoder: Decoder, plan: Plan, member: Member): unknown {
  const { key, keyPart, keyArgCount } = member;
  const type = plan.key!;
  const isText = type.spec.core.kind === "string";
  if (isText && type.steps.length === 0 && typeof key === "string") return key;
  const keyArg = keyArgCount > 0 ? (keyPart as KdlEntry) : undefined;
  // An object's keys are strings, so there `status 404` can have no key but "404".
  const asText = isText && (typeof key === "bigint" || Number.isSafeInteger(key));
  const source =
    keyArg && !asText
      ? keyArg
      : new NameValue(String(key), keyArg ? valueSpan(keyArg) : nameSpan(keyPart));
  const read = readValue(decoder, type, source);
  if (decoder.isDryRun) return member;
  return read === FAILED || plan.spec.core.kind === "map" ? read : String(read);
}

/** Reads a member's value. */
export function readMember(decoder: Decoder, plan: Plan, member: Member, view: View): unknown {
  const item = plan.item!;
  const { keyArgCount } = member;
  const merger = view.shares && decoder.merger;
  const parts = merger ? merger.memberParts(plan, member) : member.parts;
  const first = parts[0]!;
  if (mayBeDeprecated(item))
    for (const part of parts) warnIfDeprecated(decoder, item, part, undefined, { isInPath: true });
  if (keyArgCount > 0 && plan.nestsKeys) {
    if (decoder.isDryRun)
      decoder.mark(nameSpan(merger ? merger.firstKeyed(decoder, item, parts, keyArgCount) : first));
    const value = readKeyed(decoder, item, parts as KdlNode[], keyArgCount, view);
    return decoder.applySteps(item, value);
  }
  const list =
    item.json && !merger && keyArgCount === 0 ? readRepeated(decoder, item, parts) : undefined;
  if (list !== undefined) return list;
  if (parts.length > 1 && item.kind === "any" && !item.json && keyArgCount === 0) {
    return decoder.applySteps(item, readUntypedArray(decoder, parts));
  }
  if (merger) {
    const read = (part: NodePart | View): unknown =>
      readMemberPart(decoder, item, part, keyArgCount);
    return merger.read(decoder, item, parts, keyArgCount, read);
  }
  for (let at = 1; at < parts.length; at++)
    decoder.repeated(keyPartOf(first, keyArgCount), keyPartOf(parts[at]!, keyArgCount));
  return readMemberPart(decoder, item, first, keyArgCount);
}

function readMemberPart(
  decoder: Decoder,
  item: Plan,
  part: NodePart | View,
  keyArgCount: number,
): unknown {
  if (item.isScalar || !(part instanceof KdlEntry))
    return readPart(decoder, item, part, keyArgCount, false);
  const message = "expected a child node, found a single value";
  return decoder.report("kdl::wrong-type", message, valueSpan(part));
}
