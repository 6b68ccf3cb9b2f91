import { setOwn } from "../../data/plain-node.js";
import { KdlNode } from "../../document/index.js";
import type { Fields } from "../objects.js";
import { absentValue, REQUIRED } from "../plan/absent.js";
import { readsWhole, type Field } from "../plan/layout.js";
import type { Plan } from "../plan/plan.js";
import type { StructCore } from "../types/spec.js";
import { oneOf, quote } from "../wording.js";
import { readItems, readKeyed, readMap } from "./collections.js";
import { FAILED, type Decoder } from "./decoder.js";
import { nameSpan } from "./places.js";
import { readPart } from "./nodes.js";
import { bind, isBound, membersOf, NONE, type Binding, type Body, type NodePart } from "./parts.js";
import { readUntyped } from "./untyped.js";
import { Word } from "./source.js";
import { readValue } from "./values.js";

/** Reads a struct, before its checks and transforms. */
export function readStruct(decoder: Decoder, plan: Plan, body: Body): unknown {
  const { layout } = plan;
  return readFields(decoder, plan, layout.fields, bind(layout, body, decoder), body);
}

function readFields(
  decoder: Decoder,
  plan: Plan,
  fields: readonly Field[],
  binding: Binding,
  body: Body,
): unknown {
  const result: Fields = {};
  const { path } = decoder;
  let failed = false;
  for (const field of fields) {
    if (field.plan.optional && binding[field.index] === undefined && field.place === "either")
      continue;
    if (!field.hidden) path.push(field.key);
    const value = readField(decoder, field, binding, body);
    if (!field.hidden) path.pop();
    if (value === FAILED) failed = true;
    else if (value !== undefined) setOwn(result, field.key, value);
  }
  const { create } = plan.spec.core as StructCore;
  if (failed) return decoder.broken(plan, result);
  if (!create || decoder.trail) return result;
  try {
    return create(result);
  } catch (cause) {
    return decoder.threw(cause, body.owner instanceof KdlNode ? nameSpan(body.owner) : undefined);
  }
}

/** Reads one field from the parts that were bound to it. */
export function readField(decoder: Decoder, field: Field, binding: Binding, body: Body): unknown {
  const { plan, place } = field;
  if (field.fields) {
    if (readsWhole(field) && !isBound(field, binding)) return readAbsent(decoder, field, body);
    return decoder.refine(plan, readFields(decoder, plan, field.fields, binding, body));
  }
  const bound = binding[field.index];
  if (Array.isArray(bound)) return readMany(decoder, field, bound, body);
  if (bound) return readPart(decoder, plan, bound, 0, field.free);
  const node = body.owner instanceof KdlNode ? body.owner : undefined;
  if (place === "span")
    return decoder.refine(plan, node?.span ?? { start: 0, end: node ? 0 : sourceLength(body) });
  if (place === "name" && node)
    return readValue(decoder, plan, new Word(node.name, nameSpan(node)));
  if (place === "type" && node?.type !== undefined) {
    return readValue(decoder, plan, new Word(node.type, node.typeSpan));
  }
  return readAbsent(decoder, field, body);
}

function sourceLength({ owner }: Body): number {
  return owner.source?.length ?? 0;
}

function readMany(decoder: Decoder, field: Field, parts: readonly NodePart[], body: Body): unknown {
  const { plan } = field;
  if (decoder.trail) decoder.mark(nameSpan(parts[0]));
  let value: unknown;
  if (plan.kind === "any") {
    value = readUntyped(decoder, {
      owner: body.owner,
      entries: NONE,
      children: parts as KdlNode[],
    });
  } else if (plan.kind !== "map") {
    value = readItems(decoder, plan, parts, body, field.free);
  } else if (field.place === "multiple") value = readKeyed(decoder, plan, parts as KdlNode[], 0);
  else value = readMap(decoder, plan, membersOf(parts));
  return decoder.refine(plan, value);
}

function readAbsent(decoder: Decoder, field: Field, body: Body): unknown {
  const { plan, place } = field;
  if (plan.optional) return undefined;
  const filled = plan.spec.fallback || field.omitempty || place === "skip";
  // An absent list or map is an empty one, and its checks have a say in that.
  if (!filled && (field.many || plan.kind === "list" || plan.kind === "map")) {
    return readMany(decoder, field, NONE, body);
  }
  const value = absentValue(plan, field.omitempty, decoder);
  if (value !== REQUIRED) return value;
  if (place === "skip") return undefined;
  // A misspelt name is one mistake, and has been reported as such.
  if (field.free ? decoder.hasStrayNode(body) : decoder.hasSlipFor(field.names, body))
    return FAILED;
  return decoder.missing(wanted(field, body), body.owner);
}

function wanted({ plan, place, names, free, propOnly }: Field, { owner }: Body): string {
  const name = quote(names[0]!);
  if (free) return `the node ${oneOf(plan.itemNames.map(quote))}`;
  if (place === "arg" || place === "args") return `the argument ${name}`;
  if (place === "prop" || (propOnly && owner instanceof KdlNode)) return `the property ${name}`;
  if (place === "name") return "a node to take the name of";
  if (place === "type") return "a type annotation";
  return place === "either" && owner instanceof KdlNode
    ? `the property or child ${name}`
    : `the node ${name}`;
}
