/*
 * The tree behind the public classes. Every character of a document lies in exactly one string
 * field here, so printing is concatenation, and all layout is decided when an edit is made.
 */
import type { ValueStyle } from "../../syntax/spelling/style.js";
import type { Value } from "../../syntax/value.js";
import type { Parser } from "../../text/options.js";
import type { SourceContext } from "./context.js";

/** The `record` of a part that was not parsed. */
export const NO_RECORD = -1;

/** Flags for the edited pieces of a parsed part. An edited piece has no span. */
export const enum Changed {
  Name = 1,
  Type = 2,
  Value = 4,
}

/** Whole lines between nodes that belong to neither, and stay in place when a node leaves. */
export interface Gap {
  /** Blank lines. */
  readonly before: string;
  /** From the first line with a comment to the last. */
  readonly text: string;
  /** The blank lines after `text`, if there is any text. */
  readonly after: string;
}

/** No lines at all. */
export const NO_GAP: Gap = { before: "", text: "", after: "" };

/** A member of a {@link List}. */
export interface ListMember<T> {
  previous: T | undefined;
  next: T | undefined;
}

/** An index of a long list. Both methods are called while the member is linked. */
export interface ListIndex<T> {
  add(member: T): void;
  delete(member: T): void;
}

/** A linked list: the entries of a node, or the nodes of a block. */
export interface List<T> {
  first: T | undefined;
  last: T | undefined;
  length: number;
  /** The indexes that look-ups have built, by what they select. */
  indexes: Map<unknown, ListIndex<T>> | undefined;
  /** The cached array of public objects. A change to the list clears it. */
  wrappers: readonly object[] | undefined;
}

/** An argument or property. Its text fields are in the order in which they print. */
export class EntryData {
  /** Space, comments, continuations and slashdashed entries since the part before. */
  leading = "";
  keyText = "";
  /** The `=` and any space around it. */
  equals = "";
  /** From `(` up to the value. */
  typeText = "";
  valueText = "";
  /** Block comments that followed the entry in a fragment. */
  trailing = "";

  key: string | undefined = undefined;
  type: string | undefined = undefined;
  value: Value = null;
  /** The style that the value was written in, unless it was parsed. */
  style: ValueStyle | undefined = undefined;

  /** The context that the part was parsed in, if it has moved to another. */
  origin: SourceContext | undefined = undefined;
  /** The index of the part's first record, from which its spans are read. */
  record = NO_RECORD;
  changed = 0;

  owner: NodeData | undefined = undefined;
  previous: EntryData | undefined = undefined;
  next: EntryData | undefined = undefined;
  /** The public object, which is made on first use. */
  wrapper: object | undefined = undefined;

  constructor(public context: SourceContext) {}
}

/** A node, slashdashed or not, and the list of its entries. Its text is in the order of printing. */
export class NodeData implements List<EntryData> {
  gap = NO_GAP;
  /** The whole lines of comments directly above. */
  comments = "";
  /** The spaces and tabs before the node, whether or not it starts its line. */
  indent = "";
  /** Block comments and continuations between the indentation and the node. */
  prefix = "";
  /** From `/-` up to the type or name. Empty unless the node is disabled. */
  slashdash = "";
  /** From `(` up to the name. */
  typeText = "";
  nameText = "";
  /** The `:` or `=` of relaxed syntax, with the space before it. */
  assign = "";
  first: EntryData | undefined = undefined;
  last: EntryData | undefined = undefined;
  /** Slashdashed entries and comments after the last entry. */
  rest = "";
  /** Slashdashed blocks, and the space before `{`. */
  beforeBlock = "";
  block: BlockData | undefined = undefined;
  /** Slashdashed blocks after `}`. */
  afterBlock = "";
  /** The `;`, space and comments that end the node. */
  tail = "";
  /** The line ending, if the node ends its line. */
  eol = "";
  /** The lines that followed the node in a fragment. */
  below = "";

  name = "";
  type: string | undefined = undefined;

  /** The context that the part was parsed in, if it has moved to another. */
  origin: SourceContext | undefined = undefined;
  /** The index of the part's first record, from which its spans are read. */
  record = NO_RECORD;
  changed = 0;

