import type { Span } from "../../diagnostics/diagnostic.js";
import type { Version } from "../../syntax/version.js";
import type { Token } from "../../wasm/tokens.js";

/** The structure of a text, however broken it is. Offsets are in UTF-16 units. */
export interface Outline {
  text: string;
  /** The version that the text was read as. */
  version: Version;
  tokens: readonly Token[];
  /** The nodes at the top, disabled ones too. */
  nodes: readonly OutlineNode[];
  /** Whether every brace is matched. If not, which block a node is in may be a guess. */
  balanced: boolean;
}

/** What nodes, entries and blocks share. The span starts at the part's own `/-`, if it has one. */
export interface OutlinePart extends Span {
  /** Whether its own `/-`, or that of an ancestor, disables it. */
  disabled: boolean;
  /** Whether it starts with a `/-`. */
  slashdashed: boolean;
}

/** A node, up to the end of its last entry or block. */
export interface OutlineNode extends OutlinePart {
  /** The name's value, or its spelling if that is malformed. Empty if the name is missing. */
  name: string;
  nameSpan: Span;
  /** The type annotation, with its parentheses. */
  annotation: Span | undefined;
  entries: OutlineEntry[];
  /** At most one block of a valid node is not slashdashed. */
  blocks: OutlineBlock[];
  /** The block that holds the node. Absent at the top. */
  container: OutlineBlock | undefined;
  /** Where its terminator starts. What is typed up to there belongs to the node. */
  limit: number;
}

/** An argument or a property. */
export interface OutlineEntry extends OutlinePart {
  /** The value of a property's key. Absent from an argument. */
  key: string | undefined;
  keySpan: Span | undefined;
  /** The type annotation, with its parentheses. */
  annotation: Span | undefined;
  /** Absent while it is yet to be typed. */
  value: Token | undefined;
}

/** A block of children, with its braces. */
export interface OutlineBlock extends OutlinePart {
  owner: OutlineNode;
  /** The offset of the `{`. */
  open: number;
  /** Whether it has its `}`. If not, indentation says where it ends. */
  closed: boolean;
  nodes: OutlineNode[];
}
