// The JSON form that holds any KDL document: an array of `{ name, type, args, props, children }`.
import type { Span } from "../../diagnostics/diagnostic.js";
import { NO_NODES, type TreeEntry, type TreeNode } from "../located.js";
import type { NodeToWrite } from "../stringify.js";
import {
  isLiteral,
  literalOf,
  refuse,
  type Json,
  type Literal,
  type ConvertedText,
} from "./tree.js";
import { mapLazily, type LazyJson } from "./write-json.js";

type JsonMembers = Map<string, Json>;

/** The fields of a node, and what each must be. */
const FIELDS: ReadonlyMap<string, string> = /* @__PURE__ */ new Map([
  ["name", "a string"],
  ["type", "a string"],
  ["args", "an array"],
  ["argTypes", "an array"],
  ["props", "an object"],
  ["propTypes", "an object"],
]);

/** A node in the form that `read` gives, as JSON. */
export function nodeToJson(node: TreeNode, source: ConvertedText): LazyJson {
  const args = node.entries.filter((entry) => entry.key === undefined);
  const props = new Map<string, TreeEntry>();
  for (const entry of node.entries) if (entry.key !== undefined) props.set(entry.key, entry);

  const fields = new Map<string, LazyJson>([["name", node.name]]);
  if (node.type !== undefined) fields.set("type", node.type);
  const valueOf = (entry: TreeEntry): Literal => literalOf(entry, source);
  const childOf = (child: TreeNode): LazyJson => nodeToJson(child, source);
  fields.set("args", args.map(valueOf));
  fields.set("props", new Map(Array.from(props, ([key, entry]) => [key, valueOf(entry)])));
  fields.set("children", node.children === NO_NODES ? [] : mapLazily(node.children, childOf));
  const argTypes = args.map((entry) => entry.type ?? null);
  if (argTypes.some((type) => type !== null)) fields.set("argTypes", argTypes);
  const typed = [...props].filter(([, entry]) => entry.type !== undefined);
  if (typed.length > 0)
    fields.set("propTypes", new Map(typed.map(([key, entry]) => [key, entry.type!])));
  return fields;
}

/** Refuses a part of a JSON text that does not belong where it is in a list of plain nodes. */
export function checkNodeList(
  value: Json,
  span: Span,
  path: readonly (string | number)[],
  source: ConvertedText,
): void {
  // A path is an index, then any number of "children" and an index, then a place in that node.
  let at = 0;
  while (typeof path[at] === "number" && path[at + 1] === "children") at += 2;
  const problem = problemWith(value, path.slice(at));
  if (!problem) return;
  const help =
    "This form is an array of `{ name, type, args, props, children }`. For any other JSON, use `kdl from-json --plain` or `fromPlainJson`.";
  const end = isLiteral(value) ? span.end : span.start + 1;
  refuse(source, "kdl::invalid-node", problem, [{ start: span.start, end }], help);
}

/** `path` starts at a list of nodes. A value inside a wrong container is skipped, as the container is reported. */
function problemWith(value: Json, path: readonly (string | number)[]): string | false {
  const [index, field, member] = path;
  if (index === undefined) return !Array.isArray(value) && "Expected an array of nodes";
  if (typeof index !== "number" || typeof field === "number" || path.length > 3) return false;
  if (field === undefined)
    return (
      !(value instanceof Map && value.has("name")) && "Expected a node: an object with a `name`"
    );
  const wanted = FIELDS.get(field);
  const isText = typeof value === "string";
  if (member === undefined) {
    if (!wanted) return `A node has no field ${JSON.stringify(field)}`;
    const found = isText
      ? "a string"
      : Array.isArray(value)
        ? "an array"
        : value instanceof Map && "an object";
    return (
      found !== wanted && (field !== "type" || value !== null) && `\`${field}\` must be ${wanted}`
    );
  }
  if (!wanted || wanted === "a string") return false;
  return field.endsWith("Types")
    ? !isText && value !== null && "A type annotation must be a string or null"
    : !isLiteral(value) && "A KDL value cannot be an array or an object";
}

/** The nodes in JSON that {@link checkNodeList} has passed. */
export function nodesFromJson(list: Json): NodeToWrite[] {
  return (list as JsonMembers[]).map((fields) => {
    const propTypes = fields.get("propTypes") as Map<string, string> | undefined;
    return {
      name: fields.get("name") as string,
      type: fields.get("type") as string | undefined,
      args: fields.get("args") as Literal[] | undefined,
      props: fields.get("props") as Map<string, Literal> | undefined,
      children: nodesFromJson(fields.get("children") ?? []),
      argTypes: fields.get("argTypes") as string[] | undefined,
      propTypes: propTypes && Object.fromEntries(propTypes),
    };
  });
}
