import type { Printer } from "../../data/printer.js";
import { KdlEntry, KdlNode } from "../../document/index.js";
import { spellValue } from "../../text/spell.js";
import type { Value } from "../../syntax/value.js";

/** An argument or property that is to be written. */
export interface EntryDraft {
  key: string | undefined;
  value: Value;
  type: string | undefined;
  /** Whether a whole number must have a fraction (true), must not (false), or may (undefined). */
  decimal: boolean | undefined;
  /** The value as fresh text has it. */
  text: string;
  /** Whether it is written as a multi-line string instead, whose text depends on its indentation. */
  multiline?: boolean | undefined;
}

/** A node that is to be written. A document's draft has only children. */
export class NodeDraft {
  type: string | undefined = undefined;
  args: EntryDraft[] = [];
  props: EntryDraft[] = [];
  children: NodeDraft[] = [];
  comment: string | undefined = undefined;
  /** The user's own node, which has formatting to keep, and how many keys go before its arguments. */
  userNode: { node: KdlNode; keys: number } | undefined = undefined;

  /** `depth` counts the blocks around the node, and is -1 for a document. */
  constructor(
    public name: string,
    readonly depth: number,
  ) {}

  /** Whether this stands for a document, which can hold no arguments or properties. */
  get isRoot(): boolean {
    return this.depth < 0;
  }

  /** Adds an argument or a property. */
  add(entry: EntryDraft): void {
    if (entry.key === undefined) this.args = appended(this.args, entry);
    else this.props = appended(this.props, entry);
  }

  /** Adds a child, and gives it. */
  addChild(name: string): NodeDraft {
    const child = new NodeDraft(name, this.depth + 1);
    this.children = appended(this.children, child);
    return child;
  }

  /** Takes over what was written into another draft of the same node. */
  absorb({ name, type, args, props, children, comment, userNode }: NodeDraft): void {
    this.userNode = userNode && { node: userNode.node, keys: userNode.keys + this.args.length };
    this.name = name;
    this.type = type ?? this.type;
    this.comment = comment ?? this.comment;
    for (const entry of args) this.args.push(entry);
    for (const entry of props) this.props.push(entry);
    for (const child of children) this.children.push(child);
  }

  /** Fills this draft with the data of a node. */
  copy(node: KdlNode): void {
    this.userNode = { node, keys: this.args.length };
    this.type = node.type ?? this.type;
    for (const { key, value, type, style } of node.entries) {
      const entry = { key, value, type, decimal: style.decimal, text: spellValue(value, 2) };
      (key === undefined ? this.args : this.props).push(entry);
    }
    for (const child of node.children) this.addChild(child.name).copy(child);
  }
}

/** A first `push` reserves room for 17 items, which was most of a draft's memory. Few have three. */
function appended<T>(items: T[], item: T): T[] {
  if (items.length === 0) return [item];
  if (items.length === 1) return [items[0]!, item];
  items.push(item);
  return items;
}

/** Prints the children of a draft as the formatter would lay them out. */
export function printDrafts(drafts: readonly NodeDraft[], printer: Printer): string {
  const spell = ({ value, text, multiline }: EntryDraft, margin: string): string =>
    multiline ? printer.lines(value as string, margin) : text;
  const print = (draft: NodeDraft, margin: string): string => {
    let text = margin;
    if (draft.comment !== undefined) {
      for (const line of draft.comment.split("\n")) {
        text += `// ${line}`.trimEnd() + printer.newline + margin;
      }
    }
    text += printer.head(draft.type, draft.name);
    for (const entry of draft.args) text += printer.argument(entry.type, spell(entry, margin));
    for (const entry of draft.props)
      text += printer.property(entry.key!, entry.type, spell(entry, margin));
    if (draft.children.length > 0) text += printer.block(draft.children, margin, print);
    return text + printer.newline;
  };
  return drafts.reduce((text, draft) => text + print(draft, ""), "");
}

function toEntry({ key, value, type, decimal, multiline }: EntryDraft): KdlEntry {
  return new KdlEntry(value, { key, type, decimal, quote: multiline ? "multiline" : undefined });
}

/** Makes the node that a draft stands for. Only fresh text has doc comments. */
export function toNode(draft: NodeDraft, withComments: boolean): KdlNode {
  const { name, type, args, props, userNode } = draft;
  const comment = withComments ? draft.comment : undefined;
  if (userNode) {
    const node = userNode.node.clone().setName(name).setType(type);
    args.slice(0, userNode.keys).forEach((entry, at) => node.insertEntry(at, toEntry(entry)));
    return comment === undefined || node.comment !== undefined ? node : node.setComment(comment);
  }
  const children = draft.children.map((child) => toNode(child, withComments));
  if (args.every(hasDefaultStyle) && props.every(hasDefaultStyle)) {
    const pairs = props.map(({ key, value }) => [key!, value] as const);
    return new KdlNode(name, {
      type,
      args: args.map(({ value }) => value),
      props: pairs,
      comment,
      children,
    });
  }
  const node = new KdlNode(name, { type, comment, children });
  for (const entry of [...args, ...props]) node.addEntry(toEntry(entry));
  return node;
}

function hasDefaultStyle({ type, decimal, multiline }: EntryDraft): boolean {
  return type === undefined && !decimal && !multiline;
}
