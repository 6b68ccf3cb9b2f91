import type { Span } from "../diagnostics/diagnostic.js";
import { fail } from "../diagnostics/error.js";
import type { ReadOptions, TextInput } from "../text/options.js";
import type { Value } from "../wasm/records.js";
import { blockOf, checkDepth, depthIn } from "./braces.js";
import * as comments from "./comments.js";
import { sameItems } from "./compare.js";
import { copyDetached } from "./copy.js";
import { createItem, type NodeInit } from "./create.js";
import { detach, dropBraces } from "./detach.js";
import type { KdlDocument } from "./document.js";
import * as entries from "./edit-entries.js";
import type { EntryOptions } from "./edit-entries.js";
import { entryOf, type KdlEntry, slotOf } from "./entry.js";
import { parseItem } from "./fragment.js";
import { type Host, Item, NOWHERE } from "./model.js";
import { hostOf, moveAll, replace } from "./move.js";
import type { KdlName } from "./name.js";
import { unglue } from "./nginx.js";
import { itemOf, KdlParent } from "./parent.js";
import { printGap, printItem } from "./print.js";
import { clearItem, formatItem } from "./reformat.js";
import { reorderSlots } from "./reorder-entries.js";
import { enabledFrom, itemsOf, relist } from "./siblings.js";
import { indexOf, slotAt, slotsOf } from "./slots.js";
import { spanOf } from "./spans.js";
import { spellNew } from "./spell.js";
import type { PlainNode } from "./plain-node.js";
import { argsOf, propsOf, toData, viewsOf } from "./views.js";

/** A node: a name with arguments, properties and children. Edits return the node itself. */
export class KdlNode extends KdlParent {
  /** @internal */
  readonly host: Item;

  /** Builds a node. It is laid out and spelt for the document that it is put in. */
  constructor(name: string | KdlName, init?: NodeInit);
  /** @internal */
  constructor(item: Item);
  constructor(name: string | KdlName | Item, init?: NodeInit) {
    super();
    this.host = name instanceof Item ? name : createItem(name, init);
    this.host.node = this;
  }

  /** Parses one node with its comments. It keeps its formatting when it is put in a document. */
  static parse(input: TextInput, options: ReadOptions = {}): KdlNode {
    return new KdlNode(parseItem(input, options));
  }

  /** @internal */
  protected wrap(item: Item): KdlNode {
    return nodeOf(item);
  }

  /** The node's name. */
  get name(): string {
    return this.host.name;
  }

  /** The node's type annotation. */
  get type(): string | undefined {
    return this.host.type;
  }

  /** The values of the arguments. */
  get args(): readonly Value[] {
    return argsOf(this.host);
  }

  /** The values of the properties. Of a repeated key, the last one counts. */
  get props(): ReadonlyMap<string, Value> {
    return propsOf(this.host);
  }

  /** Every argument and property as written, repeated keys too. */
  get entries(): readonly KdlEntry[] {
    return (viewsOf(this.host).entries ??= Object.freeze(slotsOf(this.host).map(entryOf)));
  }

  /** The argument at an index, or the last property with a key. */
  entry(indexOrKey: number | string): KdlEntry | undefined {
    const slot = slotAt(this.host, indexOrKey);
    return slot && entryOf(slot);
  }

  /** Whether the node has braces, even empty ones. */
  get hasBlock(): boolean {
    return this.host.block !== undefined;
  }

  /** The node that this one is directly in. A top-level node has none. */
  get parent(): KdlNode | undefined {
    const owner = this.host.list?.owner;
    return owner && nodeOf(owner);
  }

  /** The document that the node is in, at any depth. */
  get document(): KdlDocument | undefined {
    let block = this.host.list;
    while (block?.owner) block = block.owner.list;
    return block?.document;
  }

  /** The enabled sibling after this node. */
  get nextSibling(): KdlNode | undefined {
    const item = enabledFrom(this.host.next);
    return item && nodeOf(item);
  }

  /** The enabled sibling before this node. */
  get previousSibling(): KdlNode | undefined {
    let item = this.host.previous;
    while (item && item.dash !== "") item = item.previous;
    return item && nodeOf(item);
  }

  /** Where the node is in `source`, without its comments and terminator. A new part has no span. */
  get span(): Span | undefined {
    return spanOf(this.host.start, this.host.end);
  }

  /** Where the name is. */
  get nameSpan(): Span | undefined {
    return spanOf(this.host.nameStart, this.host.nameEnd);
  }

  /** Where the name inside the type annotation is. */
  get typeSpan(): Span | undefined {
    return spanOf(this.host.typeStart, this.host.typeEnd);
  }

  /** The text of the comments directly above the node, without their `//`. */
  get comment(): string | undefined {
    return comments.commentAbove(this.host);
  }

  /** The text of the comment at the end of the node's line. */
  get trailingComment(): string | undefined {
    return comments.commentAfter(this.host);
  }

  /** Whether the node is commented out with `/-`. */
  get disabled(): boolean {
    return this.host.dash !== "";
  }

  /** Renames the node. */
  setName(name: string | KdlName): this {
    const item = this.host;
    if (name === item.name) return this;
    const spelt = spellNew(name, item.home, item.nameText);
    relist(item, () => ([item.name, item.nameText] = spelt));
    item.nameStart = item.nameEnd = NOWHERE;
    unglue(item, undefined);
    return this;
  }

  /** Sets the type annotation, or with `undefined` removes it. */
  setType(type: string | KdlName | undefined): this {
    entries.setType(this.host, type);
    return this;
  }

