import { badOption } from "../text/option-checks.js";
import type { Span } from "../diagnostics/diagnostic.js";
import { fail } from "../diagnostics/error.js";
import type { ReadOptions, TextInput } from "../text/options.js";
import type { Value } from "../syntax/value.js";
import { blockOf, checkDepth, depthIn } from "./edit/braces.js";
import * as comments from "./edit/comments.js";
import { sameNodes } from "./tree/compare.js";
import { copyDetached } from "./tree/copy.js";
import { createNode, type NodeInit } from "./edit/create.js";
import { detach, dropBraces } from "./edit/detach.js";
import type { KdlDocument } from "./document.js";
import * as edit from "./edit/entries.js";
import type { EntryOptions } from "./edit/entries.js";
import { wrapEntry, type KdlEntry, dataOfEntry } from "./entry.js";
import { parseNode } from "./tree/fragment.js";
import { type Container, NodeData, NO_OFFSET } from "./tree/model.js";
import { containerOf, moveAll, replace } from "./edit/move.js";
import type { KdlName } from "./name.js";
import { spaceBeforeComment } from "./dialect/nginx.js";
import { dataOfNode, KdlParent } from "./parent.js";
import { printGap, printNode } from "./tree/print.js";
import { clearNode, formatNode } from "./edit/reformat.js";
import { reorderEntries } from "./edit/reorder-entries.js";
import { enabledFrom, nodesIn, reindex } from "./tree/siblings.js";
import { indexOf, entryAt, entriesOf } from "./tree/entries.js";
import { type Origin, originOf, spanOf } from "./tree/spans.js";
import { spellNew } from "./dialect/spell.js";
import type { PlainNode } from "../data/plain-node.js";
import { argsOf, propsOf, toPlainNode, viewsOf } from "./tree/views.js";

/** How a node is removed. */
export interface RemoveOptions {
  /**
   * With `"keep"`, the comments above the node and at the end of its lines stay in its place.
   * The default is `"remove"`, with which they leave with the node.
   */
  comments?: "keep" | "remove" | undefined;
}

/** A node: a name with arguments, properties and children. Edits return the node itself. */
export class KdlNode extends KdlParent {
  /** @internal */
  readonly model: NodeData;

  /** Builds a node. It is laid out and spelt for the document that it is put in. */
  constructor(name: string | KdlName, init?: NodeInit);
  /** @internal */
  constructor(data: NodeData);
  constructor(name: string | KdlName | NodeData, init?: NodeInit) {
    super();
    this.model = name instanceof NodeData ? name : createNode(name, init);
    this.model.wrapper = this;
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
    return (viewsOf(this.model).entries ??= Object.freeze(entriesOf(this.model).map(wrapEntry)));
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
    return block?.wrapper;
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
    return spanOf(this.model, this.model.start, this.model.end);
  }

  /** @internal The text that this was parsed from, even after a move or in a clone. */
  get origin(): Origin | undefined {
    return originOf(this.model);
  }

  /** Where the name is. */
  get nameSpan(): Span | undefined {
    return spanOf(this.model, this.model.nameStart, this.model.nameEnd);
  }

