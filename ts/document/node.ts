import type { PlainNode } from "../data/plain-node.js";
import type { Span } from "../diagnostics/diagnostic.js";
import { fail } from "../diagnostics/error.js";
import type { Value } from "../syntax/value.js";
import { badOption } from "../text/option-checks.js";
import type { ReadOptions, TextInput } from "../text/options.js";
import { createNode, type NodeInit } from "./create.js";
import type { KdlDocument } from "./document.js";
import { blockOf, checkDepth, depthIn, dropBraces } from "./edit/braces.js";
import * as comments from "./edit/comments.js";
import * as edit from "./edit/entries.js";
import type { EntryOptions } from "./edit/entries.js";
import { reorderEntries } from "./edit/entry-lines.js";
import { detach, moveAll, remove } from "./edit/move.js";
import { clearNode, formatNode } from "./edit/reformat.js";
import { dataOfEntry, type KdlEntry, wrapEntry } from "./entry.js";
import { keepingColumns } from "./layout/columns.js";
import type { KdlName } from "./dialect/name.js";
import { dataOfNode, dataOfNodes, KdlParent } from "./parent.js";
import { sameNodes } from "./tree/compare.js";
import { parseNode } from "./tree/fragment.js";
import { copyDetached } from "./tree/lines.js";
import { parentOf, enabledFrom, toArray, wrappersOf } from "./tree/links.js";
import { ARGUMENTS, countOf, ENTRIES, entryAt, memberAt } from "./tree/lookup.js";
import { type ParentData, NodeData } from "./tree/model.js";
import { printGap, printNode } from "./tree/print.js";
import { type Origin, originOf, spansOf } from "./tree/spans.js";
import { argsOf, propsOf, toPlainNode } from "./tree/views.js";

/** How a node is removed. */
export interface RemoveOptions {
  /**
   * With `"keep"`, the comments above the node and at the end of its lines stay in its place.
   * The default is `"remove"`, with which they leave with the node.
   */
  comments?: "keep" | "remove" | undefined;
}

const NO_ENTRIES: readonly KdlEntry[] = /* @__PURE__ */ Object.freeze([]);

/** A node: a name with arguments, properties and children. Edits return the node itself. */
export class KdlNode extends KdlParent {
  /** @internal */
  declare readonly model: NodeData;

  /** Builds a node. It is laid out and spelt for the document that it is put in. */
  constructor(name: string | KdlName, init?: NodeInit);
  /** @internal */
  constructor(data: NodeData);
  constructor(name: string | KdlName | NodeData, init?: NodeInit) {
    super();
    this.model = name instanceof NodeData ? name : createNode(name, init);
    this.model.wrapper = this;
    if (init?.children !== undefined) moveAll(dataOfNodes(init.children), this.model, "before");
  }

  /** Parses one node with its comments. It keeps its formatting when it is put in a document. */
  static parse(input: TextInput, options: ReadOptions = {}): KdlNode {
    return new KdlNode(parseNode(input, options));
  }

  /** @internal */
  protected wrap(data: NodeData): KdlNode {
    return wrapNode(data);
  }

  /** The node's name. */
  get name(): string {
    return this.model.name;
  }

  /** The node's type annotation. */
  get type(): string | undefined {
    return this.model.type;
  }

  /** The values of the arguments. */
  get args(): readonly Value[] {
    return argsOf(this.model);
  }

  /** The values of the properties. Of a repeated key, the last one counts. */
  get props(): ReadonlyMap<string, Value> {
    return propsOf(this.model);
  }

  /** Every argument and property as written, repeated keys too. */
  get entries(): readonly KdlEntry[] {
    return this.model.first ? wrappersOf(this.model, ENTRIES, wrapEntry) : NO_ENTRIES;
  }

  /** The argument at an index, or the last property with a key. */
  entry(indexOrKey: number | string): KdlEntry | undefined {
    const entryData = entryAt(this.model, indexOrKey);
    return entryData && wrapEntry(entryData);
  }

  /** Whether the node has braces, even empty ones. */
  get hasBlock(): boolean {
    return this.model.block !== undefined;
  }