  /** Changes an argument and keeps its style. The index just past the last adds one. */
  setArg(index: number, value: Value, options?: EntryOptions): this {
    const slot = typeof index === "number" ? slotAt(this.host, index) : undefined;
    if (slot) entries.setValue(slot, value, options);
    else entries.insertArg(this.host, index, value, options);
    return this;
  }

  /** Adds an argument after the others, written like the one before it. */
  addArg(value: Value, options?: EntryOptions): this {
    return this.insertArg(indexOf(this.host).args.length, value, options);
  }

  /** Adds an argument before the one that is now at an index. */
  insertArg(index: number, value: Value, options?: EntryOptions): this {
    entries.insertArg(this.host, index, value, options);
    return this;
  }

  /** Removes the argument at an index, if there is one. */
  removeArg(index: number): this {
    const slot = typeof index === "number" ? slotAt(this.host, index) : undefined;
    if (slot) entries.removeSlot(slot);
    return this;
  }

  /** Changes the last property with a key and keeps its style, or adds one at the end. */
  setProp(key: string | KdlName, value: Value, options?: EntryOptions): this {
    entries.setProp(this.host, key, value, options);
    return this;
  }

  /** Removes every property with a key. */
  removeProp(key: string): this {
    const slots = indexOf(this.host).props.get(key) ?? [];
    for (const slot of slots.toReversed()) entries.removeSlot(slot);
    return this;
  }

  /** Adds an entry after all others. One that is in a node moves. */
  addEntry(entry: KdlEntry): this {
    entries.insertSlot(this.host, slotOf(entry), undefined);
    return this;
  }

  /** Adds an entry before the one that is now at an index of `entries`. */
  insertEntry(index: number, entry: KdlEntry): this {
    const slots = slotsOf(this.host);
    entries.checkIndex(index, slots.length, "The position of a new entry");
    entries.insertSlot(this.host, slotOf(entry), slots[index]);
    return this;
  }

  /**
   * Puts some or all of the entries in this order, in the places that they now hold. An entry on a
   * line of its own takes the comment at the end of that line along.
   */
  reorderEntries(order: Iterable<KdlEntry>): this {
    reorderSlots(this.host, Array.from(order, slotOf));
    return this;
  }

  /** Replaces the comments above the node with `//` lines, or with `undefined` removes them. */
  setComment(text: string | undefined): this {
    comments.setCommentAbove(this.host, text);
    return this;
  }

  /** Sets the comment at the end of the node's line, or with `undefined` removes it. */
  setTrailingComment(text: string | undefined): this {
    comments.setCommentAfter(this.host, text);
    return this;
  }

  /** Comments the node out with `/-`. It moves from `children` to `disabledChildren`. */
  disable(): this {
    comments.setDisabled(this.host, true);
    return this;
  }

  /** Takes the `/-` away. */
  enable(): this {
    comments.setDisabled(this.host, false);
    return this;
  }

  /** Puts nodes before this one and its comments. A node that is somewhere else moves. */
  before(...nodes: KdlNode[]): this {
    moveAll(nodes.map(itemOf), this.surroundings(), "before", this.host);
    return this;
  }

  /** Puts nodes after this one. */
  after(...nodes: KdlNode[]): this {
    moveAll(nodes.map(itemOf), this.surroundings(), "after", this.host);
    return this;
  }

  /** Puts nodes in the place of this one, which leaves with its comments. */
  replaceWith(...nodes: KdlNode[]): this {
    replace(this.host, nodes.map(itemOf), this.surroundings());
    return this;
  }

  private surroundings(): Host {
    const message = `The node \`${this.name}\` is in no document or node, so nothing can go beside it`;
    return hostOf(this.host) ?? fail("kdl::invalid-edit", message);
  }

  /** Takes the node out, with its comments. It can be put somewhere again. */
  remove(): this {
    detach(this.host);
    return this;
  }

  /** Gives the node empty braces, if it has none. */
  addBlock(): this {
    checkDepth(depthIn(this.host));
    blockOf(this.host).implied = false;
    return this;
  }

  /** Removes the braces and everything between them. */
  removeBlock(): this {
    itemsOf(this.host.block).forEach(detach);
    dropBraces(this.host);
    return this;
  }

  /** Lays the node out as `format` would, indented like its document. Comments and spelling stay. */
  format(): this {
    formatItem(this.host);
    return this;
  }

  /** Writes the node afresh from its data. Its comments, disabled parts and spelling go. */
  clearFormat(): this {
    clearItem(this.host);
    return this;
  }

  /** A deep copy, with comments and formatting, that is in no document. */
  clone(): KdlNode {
    return new KdlNode(copyDetached(this.host));
  }

  /** Whether another node holds the same data, however it is written. */
  equals(other: KdlNode): boolean {
    return other instanceof KdlNode && sameItems(this.host, other.host);
  }

  /** The node's own text, with its comments, indentation and line ending. */
  override toString(): string {
    return (this.host.list ? "" : printGap(this.host.gap)) + printItem(this.host);
  }

  /** The node's data as plain objects, in the shape that `read` gives. */
  toJSON(): PlainNode {
    return toData(this.host);
  }

  /** @internal Keeps `console.log` from showing the links of the tree. */
  [Symbol.for("nodejs.util.inspect.custom")](): unknown {
    return this.toJSON();
  }
}

/** The public face of an item. */
export function nodeOf(item: Item): KdlNode {
  return item.node ?? new KdlNode(item);
}
