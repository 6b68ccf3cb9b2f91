// Measures where the parts of a node's first line start, and changes the padding before them.
import { NEWLINE } from "../../syntax/characters.js";
import { startsLine } from "../tree/lines.js";
import type { EntryData, NodeData } from "../tree/model.js";
import { printBlock, printEntry, printHead } from "../tree/print.js";

/** A line with more entries or nodes than this is no row of a table. */
const MAX_ROW_LENGTH = 16;
/** The assumed distance between tab stops. */
const TAB_WIDTH = 4;

const PADDING = /^[ \t]+$/;
const BEFORE_COMMENT = /^(;?)([ \t]+)(?=\/[/*]|#)/;

/** An entry, `{` or comment on a node's first line. */
export interface RowCell {
  /** For an entry, its position in the node. */
  kind: number | "block" | "comment";
  entry: EntryData | undefined;
  /** The spaces and tabs before the cell. */
  padding: string;
  /** The column where the padding starts. */
  start: number;
  /** The column where the cell itself starts. */
  column: number;
}

/** Whether a node's block goes on below its first line. */
export function hasMultilineBlock({ block }: NodeData): boolean {
  return block !== undefined && block.openEol !== "";
}

/** Whether a node may have a cell after more than one space. This is much quicker than measuring. */
export function mayBePadded({ first, length, beforeBlock, block, tail }: NodeData): boolean {
  if (length > MAX_ROW_LENGTH) return false;
  for (let entry = first; entry; entry = entry.next) if (startsWide(entry.leading)) return true;
  return startsWide(beforeBlock) || startsWide(tail) || (!!block && startsWide(block.open));
}

function startsWide(field: string): boolean {
  return field !== "" && field !== " " && field !== ";" && /^;?(?: ?\t| {2})/.test(field);
}

/** The cells of a node, from left to right. */
export function cellsOf(node: NodeData): RowCell[] {
  const cells: RowCell[] = [];
  if (node.length > MAX_ROW_LENGTH || !startsLine(node)) return cells;
  let column = columnAfter(printHead(node, node.indent), 0);
  /** Passes over some text, and then over the padding of a cell. */
  const add = (text: string, kind: RowCell["kind"], padding: string, entry?: EntryData): void => {
    const start = columnAfter(text, column);
    column = columnAfter(padding, start);
    if (column < Infinity && (padding === " " || PADDING.test(padding))) {
      cells.push({ kind, entry, padding, start, column });
    }
  };
  let passed = "";
  for (let entry = node.first, position = 0; entry; entry = entry.next) {
    add(passed, position++, entry.leading, entry);
    passed = printEntry(entry);
  }
  const { block } = node;
  if (block) add(passed + node.rest, "block", node.beforeBlock);
  const comment = BEFORE_COMMENT.exec(hasMultilineBlock(node) ? block!.open : node.tail);
  if (!comment) return cells;
  if (!block) passed += node.rest + node.beforeBlock;
  else if (hasMultilineBlock(node)) passed = "{";
  else if (block.length <= MAX_ROW_LENGTH) passed = printBlock(block) + node.afterBlock;
  else return cells;
  add(passed + comment[1], "comment", comment[2]!);
  return cells;
}

/** Pads a cell to the column of `reference`, with tabs if that has them. A cell past the column gets one space. */
export function padLike(
  node: NodeData,
  { kind, entry, start }: RowCell,
  reference?: RowCell,
): void {
  const room = (reference?.column ?? 0) - start;
  const padding =
    room > 0 && reference!.padding.endsWith("\t")
      ? "\t".repeat(Math.ceil(room / TAB_WIDTH))
      : " ".repeat(Math.max(1, room));
  if (entry) entry.leading = padding;
  else if (kind === "block") node.beforeBlock = padding;
  else if (hasMultilineBlock(node))
    node.block!.open = node.block!.open.replace(BEFORE_COMMENT, padding);
  else node.tail = node.tail.replace(BEFORE_COMMENT, `$1${padding}`);
}

/** The display column where a text ends if it starts at `column`, or infinity if it has a line break. */
function columnAfter(text: string, column: number): number {
  if (text === " " || !/[^ -~]/.test(text)) return column + text.length;
  if (NEWLINE.test(text)) return Infinity;
  // At the top level, patterns with `\p` would slow down every import of the package.
  const zeroWidth = /[\p{Mn}\p{Me}\p{Cf}]/gu;
  const doubleWidth =
    /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/gu;
  for (const character of text.replace(zeroWidth, "").replace(doubleWidth, "  ")) {
    column += character === "\t" ? TAB_WIDTH - (column % TAB_WIDTH) : 1;
  }
  return column;
}
