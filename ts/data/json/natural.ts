// JSON as the KDL that a person would write for it, and back.
import type { TreeEntry, TreeNode } from "../located.js";
import type { SpeltNode } from "../stringify.js";
import { annotatedShape, partsByKey, shapeOf } from "../untyped.js";
import { fitsOnLine } from "./jik.js";
import { literalOf } from "./located.js";
import { isLiteral, type Json, type Literal, type Origin } from "./tree.js";

/** Annotates the one top-level node that holds a value which top-level nodes cannot spell. */
export const ROOT = "root";

type Body = Pick<TreeNode, "entries" | "children" | "type">;
type Part = TreeEntry | TreeNode;

/** The value that the top-level nodes of a text stand for. */
export function valueOfDocument(children: TreeNode[], origin: Origin): Json {
  const [first] = children;
  if (children.length === 1 && first!.name === "-" && first!.type === ROOT) {
    const held = valueOfBody(first!, origin);
    if (Array.isArray(held) && held.length === 1) return held[0]!;
  }
  return valueOfBody({ entries: [], children, type: undefined }, origin);
}

function valueOfBody(body: Body, origin: Origin): Json {
  const [entries, children] = [body.entries, [...body.children]];
  const parts: Part[] = [...entries, ...children];
  const valueOf = (part: Part): Json =>
    "children" in part ? valueOfBody(part, origin) : literalOf(part, origin);
  const shape = annotatedShape(body.type, { entries, children }) ?? shapeOf({ entries, children });
  if (shape === "value") return valueOf(parts[0]!);
  if (shape === "array") return parts.map(valueOf);
  const members = new Map<string, Json>();
  for (const [key, held] of partsByKey(parts, keyOf, isProperty)) {
    members.set(key, held.length === 1 ? valueOf(held[0]!) : held.map(valueOf));
  }
  return members;
}

function keyOf(part: Part): string | undefined {
  return "children" in part ? part.name : part.key;
}

function isProperty(part: Part): boolean {
  return !("children" in part) && part.key !== undefined;
}

/** The top-level nodes that stand for a value. */
export function documentOf(value: Json): readonly SpeltNode[] {
  if (value instanceof Map && !hasOnlyDash(value)) return membersOf(value);
  if (Array.isArray(value) && value.length > 0) return value.map((item) => nodeOf("-", item));
  return [{ name: "-", type: ROOT, children: [nodeOf("-", value)] }];
}

function nodeOf(name: string, value: Json): SpeltNode {
  if (isLiteral(value)) return { name, args: [value] };
  if (value instanceof Map) {
    return { name, type: hasOnlyDash(value) ? "object" : undefined, children: membersOf(value) };
  }
  if (value.length === 0) return { name, type: "array" };
  if (value.length > 1 && fitsOnLine(value)) return { name, args: value as Literal[] };
  return { name, children: value.map((item) => nodeOf("-", item)) };
}

function membersOf(object: Map<string, Json>): SpeltNode[] {
  return Array.from(object, ([key, member]) => nodeOf(key, member));
}

/** Whether an object's nodes would be taken for the items of an array. */
function hasOnlyDash(object: Map<string, Json>): boolean {
  return object.size === 1 && object.has("-");
}
