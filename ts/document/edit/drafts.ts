import type { ValueStyle } from "../../syntax/spelling/style.js";
import type { Value } from "../../syntax/value.js";
import { nameFor, normalize } from "../dialect/spell.js";
import { DEFAULT_UNIT, type SourceContext } from "../tree/context.js";
import { link, linkEntry } from "../tree/links.js";
import { Block, EntryData, NodeData, type Root } from "../tree/model.js";
import { commentLines, linesOf } from "./comments.js";
import { PLAIN } from "./entries.js";

/** An entry whose value has been checked, and spelt for the document's version. */
export interface DraftedEntry {
  key: string | undefined;
  type: string | undefined;
  value: Value;
  text: string;
  /** Whether `text` was given a fraction that the value does not need. */
  decimal: boolean | undefined;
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

/**
 * Fills an empty document with the tree that building and appending each node would give.
 * The layout is known beforehand, so nothing is moved, respelt or indented twice.
 */
export function writeDrafts({ block, context }: Root, drafts: Iterable<DraftedNode>): void {
  const writer = new DraftWriter(context);
  for (const draft of drafts) link(block, writer.node(draft, ""));
}

class DraftWriter {
  private readonly spellings = new Map<string, string>();

  constructor(private readonly context: SourceContext) {}

  node(draft: DraftedNode, indent: string): NodeData {
    const { context } = this;
    const node = new NodeData(context);
    if (draft.comment !== undefined)
      node.comments = commentLines(linesOf(draft.comment, context), indent, context);
    node.indent = indent;
    this.annotate(node, draft.type);
    node.name = draft.name;
    node.nameText = this.spell(draft.name);
    for (const entry of draft.args) linkEntry(node, this.entry(entry));
    for (const entry of draft.props) linkEntry(node, this.entry(entry));
    node.eol = context.newline;
    if (draft.children.length === 0) return node;
    node.beforeBlock = " ";
    const block = (node.block = new Block(node));
    block.implied = true;
    block.openEol = context.newline;
    block.close = indent;
    const inner = indent + (context.unit ?? DEFAULT_UNIT);
    for (const child of draft.children) link(block, this.node(child, inner));
    return node;
  }

  private entry({ key, type, value, text, decimal }: DraftedEntry): EntryData {
    const entry = new EntryData(this.context);
    entry.leading = " ";
    if (key !== undefined) {
      entry.key = key;
      entry.keyText = this.spell(key);
      entry.equals = "=";
    }
    this.annotate(entry, type);
    entry.value = normalize(value);
    entry.valueText = text;
    entry.style = decimal ? DECIMAL : PLAIN;
    return entry;
  }

  private annotate(part: NodeData | EntryData, type: string | undefined): void {
    if (type === undefined) return;
    part.type = type;
    part.typeText = `(${this.spell(type)})`;
  }

  private spell(name: string): string {
    let text = this.spellings.get(name);
    if (text === undefined) this.spellings.set(name, (text = nameFor(name, this.context)));
    return text;
  }
}
