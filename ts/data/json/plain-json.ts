// Plain JSON: an object's members as ordinary nodes, the way a person would write them, and back.
import type { TreeEntry, TreeNode } from "../located.js";
import type { NodeToWrite } from "../stringify.js";
import { annotatedShape, fitsOnLine, partsByKey, ROOT_ANNOTATION, shapeOf } from "../untyped.js";
import { isLiteral, literalOf, type Json, type ConvertedText } from "./tree.js";

type NodeContents = Pick<TreeNode, "entries" | "children" | "type">;
type Part = TreeEntry | TreeNode;

/** The value that the top-level nodes of a text stand for. */
export function valueOfDocument(children: TreeNode[], source: ConvertedText): Json {
  const [first] = children;
  if (children.length === 1 && first!.name === "-" && first!.type === ROOT_ANNOTATION) {
    const found = valueOfContents(first!, source);
    if (Array.isArray(found) && found.length === 1) return found[0]!;
  }
  return valueOfContents({ entries: [], children, type: undefined }, source);
}

function valueOfContents(node: NodeContents, source: ConvertedText): Json {
  const [entries, children] = [node.entries, [...node.children]];
  const parts: Part[] = [...entries, ...children];
  const valueOf = (part: Part): Json =>
    "children" in part ? valueOfContents(part, source) : literalOf(part, source);
  const shape = annotatedShape(node.type, { entries, children }) ?? shapeOf({ entries, children });
  if (shape === "value") return valueOf(parts[0]!);
  if (shape === "array") return parts.map(valueOf);
  const members = new Map<string, Json>();
  for (const [key, found] of partsByKey(parts, keyOf, isProperty)) {
    members.set(key, found.length === 1 ? valueOf(found[0]!) : found.map(valueOf));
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
export function documentOf(value: Json): readonly NodeToWrite[] {
  if (value instanceof Map && !hasOnlyDash(value)) return membersOf(value);
  if (Array.isArray(value) && value.length > 0) return value.map((item) => nodeOf("-", item));
  return [{ name: "-", type: ROOT_ANNOTATION, children: [nodeOf("-", value)] }];
}

function nodeOf(name: string, value: Json): NodeToWrite {
  if (isLiteral(value)) return { name, args: [value] };
  if (value instanceof Map) {
    return { name, type: hasOnlyDash(value) ? "object" : undefined, children: membersOf(value) };
  }
  if (value.length === 0) return { name, type: "array" };
  if (value.length > 1 && value.every(isLiteral) && fitsOnLine(value)) return { name, args: value };
  return { name, children: value.map((item) => nodeOf("-", item)) };
}

function membersOf(object: Map<string, Json>): NodeToWrite[] {
  return Array.from(object, ([key, member]) => nodeOf(key, member));
}

/** Whether an object's nodes would be taken for the items of an array. */
function hasOnlyDash(object: Map<string, Json>): boolean {
  return object.size === 1 && object.has("-");
}
