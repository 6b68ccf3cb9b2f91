import { describe } from "../../diagnostics/describe.js";
import { fail } from "../../diagnostics/error.js";
import type { Value } from "../../syntax/value.js";
import { spellNew, type SpeltName } from "../dialect/spell.js";
import { FRESH } from "../tree/context.js";
import { linkEntry } from "../tree/links.js";
import { type EntryData, NodeData } from "../tree/model.js";
import { setCommentAbove, setCommentAfter } from "./comments.js";
import { createEntry, setType } from "./entries.js";

/** What a caller gave for a new node, besides its name and children. */
interface NodeContent {
  type?: string | SpeltName | undefined;
  args?: readonly Value[] | undefined;
  props?: Readonly<Record<string, Value>> | Iterable<readonly [string, Value]> | undefined;
  comment?: string | undefined;
  trailingComment?: string | undefined;
}

/** Builds a node that is in no document yet. */
export function createNode(name: string | SpeltName, init: NodeContent = {}): NodeData {
  const node = new NodeData(FRESH);
  [node.name, node.nameText] = spellNew(name, FRESH);
  if (typeof init !== "object" || init === null || Array.isArray(init)) refuse("options", init);
  const { type, args, props, comment, trailingComment } = init;
  if (type !== undefined) setType(node, type);
  if (args !== undefined) {
    if (!Array.isArray(args)) refuse("`args`", args, "an array");
    for (const value of args) add(node, createEntry(FRESH, undefined, value));
  }
  if (props !== undefined) {
    if (typeof props !== "object" || props === null) refuse("`props`", props);
    if (Symbol.iterator in props) {
      for (const pair of props) {
        const [key, value] = Array.isArray(pair) ? pair : refuse("`props`", pair, "pairs");
        // Without a key, the pair would turn into an argument.
        add(node, createEntry(FRESH, key ?? refuse("keys", key, "strings"), value));
      }
    } else {
      for (const key of Object.keys(props)) add(node, createEntry(FRESH, key, props[key]!));
    }
  }
  if (comment !== undefined) setCommentAbove(node, comment);
  if (trailingComment !== undefined) setCommentAfter(node, trailingComment);
  return node;
}

function add(node: NodeData, entry: EntryData): void {
  entry.leading = " ";
  linkEntry(node, entry);
}

function refuse(what: string, found: unknown, wanted = "an object"): never {
  return fail("kdl::invalid-value", `A node's ${what} must be ${wanted}, not ${describe(found)}`);
}