  /** The node that this one is directly in. A top-level node has none. */
  get parent(): KdlNode | undefined {
    const owner = this.model.list?.owner;
    return owner && wrapNode(owner);
  }

  /** The document that the node is in, at any depth. */
  get document(): KdlDocument | undefined {
    let block = this.model.list;
    while (block?.owner) block = block.owner.list;
    return block?.root!.wrapper as KdlDocument | undefined;
  }

  /** The enabled sibling after this node. */
  get nextSibling(): KdlNode | undefined {
    const data = enabledFrom(this.model.next);
    return data && wrapNode(data);
  }

  /** The enabled sibling before this node. */
  get previousSibling(): KdlNode | undefined {
    let data = this.model.previous;
    while (data && data.disabled) data = data.previous;
    return data && wrapNode(data);
  }

  /** Where the node is in `source`, without its comments and terminator. A new part has no span. */
  get span(): Span | undefined {
    return spansOf(this.model)?.span;
  }

  /** @internal The text that this was parsed from, even after a move or in a clone. */
  get origin(): Origin | undefined {
    return originOf(this.model);
  }

  /** Where the name is. */
  get nameSpan(): Span | undefined {
    return spansOf(this.model)?.nameSpan;
  }

  /** Where the name inside the type annotation is. */
  get typeSpan(): Span | undefined {
    return spansOf(this.model)?.typeSpan;
  }

  /** The text of the comments directly above the node, without their `//`. */
  get comment(): string | undefined {
    return comments.commentAbove(this.model);
  }

  /** The text of the comment at the end of the node's line. */
  get trailingComment(): string | undefined {
    return comments.commentAfter(this.model);
  }

  /** Whether the node is commented out with `/-`. */
  get disabled(): boolean {
    return this.model.disabled;
  }

  /** Makes an edit to the node's own line, which stays in the columns of any table around it. */
  private edited(change: (node: NodeData) => void): this {
    keepingColumns(this.model, () => change(this.model));
    return this;
  }

  /** Renames the node. */
  setName(name: string | KdlName): this {
    return this.edited((node) => edit.setName(node, name));
  }

  /** Sets the type annotation, or with `undefined` removes it. */
  setType(type: string | KdlName | undefined): this {
    return this.edited((node) => edit.setType(node, type));
  }

  /** Changes an argument and keeps its style. The index just past the last adds one. */
  setArg(index: number, value: Value, options?: EntryOptions): this {
    const entry = memberAt(this.model, ARGUMENTS, index);
    if (!entry) return this.insertArg(index, value, options);
    return this.edited(() => edit.setValue(entry, value, options));
  }

  /** Adds an argument after the others, written like the one before it. */
  addArg(value: Value, options?: EntryOptions): this {
    return this.insertArg(countOf(this.model, ARGUMENTS), value, options);
  }

  /** Adds an argument before the one that is now at an index. */
  insertArg(index: number, value: Value, options?: EntryOptions): this {
    return this.edited((node) => edit.insertArg(node, index, value, options));
  }

  /** Removes the argument at an index, if there is one. */
  removeArg(index: number): this {
    const entry = memberAt(this.model, ARGUMENTS, index);
    return entry ? this.edited(() => edit.removeEntry(entry)) : this;
  }

  /** Changes the last property with a key and keeps its style, or adds one at the end. */
  setProp(key: string | KdlName, value: Value, options?: EntryOptions): this {
    return this.edited((node) => edit.setProp(node, key, value, options));
  }

  /** Removes every property with a key. */
  removeProp(key: string): this {
    return this.edited((node) => {
      if (typeof key !== "string") return;
      for (let entry; (entry = entryAt(node, key));) edit.removeEntry(entry);
    });
  }

  /** Adds an entry after all others. One that is in a node moves. */
  addEntry(entry: KdlEntry): this {
    return this.edited((node) => edit.insertEntry(node, dataOfEntry(entry), undefined));
  }

