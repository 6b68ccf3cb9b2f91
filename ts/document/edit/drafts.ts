import { Printer } from "../../data/printer.js";
import { spellMultiline } from "../../syntax/spelling/strings.js";
import type { ValueStyle } from "../../syntax/spelling/style.js";
import type { Value } from "../../syntax/value.js";
import { normalize } from "../dialect/spell.js";
import { DEFAULT_UNIT } from "../tree/context.js";
import { link, linkEntry } from "../tree/links.js";
import { BlockData, EntryData, NodeData, type Root } from "../tree/model.js";
import { commentLines, linesOf } from "./comments.js";
import { PLAIN } from "./entries.js";

/** An entry whose value has been checked, and spelt for the document's version. */
interface DraftedEntry {
  key: string | undefined;
  type: string | undefined;
  value: Value;
  text: string;
  /** Whether `text` was given a fraction that the value does not need. */
  decimal: boolean | undefined;
  /** Whether it is written as a multi-line string instead of `text`. */
  multiline?: boolean | undefined;
}

/** A node whose entries have been checked, and which nests no deeper than the limit. */
export interface DraftedNode {
  name: string;
  type: string | undefined;
  comment: string | undefined;
  args: readonly DraftedEntry[];
  props: readonly DraftedEntry[];
  children: readonly DraftedNode[];
}

const DECIMAL: ValueStyle = { decimal: true };
const MULTILINE: ValueStyle = { quote: "multiline" };

/**
 * Fills an empty document with the tree that building and appending each node would give.
 * The layout is known beforehand, so nothing is moved, respelt or indented twice.
 */
export function writeDrafts({ block: top, context }: Root, drafts: Iterable<DraftedNode>): void {
  const printer = new Printer({ version: context.version });
  const { newline, unit = DEFAULT_UNIT } = context;

  function entryOf(draft: DraftedEntry, indent: string): EntryData {
    const { key, type, value, text, decimal, multiline } = draft;
    const entry = new EntryData(context);
    entry.leading = " ";
    if (key !== undefined) {
      entry.key = key;
      entry.keyText = printer.name(key);
      entry.equals = "=";
    }
    entry.type = type;
    entry.typeText = printer.annotation(type);
    entry.value = normalize(value);
    entry.valueText = multiline
      ? spellMultiline(value as string, 2, { indent: indent + unit, newline })
      : text;
    entry.style = multiline ? MULTILINE : decimal ? DECIMAL : PLAIN;
    return entry;
  }

  function nodeOf(draft: DraftedNode, indent: string): NodeData {
    const { name, type, comment, args, props, children } = draft;
    const node = new NodeData(context);
    if (comment !== undefined)
      node.comments = commentLines(linesOf(comment, context), indent, context);
    node.indent = indent;
    node.type = type;
    node.typeText = printer.annotation(type);
    node.name = name;
    node.nameText = printer.name(name);
    for (const entry of args) linkEntry(node, entryOf(entry, indent));
    for (const entry of props) linkEntry(node, entryOf(entry, indent));
    node.eol = newline;
    if (children.length === 0) return node;
    node.beforeBlock = " ";
    const block = (node.block = new BlockData(node));
    block.implied = true;
    block.openEol = newline;
    block.close = indent;
    const inner = indent + unit;
    for (const child of children) link(block, nodeOf(child, inner));
    return node;
  }

  for (const draft of drafts) link(top, nodeOf(draft, ""));
}
