import { nodesOf, type TreeNode } from "../../data/located.js";
import type { Span } from "../../diagnostics/diagnostic.js";
import { unlessRefused } from "../../diagnostics/error.js";
import { unlessMarked } from "../../syntax/marker.js";
import type { Version } from "../../syntax/version.js";
import { ignoredIn } from "../../text/ignore-comments.js";
import type { ReadOptions } from "../../text/options.js";
import { readTree, type Tree } from "../../text/tree.js";
import { cached } from "../cache.js";
import { hintOf, rulesAt, valueRulesOf } from "../lookup.js";
import { jsonRulesOf } from "../json-rules.js";
import { rulesOf, schemaOf, type NodeRule, type Schema } from "../model.js";
import { childForms } from "../validate/names.js";

/** An argument that names a file to read in place of its node. */
export interface Include {
  path: string;
  span: Span;
  /** The node whose block it is in. */
  parent: TreeNode | undefined;
  /** Whether the node has `optional=#true`. */
  optional: boolean;
  /** The rules of the block that the node is in, which hold for the file's top level. */
  schema: Schema;
}

/** The names of the nodes that a schema marks as includes, anywhere. */
const includeNames: (schema: Schema) => ReadonlySet<string> = /* @__PURE__ */ cached((schema) => {
  const names = new Set<string>();
  // A JSON Schema marks none, and has too many rules to look through.
  if (jsonRulesOf(schema).validateText) return names;
  const blocks = new Set([rulesOf(schema).children.nodes]);
  for (const rules of blocks) {
    for (const { name, aliases = [], values, children } of rules) {
      if (children) blocks.add(children.nodes);
      if (name === undefined || !values.some((value) => hintOf(value) === "include")) continue;
      for (const each of [name, ...aliases]) names.add(each);
    }
  }
  return names;
});

/** Whether a text has the name of an include node. This is much quicker than finding its includes. */
export function mayInclude(text: string, schema: Schema): boolean {
  return [...includeNames(schema)].some((name) => text.includes(name));
}

/** The includes of a valid text, but for those under `// kdl-check: ignore`. */
export function includesIn(text: string, schema: Schema, options: ReadOptions): Include[] {
  const tree = mayInclude(text, schema) && treeIfValid(text, schema, options);
  if (!tree) return [];
  const isIgnored = ignoredIn(text, { ...options, version: tree.version });
  return findIncludes(nodesOf(tree), schema).filter(({ span }) => !isIgnored(span.start));
}

/** The version that the options or the schema give a text, where its own marker does not decide. */
export function imposedVersion(
  text: string,
  schema: Schema,
  { version }: ReadOptions,
): Version | undefined {
  return version ?? unlessMarked(text, schema.info.kdlVersion);
}

/** The tree of a text in the version that `validate` reads it in, unless it has a syntax error. */
export function treeIfValid(text: string, schema: Schema, options: ReadOptions): Tree | undefined {
  const version = imposedVersion(text, schema, options);
  return unlessRefused(() => readTree(text, { version, relaxed: options.relaxed }));
}

/** The includes among some nodes and their descendants, in order. */
export function findIncludes(nodes: Iterable<TreeNode>, schema: Schema): Include[] {
  const names = includeNames(schema);
  const found: Include[] = [];
  const visit = (siblings: Iterable<TreeNode>, ancestors: TreeNode[]): void => {
    for (const node of siblings) {
      if (names.has(node.name))
        for (const one of includesOf(node, ancestors, schema)) found.push(one);
      ancestors.push(node);
      visit(node.children, ancestors);
      ancestors.pop();
    }
  };
  visit(nodes, []);
  return found;
}

function includesOf(node: TreeNode, ancestors: TreeNode[], schema: Schema): Include[] {
  const rules = rulesAt(schema, [...ancestors, node]).slice(0, 1);
  if (rules.length === 0) return [];
  const optional = node.entries.findLast(({ key }) => key === "optional")?.value === true;
  const owner = rulesAt(schema, ancestors).find(({ children }) =>
    children?.nodes.includes(rules[0]!),
  );
  const inner = owner ? blockSchema(owner, schema) : schema;
  return node.entries
    .filter(({ key }) => key === undefined)
    .flatMap((argument, index) => {
      const path = argument.value;
      const isMarked = valueRulesOf(rules, index).some((rule) => hintOf(rule) === "include");
      return isMarked && typeof path === "string"
        ? [{ path, span: argument.valueSpan, parent: ancestors.at(-1), optional, schema: inner }]
        : [];
    });
}

/** Keyed by `info`, which a schema shares with the schemas of its blocks. */
const blockSchemas = /* @__PURE__ */ cached((_info: object) => new Map<NodeRule, Schema>());

/** The rules of a node's block as a schema. It is one object, so that a file is checked against it once. */
function blockSchema(owner: NodeRule, schema: Schema): Schema {
  const known = blockSchemas(schema.info);
  if (!known.has(owner)) {
    const document = rulesOf(schema);
    const { otherTagsAllowed = document.children.otherTagsAllowed, nodes } = owner.children!;
    const forms = [...nodes, ...childForms(owner.props)];
    const children = { ...owner.children, otherTagsAllowed, nodes: forms };
    known.set(owner, schemaOf({ ...document, children }));
  }
  return known.get(owner)!;
}