  /** Adds an entry before the one that is now at an index of `entries`. */
  insertEntry(index: number, entry: KdlEntry): this {
    edit.checkIndex(index, this.model.length, "The position of a new entry");
    const next = memberAt(this.model, ENTRIES, index);
    return this.edited((node) => edit.insertEntry(node, dataOfEntry(entry), next));
  }

  /**
   * Puts some or all of the entries in this order, in the places that they now hold. An entry on a
   * line of its own takes the comment at the end of that line along.
   */
  reorderEntries(order: Iterable<KdlEntry>): this {
    return this.edited((node) => reorderEntries(node, Array.from(order, dataOfEntry)));
  }

  /** Replaces the comments above the node with `//` lines, or with `undefined` removes them. */
  setComment(text: string | undefined): this {
    comments.setCommentAbove(this.model, text);
    return this;
  }

  /** Sets the comment at the end of the node's line, or with `undefined` removes it. */
  setTrailingComment(text: string | undefined): this {
    return this.edited((node) => comments.setCommentAfter(node, text));
  }

  /** Comments the node out with `/-`. It moves from `children` to `disabledChildren`. */
  disable(): this {
    comments.setDisabled(this.model, true);
    return this;
  }

  /** Takes the `/-` away. */
  enable(): this {
    comments.setDisabled(this.model, false);
    return this;
  }

  /** Puts nodes before this one and its comments. A node that is somewhere else moves. */
  before(...nodes: KdlNode[]): this {
    moveAll(nodes.map(dataOfNode), this.requireParent(), "before", this.model);
    return this;
  }

  /** Puts nodes after this one. */
  after(...nodes: KdlNode[]): this {
    moveAll(nodes.map(dataOfNode), this.requireParent(), "after", this.model);
    return this;
  }

  /** Puts nodes in the place of this one, which leaves with its comments. */
  replaceWith(...nodes: KdlNode[]): this {
    moveAll(nodes.map(dataOfNode), this.requireParent(), "before", this.model);
    if (!nodes.includes(this)) remove(this.model);
    return this;
  }

  private requireParent(): ParentData {
    const message = `The node \`${this.name}\` is in no document or node, so nothing can go beside it`;
    return parentOf(this.model) ?? fail("kdl::invalid-edit", message);
  }

  /** Takes the node out, by default with its comments. It can be put somewhere again. */
  remove(options?: RemoveOptions): this {
    const choice = options?.comments ?? "remove";
    if (choice === "keep") comments.leaveComments(this.model);
    else if (choice !== "remove") badOption("comments", '"keep" or "remove"', choice);
    remove(this.model);
    return this;
  }

  /** Gives the node empty braces, if it has none. */
  addBlock(): this {
    checkDepth(depthIn(this.model));
    blockOf(this.model).implied = false;
    return this;
  }

  /** Removes the braces and everything between them. */
  removeBlock(): this {
    toArray(this.model.block).forEach(detach);
    dropBraces(this.model);
    return this;
  }

  /** Lays the node out as `format` would, indented like its document. Comments and spelling stay. */
  format(): this {
    formatNode(this.model);
    return this;
  }

  /** Writes the node afresh from its data. Its comments, disabled parts and spelling go. */
  clearFormat(): this {
    clearNode(this.model);
    return this;
  }

  /** A deep copy, with comments and formatting, that is in no document. */
  clone(): KdlNode {
    return new KdlNode(copyDetached(this.model));
  }

  /** Whether another node holds the same data, however it is written. */
  equals(other: KdlNode): boolean {
    return other instanceof KdlNode && sameNodes(this.model, other.model);
  }

  /** The node's own text, with its comments, indentation and line ending. */
  override toString(): string {
    return (this.model.list ? "" : printGap(this.model.gap)) + printNode(this.model);
  }

  /** The node's data as plain objects, in the shape that `read` gives. */
  toJSON(): PlainNode {
    return toPlainNode(this.model);
  }
}

/** The public object for a node. */
export function wrapNode(data: NodeData): KdlNode {
  return (data.wrapper as KdlNode | undefined) ?? new KdlNode(data);
}