  list: BlockData | undefined = undefined;
  previous: NodeData | undefined = undefined;
  next: NodeData | undefined = undefined;
  /** The public object, which is made on first use. */
  wrapper: object | undefined = undefined;
  length = 0;
  indexes: List<EntryData>["indexes"] = undefined;
  wrappers: readonly object[] | undefined = undefined;
  /** The cached `args` and `props`. A change to the entries clears them. */
  values: { args?: readonly Value[]; props?: ReadonlyMap<string, Value> } | undefined = undefined;

  constructor(public context: SourceContext) {}

  /** Whether the node is commented out with `/-`. */
  get disabled(): boolean {
    return this.slashdash !== "";
  }
}

/** A node or an entry. */
export type PartData = NodeData | EntryData;

/**
 * What a text field holds. `"lines"` are whole lines, `"head"` is directly before the name, and
 * `"inline"` starts anywhere else in a line. A `"word"` is never indented, and an `"ending"` is a
 * line ending alone.
 */
type TextKind = "lines" | "head" | "inline" | "word" | "ending";

/** Sets each text field of `to` to the changed field of `from`. This is the only list of those fields. */
export function mapText(
  to: NodeData,
  from: NodeData,
  change: (text: string, kind: TextKind) => string,
): void {
  to.comments = change(from.comments, "lines");
  to.indent = change(from.indent, "word");
  to.prefix = change(from.prefix, "inline");
  to.slashdash = change(from.slashdash, "head");
  to.typeText = change(from.typeText, "head");
  to.nameText = change(from.nameText, "word");
  to.assign = change(from.assign, "word");
  to.rest = change(from.rest, "inline");
  to.beforeBlock = change(from.beforeBlock, "inline");
  to.afterBlock = change(from.afterBlock, "inline");
  to.tail = change(from.tail, "inline");
  to.eol = change(from.eol, "ending");
  to.below = change(from.below, "lines");
}

/** The nodes between a pair of braces, or those of a whole document. */
export class BlockData implements List<NodeData> {
  /** The rest of the line after `{`. At the top, the byte-order mark and the version marker. */
  open = "";
  /** The line ending after `open`. Empty when a node or the `}` follows on the same line. */
  openEol = "";
  first: NodeData | undefined = undefined;
  last: NodeData | undefined = undefined;
  /** The lines after the last node. */
  gap = NO_GAP;
  /** What precedes `}`, or the end of the text, on its line. */
  close = "";

  /** Whether the braces were added for a first child. If so, they are removed with the last. */
  implied = false;
  length = 0;
  indexes: List<NodeData>["indexes"] = undefined;
  wrappers: readonly object[] | undefined = undefined;
  /** Present only at the top. */
  root: Root | undefined = undefined;

  constructor(
    /** Absent at the top. */
    public owner: NodeData | undefined,
  ) {}
}

/** V8 soon treats a much larger array as old, and then keeps even a dead document alive for it. */
const BATCH_SIZE = 4096;

/** The top of a document. */
export class Root {
  readonly block: BlockData = new BlockData(undefined);
  /**
   * Every node and entry that was parsed from the source, wherever it is now, in batches. These also
   * lead V8's collector through the parts in order, so that they stay close and print twice as fast.
   */
  readonly parsed: PartData[][] = [];
  /** `parsed` sorted by offset, with the index of each part's enclosing node. Made on first use. */
  byOffset: { parts: PartData[]; enclosing: Int32Array } | undefined = undefined;
  /** The public object. */
  wrapper: object | undefined = undefined;

  constructor(
    public context: SourceContext,
    readonly parser?: Parser | undefined,
  ) {
    this.block.root = this;
  }

  /** Notes a part that was parsed from the source. */
  addParsed(part: PartData): void {
    const batch = this.parsed[this.parsed.length - 1];
    if (batch && batch.length < BATCH_SIZE) batch.push(part);
    else this.parsed.push([part]);
  }
}

/** The data behind a `KdlParent`: a node or a document. */
export type ParentData = NodeData | Root;
