import { setOwn } from "../../data/plain-node.js";
import { KdlNode } from "../../document/index.js";
import type { Fields } from "../objects.js";
import { absentValue, REQUIRED } from "../plan/absent.js";
import { hasOwnDefault, type Field, type Layout } from "../plan/layout.js";
import type { Plan } from "../plan/plan.js";
import type { StructCore } from "../types/spec.js";
import {
  bind,
  isBound,
  listOf,
  NONE,
  viewOfNodes,
  type BindErrors,
  type NodePart,
  type SlotParts,
  type View,
} from "../view/parts.js";
import { nameSpan } from "../view/spans.js";
import { oneOf, quote } from "../wording.js";
import { FAILED, type Decoder } from "./decoder.js";
import { mayBeDeprecated, warnIfDeprecated } from "./deprecation.js";
import { readItems, readRepeated } from "./lists.js";
import { membersIn, readKeyed, readMap } from "./maps.js";
import { readPart } from "./nodes.js";
import { NameValue } from "./source.js";
import { readUntyped } from "./untyped.js";
import { readValue } from "./values.js";

/** Reads a struct, before its checks and transforms. */
export function readStruct(decoder: Decoder, plan: Plan, view: View): unknown {
  const { layout } = plan;
  return readFields(decoder, plan, layout.fields, bindView(decoder, layout, view, decoder), view);
}

/** Assigns the parts of a view to the fields of a struct. */
export function bindView(
  decoder: Decoder,
  layout: Layout,
  view: View,
  errors: BindErrors,
): SlotParts {
  return view.shares ? decoder.merger!.bind(layout, view, errors) : bind(layout, view, errors);
}

function readFields(
  decoder: Decoder,
  plan: Plan,
  fields: readonly Field[],
  slotParts: SlotParts,
  view: View,
): unknown {
  const result: Fields = {};
  const { path } = decoder;
  let failed = false;
  for (const field of fields) {
    if (field.plan.optional && slotParts[field.index] === undefined && field.place === "either")
      continue;
    if (!field.isWrapper) path.push(field.key);
    const value = readField(decoder, field, slotParts, view);
    if (!field.isWrapper) path.pop();
    if (value === FAILED) failed = true;
    else if (value !== undefined) setOwn(result, field.key, value);
  }
  const { create } = plan.spec.core as StructCore;
  if (failed) return decoder.partialValue(plan, result);
  if (!create || decoder.isDryRun) return result;
  try {
    return create(result);
  } catch (cause) {
    return decoder.threw(cause, view.block instanceof KdlNode ? nameSpan(view.block) : undefined);
  }
}

/** Reads one field from the parts that were bound to it. */
export function readField(
  decoder: Decoder,
  field: Field,
  slotParts: SlotParts,
  view: View,
): unknown {
  const { plan, place } = field;
  if (mayBeDeprecated(plan))
    for (const part of partsBound(field, slotParts))
      warnIfDeprecated(decoder, plan, part, field.names[0], { isInPath: !field.fields });
  if (field.fields) {
    if (hasOwnDefault(field) && !isBound(field, slotParts)) return readAbsent(decoder, field, view);
    return decoder.applySteps(plan, readFields(decoder, plan, field.fields, slotParts, view));
  }
  const bound = slotParts[field.index];
  if (bound && plan.json && !view.shares && !field.takesMany) {
    const list = readRepeated(decoder, plan, listOf(bound));
    if (list !== undefined) return list;
  }
  if (Array.isArray(bound)) {
    if (view.shares) return decoder.merger!.readField(decoder, field, bound, view);
    return readMany(decoder, field, bound, view);
  }
  if (bound) return readPart(decoder, plan, bound, 0, field.valueNamesNode);
  const node = view.block instanceof KdlNode ? view.block : undefined;
  if (place === "span") {
    const end = node ? 0 : (view.block.source?.length ?? 0);
    return decoder.applySteps(plan, node?.span ?? { start: 0, end });
  }
  if (place === "name" && node)
    return readValue(decoder, plan, new NameValue(node.name, nameSpan(node)));
  if (place === "type" && node?.type !== undefined) {
    return readValue(decoder, plan, new NameValue(node.type, node.typeSpan));
  }
  return readAbsent(decoder, field, view);
}

/** The parts of a field, or of the fields that are flattened into it. */
function partsBound({ fields, index }: Field, slotParts: SlotParts): readonly NodePart[] {
  return fields?.flatMap((inner) => partsBound(inner, slotParts)) ?? listOf(slotParts[index]);
}

/** Reads a field that takes any number of parts. */
export function readMany(
  decoder: Decoder,
  field: Field,
  parts: readonly NodePart[],
  view: View,
): unknown {
  const { plan } = field;
  if (decoder.isDryRun) {
    const first = view.shares && decoder.merger!.firstInEffect(decoder, field, parts);
    decoder.mark(nameSpan(first ?? parts[0]));
  }
  let value: unknown;
  if (plan.kind === "any") {
    value = readUntyped(decoder, viewOfNodes(view.block, parts as KdlNode[]));
  } else if (plan.kind !== "map") {
    value = readItems(decoder, plan, parts, view, field.valueNamesNode);
  } else if (field.place === "multiple")
    value = readKeyed(decoder, plan, parts as KdlNode[], 0, view);
  else value = readMap(decoder, plan, membersIn(decoder, plan, parts, view), view);
  return decoder.applySteps(plan, value);
}

function readAbsent(decoder: Decoder, field: Field, view: View): unknown {
  const { plan, place } = field;
  if (plan.optional) return undefined;
  const filled = plan.spec.fallback || field.omitempty || place === "skip";
  // An absent list or map is an empty one, which its checks may refuse.
  if (!filled && (field.takesMany || plan.kind === "list" || plan.kind === "map")) {
    return readMany(decoder, field, NONE, view);
  }
  const value = absentValue(plan, field.omitempty, decoder);
  if (value !== REQUIRED) return value;
  if (place === "skip") return undefined;
  // A misspelt name is one mistake, and has been reported as such.
  if (decoder.hasMisspellingOf(field, view)) return FAILED;
  return decoder.missing(describeField(field, view), view.block);
}

function describeField(
  { plan, place, names, valueNamesNode, propOnly }: Field,
  { block }: View,
): string {
  const name = quote(names[0]!);
  if (valueNamesNode) return `the node ${oneOf(plan.itemNames.map(quote))}`;
  if (place === "arg" || place === "args") return `the argument ${name}`;
  if (place === "prop" || (propOnly && block instanceof KdlNode)) return `the property ${name}`;
  if (place === "name") return "a node to take the name of";
  if (place === "type") return "a type annotation";
  return place === "either" && block instanceof KdlNode
    ? `the property or child ${name}`
    : `the node ${name}`;
}