  /** Where the name inside the type annotation is. */
  get typeSpan(): Span | undefined {
    return spanOf(this.model, this.model.typeStart, this.model.typeEnd);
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

  /** Renames the node. */
  setName(name: string | KdlName): this {
    const data = this.model;
    if (name === data.name) return this;
    const spelt = spellNew(name, data.context, data.nameText);
    reindex(data, () => ([data.name, data.nameText] = spelt));
    data.nameStart = data.nameEnd = NO_OFFSET;
    spaceBeforeComment(data, undefined);
    return this;
  }

  /** Sets the type annotation, or with `undefined` removes it. */
  setType(type: string | KdlName | undefined): this {
    edit.setType(this.model, type);
    return this;
  }

  /** Changes an argument and keeps its style. The index just past the last adds one. */
  setArg(index: number, value: Value, options?: EntryOptions): this {
    const entryData = typeof index === "number" ? entryAt(this.model, index) : undefined;
    if (entryData) edit.setValue(entryData, value, options);
    else edit.insertArg(this.model, index, value, options);
    return this;
  }

  /** Adds an argument after the others, written like the one before it. */
  addArg(value: Value, options?: EntryOptions): this {
    return this.insertArg(indexOf(this.model).args.length, value, options);
  }

  /** Adds an argument before the one that is now at an index. */
  insertArg(index: number, value: Value, options?: EntryOptions): this {
    edit.insertArg(this.model, index, value, options);
    return this;
  }

  /** Removes the argument at an index, if there is one. */
  removeArg(index: number): this {
    const entryData = typeof index === "number" ? entryAt(this.model, index) : undefined;
    if (entryData) edit.removeEntry(entryData);
    return this;
  }

  /** Changes the last property with a key and keeps its style, or adds one at the end. */
  setProp(key: string | KdlName, value: Value, options?: EntryOptions): this {
    edit.setProp(this.model, key, value, options);
    return this;
  }

  /** Removes every property with a key. */
  removeProp(key: string): this {
    const list = indexOf(this.model).props.get(key) ?? [];
    for (const entryData of list.toReversed()) edit.removeEntry(entryData);
    return this;
  }

  /** Adds an entry after all others. One that is in a node moves. */
  addEntry(entry: KdlEntry): this {
    edit.insertEntry(this.model, dataOfEntry(entry), undefined);
    return this;
  }

  /** Adds an entry before the one that is now at an index of `entries`. */
  insertEntry(index: number, entry: KdlEntry): this {
    const list = entriesOf(this.model);
    edit.checkIndex(index, list.length, "The position of a new entry");
    edit.insertEntry(this.model, dataOfEntry(entry), list[index]);
    return this;
  }

  /**
   * Puts some or all of the entries in this order, in the places that they now hold. An entry on a
   * line of its own takes the comment at the end of that line along.
   */
  reorderEntries(order: Iterable<KdlEntry>): this {
    reorderEntries(this.model, Array.from(order, dataOfEntry));
    return this;
  }

  /** Replaces the comments above the node with `//` lines, or with `undefined` removes them. */
  setComment(text: string | undefined): this {
    comments.setCommentAbove(this.model, text);
    return this;
  }

  /** Sets the comment at the end of the node's line, or with `undefined` removes it. */
  setTrailingComment(text: string | undefined): this {
    comments.setCommentAfter(this.model, text);
    return this;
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
    moveAll(nodes.map(dataOfNode), this.surroundings(), "before", this.model);
    return this;
  }

  /** Puts nodes after this one. */
  after(...nodes: KdlNode[]): this {
    moveAll(nodes.map(dataOfNode), this.surroundings(), "after", this.model);
    return this;
  }

  /** Puts nodes in the place of this one, which leaves with its comments. */
  replaceWith(...nodes: KdlNode[]): this {
    replace(this.model, nodes.map(dataOfNode), this.surroundings());
    return this;
  }

  private surroundings(): Container {
    const message = `The node \`${this.name}\` is in no document or node, so nothing can go beside it`;
    return containerOf(this.model) ?? fail("kdl::invalid-edit", message);
  }

  /** Takes the node out, by default with its comments. It can be put somewhere again. */
  remove(options?: RemoveOptions): this {
    const choice = options?.comments ?? "remove";
    if (choice === "keep") comments.leaveComments(this.model);
    else if (choice !== "remove") badOption("comments", '"keep" or "remove"', choice);
    detach(this.model);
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
    nodesIn(this.model.block).forEach(detach);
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

  /** @internal Keeps `console.log` from showing the links of the tree. */
  [Symbol.for("nodejs.util.inspect.custom")](): unknown {
    return this.toJSON();
  }
}

/** The public face of a node. */
export function wrapNode(data: NodeData): KdlNode {
  return data.wrapper ?? new KdlNode(data);
}
