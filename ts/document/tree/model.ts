/*
 * The tree behind the public classes. Every character of a document lies in exactly one string
 * field here, so printing is concatenation, and all layout is decided when an edit is made.
 */
import type { ValueStyle } from "../../syntax/spelling/style.js";
import type { Value } from "../../syntax/value.js";
import type { KdlDocument } from "../document.js";
import type { KdlEntry } from "../entry.js";
import type { SourceContext } from "./context.js";
import type { KdlNode } from "../node.js";

/** The offset of a part that was not parsed from its context's source. */
export const NO_OFFSET = -1;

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

  /** The text that the offsets index, once the part has left it. Until then, that is `context`. */
  origin: SourceContext | undefined = undefined;
  start = NO_OFFSET;
  end = NO_OFFSET;
  keyEnd = NO_OFFSET;
  typeStart = NO_OFFSET;
  typeEnd = NO_OFFSET;
  valueStart = NO_OFFSET;

  owner: NodeData | undefined = undefined;
  previous: EntryData | undefined = undefined;
  next: EntryData | undefined = undefined;
  wrapper: KdlEntry | undefined = undefined;

  constructor(public context: SourceContext) {}
}

/** A node's entries by position and by key. */
export interface EntryIndex {
  args: EntryData[];
  props: Map<string, EntryData[]>;
}

/** The read-only collections that a node has handed out since its entries last changed. */
export interface EntryViews {
  entries: readonly KdlEntry[] | undefined;
  args: readonly Value[] | undefined;
  props: ReadonlyMap<string, Value> | undefined;
}

/** A node, slashdashed or not. Its text fields are in the order in which they print. */
export class NodeData {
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
  firstEntry: EntryData | undefined = undefined;
  lastEntry: EntryData | undefined = undefined;
  /** Slashdashed entries and comments after the last entry. */
  rest = "";
  /** Slashdashed blocks, and the space before `{`. */
  beforeBlock = "";
  block: Block | undefined = undefined;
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

  /** The text that the offsets index, once the part has left it. Until then, that is `context`. */
  origin: SourceContext | undefined = undefined;
  start = NO_OFFSET;
  end = NO_OFFSET;
  nameStart = NO_OFFSET;
  nameEnd = NO_OFFSET;
  typeStart = NO_OFFSET;
  typeEnd = NO_OFFSET;

  list: Block | undefined = undefined;
  previous: NodeData | undefined = undefined;
  next: NodeData | undefined = undefined;
  wrapper: KdlNode | undefined = undefined;
  index: EntryIndex | undefined = undefined;
  views: EntryViews | undefined = undefined;

  constructor(public context: SourceContext) {}

  /** Whether the node is commented out with `/-`. */
  get disabled(): boolean {
    return this.slashdash !== "";
  }
}

/** How many siblings have a name, and the first of them if that is known. */
export interface NameGroup {
  count: number;
  first: NodeData | undefined;
}

/** The nodes between a pair of braces, or those of a whole document. */
export class Block {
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

  /** The braces came with the first child, and so go with the last. */
  implied = false;
  wrapper: KdlDocument | undefined = undefined;
  nodes: readonly KdlNode[] | undefined = undefined;
  names: Map<string, NameGroup> | undefined = undefined;

  constructor(
    /** Absent at the top. */
    public owner: NodeData | undefined,
  ) {}
}

/** The top of a document. */
export interface Root {
  context: SourceContext;
  block: Block;
}

/** Whatever can have child nodes. */
export type Container = NodeData | Root;
