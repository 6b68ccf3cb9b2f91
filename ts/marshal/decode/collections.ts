import { setOwn } from "../../data/plain-node.js";
import type { KdlEntry, KdlNode } from "../../document/index.js";
import type { Fields } from "../objects.js";
import { absentValue, REQUIRED } from "../plan/absent.js";
import type { Plan } from "../plan/plan.js";
import { quote } from "../wording.js";
import { FAILED, type Decoder } from "./decoder.js";
import { nameSpan, valueSpan } from "../view/spans.js";
import { readPart } from "./nodes.js";
import {
  viewOf,
  isArg,
  isEntry,
  keyedMembers,
  membersOf,
  partsOf,
  type View,
  type Member,
  type NodePart,
} from "../view/parts.js";
import { readUntypedArray } from "./untyped.js";
import { NameValue } from "./source.js";
import { expectedOf, readValue } from "./values.js";

/** Reads a list or tuple from its items. */
export function readItems(
  decoder: Decoder,
  plan: Plan,
  given: readonly NodePart[],
  view: View,
  valueNamesNode = true,
): unknown {
  const { path } = decoder;
  const parts = plan.spec.tag.pairs ? argsFirst(given) : given;
  const count = plan.item ? parts.length : plan.items.length;
  const result: unknown[] = [];
  let failed = false;
  for (let at = 0; at < count; at++) {
    const item = plan.item ?? plan.items[at]!;
    const part = parts[at];
    path.push(at);
    const value = part
      ? readItem(decoder, item, part, valueNamesNode)
      : readAbsentItem(decoder, item, view);
    path.pop();
    if (value === FAILED) failed = true;
    result.push(value);
  }
  for (let at = count; at < parts.length; at++) decoder.unknown(parts[at]!);
  return failed ? decoder.broken(plan, result) : result;
}

/** The order in which a list tagged `pairs` holds its parts. */
function argsFirst(parts: readonly NodePart[]): NodePart[] {
  const isPair = (part: NodePart): boolean => isEntry(part) && !isArg(part);
  return [...parts.filter((part) => !isPair(part)), ...parts.filter(isPair)];
}

/** Reads one item of a list. A property is one only under `pairs`. */
export function readItem(
  decoder: Decoder,
  plan: Plan,
  part: NodePart,
  valueNamesNode: boolean,
): unknown {
  if (!isEntry(part) || part.key === undefined)
    return readPart(decoder, plan, part, 0, valueNamesNode);
  if (decoder.trace) decoder.mark(part.span);
  const { key, value } = part;
  return decoder.applySteps(plan, plan.kind === "any" ? [key, value] : `${key}=${value}`);
}

function readAbsentItem(decoder: Decoder, plan: Plan, view: View): unknown {
  const value = absentValue(plan, false, decoder);
  if (value !== REQUIRED) return value;
  return decoder.missing(plan.isScalar ? `an item: ${expectedOf(plan)}` : "an item", view.block);
}

/** Reads the nodes of a map tagged `multiple`, whose keys are their arguments at `depth`. */
export function readKeyed(
  decoder: Decoder,
  plan: Plan,
  nodes: readonly KdlNode[],
  depth: number,
): unknown {
  const { members, keyless } = keyedMembers(nodes, depth);
  if (depth > 0) {
    const loose = membersOf(keyless.flatMap((node) => partsOf(viewOf(node, depth))));
    return readMap(decoder, plan, [...members, ...loose]);
  }
  for (const node of keyless)
    decoder.missing(`the argument that is the key of ${quote(node.name)}`, node);
  const value = readMap(decoder, plan, members);
  return keyless.length > 0 ? decoder.broken(plan, value) : value;
}

/** Reads a record or map from its members. */
export function readMap(decoder: Decoder, plan: Plan, members: readonly Member[]): unknown {
  const result: Fields | Map<unknown, unknown> = plan.spec.core.kind === "map" ? new Map() : {};
  const seen = new Map<unknown, Member>();
  let failed = false;
  for (const member of members) {
    decoder.path.push(String(member.key));
    const key = readKey(decoder, plan, member);
    const first = key === FAILED ? undefined : seen.get(key);
    const value = first
      ? decoder.repeated(placeOf(first), placeOf(member))
      : readMember(decoder, plan, member);
    decoder.path.pop();
    seen.set(key, member);
    if (key === FAILED || value === FAILED) failed = true;
    else if (result instanceof Map) result.set(key, value);
    else setOwn(result, key as string, value);
  }
  return failed ? decoder.broken(plan, result) : result;
}

function placeOf(member: Member): NodePart {
  return member.keyArg ?? member.parts[0]!;
}

/** Reads a member's key, as the record or map holds it. */
export function readKey(decoder: Decoder, plan: Plan, member: Member): unknown {
  const { key, keyArg } = member;
  const type = plan.key!;
  const isText = type.spec.core.kind === "string";
  if (isText && type.steps.length === 0 && typeof key === "string") return key;
  // An object's keys are strings, so there `status 404` can have no key but "404".
  const asText = isText && (typeof key === "bigint" || Number.isSafeInteger(key));
  const source: KdlEntry | NameValue =
    keyArg && !asText
      ? keyArg
      : new NameValue(String(key), keyArg ? valueSpan(keyArg) : nameSpan(member.parts[0]));
  const read = readValue(decoder, type, source);
  if (decoder.trace) return member;
  return read === FAILED || plan.spec.core.kind === "map" ? read : String(read);
}

/** Reads a member's value. */
export function readMember(decoder: Decoder, plan: Plan, { parts, keyArgCount }: Member): unknown {
  const item = plan.item!;
  const first = parts[0]!;
  if (keyArgCount > 0 && plan.nestsKeys) {
    if (decoder.trace) decoder.mark(nameSpan(first));
    return decoder.applySteps(item, readKeyed(decoder, item, parts as KdlNode[], keyArgCount));
  }
  if (parts.length > 1 && item.kind === "any" && keyArgCount === 0) {
    return decoder.applySteps(item, readUntypedArray(decoder, parts));
  }
  const place = (part: NodePart): NodePart =>
    keyArgCount > 0 ? (part as KdlNode).entry(keyArgCount - 1)! : part;
  for (let at = 1; at < parts.length; at++) decoder.repeated(place(first), place(parts[at]!));
  if (isEntry(first) && !item.isScalar) {
    const message = "expected a child node, found a single value";
    return decoder.report("kdl::wrong-type", message, valueSpan(first));
  }
  return readPart(decoder, item, first, keyArgCount, false);
}
