import { describe } from "../diagnostics/describe.js";
import { fail } from "../diagnostics/error.js";
import type { Value } from "../syntax/value.js";
import type { KdlName } from "./dialect/name.js";
import { spellNew } from "./dialect/spell.js";
import { setCommentAbove, setCommentAfter } from "./edit/comments.js";
import { createEntry, setType } from "./edit/entries.js";
import type { KdlNode } from "./node.js";
import { FRESH } from "./tree/context.js";
import { linkEntry } from "./tree/links.js";
import { NodeData } from "./tree/model.js";

/** What a new node has besides its name. */
export interface NodeInit {
  /** The type annotation. */
  type?: string | KdlName | undefined;
  /** The arguments. */
  args?: readonly Value[] | undefined;
  /** The properties, as an object, a `Map` or pairs. */
  props?: Readonly<Record<string, Value>> | Iterable<readonly [string, Value]> | undefined;
  /** The child nodes. One that is somewhere else moves here. */
  children?: Iterable<KdlNode> | undefined;
  /** The comment above the node. */
  comment?: string | undefined;
  /** The comment at the end of the node's line. */
  trailingComment?: string | undefined;
}

/** Builds a node that is in no document yet. The caller adds its `children`. */
export function createNode(name: string | KdlName, init: NodeInit = {}): NodeData {
  const node = new NodeData(FRESH);
  [node.name, node.nameText] = spellNew(name, FRESH);
  if (typeof init !== "object" || init === null || Array.isArray(init)) refuse("options", init);
  const { type, args, props, comment, trailingComment } = init;
  if (type !== undefined) setType(node, type);
  if (args !== undefined) {
    if (!Array.isArray(args)) refuse("`args`", args, "an array");
    for (const value of args) add(node, undefined, value);
  }
  if (props !== undefined) {
    if (typeof props !== "object" || props === null) refuse("`props`", props);
    if (Symbol.iterator in props) {
      for (const pair of props) {
        const [key, value] = Array.isArray(pair) ? pair : refuse("`props`", pair, "pairs");
        // Without a key, the pair would turn into an argument.
        add(node, key ?? refuse("keys", key, "strings"), value);
      }
    } else {
      for (const key of Object.keys(props)) add(node, key, props[key]!);
    }
  }
  if (comment !== undefined) setCommentAbove(node, comment);
  if (trailingComment !== undefined) setCommentAfter(node, trailingComment);
  return node;
}

function add(node: NodeData, key: string | undefined, value: Value): void {
  const entry = createEntry(FRESH, key, value);
  entry.leading = " ";
  linkEntry(node, entry);
}

function refuse(what: string, found: unknown, wanted = "an object"): never {
  return fail("kdl::invalid-value", `A node's ${what} must be ${wanted}, not ${describe(found)}`);
}
