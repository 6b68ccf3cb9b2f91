// Keeps hand-aligned tables aligned. Only the edited line is padded, and only with spaces.
import { NEWLINE } from "../../syntax/characters.js";
import { FRESH } from "../tree/context.js";
import { startsLine } from "../tree/lines.js";
import { toArray } from "../tree/links.js";
import { type EntryData, NO_GAP, type NodeData } from "../tree/model.js";
import { printBlock, printEntry, printHead } from "../tree/print.js";

/** How many siblings on each side can be rows of the same table. The formatter looks as far. */
const REACH = 20;
/** A line with more entries or nodes than this is no row of a table. */
const WIDEST_ROW = 16;

const BEFORE_COMMENT = /^(;?)( +)(?=\/[/*]|#)/;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/gu;
const DOUBLE_WIDTH =
  /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/gu;

/** An entry, `{` or comment on a node's first line, and the spaces before it. */
interface Cell {
  /** An entry's position, or what else the cell is. */
  kind: number | "block" | "comment";
  entry: EntryData | undefined;
  /** Where the cell starts, counted from the end of the indentation. */
  column: number;
  padding: number;
  pad: (spaces: string) => void;
}

/** The cells of a sibling. */
interface Row {
  cells: Cell[];
  /** Whether the node's block goes on below. */
  isOpen: boolean;
  /** Whether no blank line lies between it and the edited node. */
  isAdjacent: boolean;
}

/** Puts the cells of a node that has just been placed in the columns of its neighbours. */
export function joinColumns(node: NodeData): void {
  const rows = rowsAround(node);
  if (rows) align(node, (cell) => columnFor(cell, node, rows));
}

/** Makes an edit that may change the width of a node's text, and keeps its line in its columns. */
export function keepingColumns(edited: NodeData | undefined, edit: () => void): void {
  let node = edited;
  while (node?.list?.owner && node.list.openEol === "") node = node.list.owner;
  const rows = node && rowsAround(node);
  if (!node || !rows) return edit();
  const before = cellsOf(node);
  const all = [before, ...rows.map((row) => row.cells)];
  const aligned = before.filter((cell) => isColumn(cell, all));
  edit();
  align(node, (cell) => {
    const old = before.find(({ kind }) => kind === cell.kind);
    if (old && aligned.includes(old)) return old.column;
    const column = columnFor(cell, node, rows);
    // A cell that had room to be in the column, and was not, stays out of it.
    if (column !== undefined && (!old || (old.padding === 1 && old.column > column))) return column;
    // An entry that has left its column leaves its padding too.
    return cell.entry && aligned.some(({ entry }) => entry === cell.entry) ? 0 : undefined;
  });
}

/** Pads each cell to the column that is chosen for it. One that is past it gets a single space. */
function align(node: NodeData, choose: (cell: Cell) => number | undefined): void {
  let moved = 0;
  for (const cell of cellsOf(node)) {
    const column = choose(cell);
    if (column === undefined) continue;
    const padding = Math.max(1, cell.padding + column - (cell.column + moved));
    moved += padding - cell.padding;
    cell.pad(" ".repeat(padding));
  }
}

/** The column of the nearest row that has a cell of this kind, passing over rows too long for it. */
function columnFor(cell: Cell, node: NodeData, rows: readonly Row[]): number | undefined {
  const alike = rows.filter((row) => row.isOpen === isOpen(node));
  const adjacent = alike.filter((row) => row.isAdjacent);
  const table = (adjacent.length > 1 ? adjacent : alike).map((row) => row.cells);
  // A block directly after the name may stand where other rows have their first entry.
  const kinds = cell.kind === "block" && !node.first ? [cell.kind, 0] : [cell.kind];
  for (const kind of kinds) {
    let leftmost = Infinity;
    for (const other of table.flat()) {
      if (other.kind !== kind) continue;
      if (other.column < leftmost && isColumn(other, table)) return other.column;
      leftmost = Math.min(leftmost, other.column);
    }
  }
  return undefined;
}

/** Whether several rows have a cell where this one is, and not by chance: one of them is padded. */
function isColumn({ column, kind }: Cell, rows: readonly Cell[][]): boolean {
  const stacked = rows.flatMap((cells) =>
    cells.filter(
      (cell) => cell.column === column && (cell.kind === "comment") === (kind === "comment"),
    ),
  );
  return stacked.length > 1 && stacked.some((cell) => cell.padding > 1);
}

/** The siblings near a node, nearest first, or nothing if none of their lines is padded. */
function rowsAround(node: NodeData): Row[] | undefined {
  if (!node.list || node.context === FRESH || !hasPaddingNear(node)) return undefined;
  const found: [distance: number, row: Row][] = [];
  for (const step of ["previous", "next"] as const) {
    let isAdjacent = true;
    for (let inner = node, distance = 0; inner[step] && distance < REACH; distance++) {
      const other: NodeData = inner[step]!;
      isAdjacent &&= (step === "next" ? other : inner).gap === NO_GAP;
      const cells = other.indent === node.indent ? cellsOf(other) : [];
      found.push([
        distance + (isAdjacent ? 0 : REACH),
        { cells, isOpen: isOpen(other), isAdjacent },
      ]);
      inner = other;
    }
  }
  return found.toSorted(([a], [b]) => a - b).map(([, row]) => row);
}

function hasPaddingNear(node: NodeData): boolean {
  let above: NodeData | undefined = node;
  let below = node.next;
  for (let distance = 0; distance <= REACH && (above || below); distance++) {
    if ((above && isPadded(above)) || (below && isPadded(below))) return true;
    above = above?.previous;
    below = below?.next;
  }
  return false;
}

function isPadded({ first, length, beforeBlock, block, tail }: NodeData): boolean {
  if (length > WIDEST_ROW) return false;
  for (let entry = first; entry; entry = entry.next) if (hasTwoSpaces(entry.leading)) return true;
  return hasTwoSpaces(beforeBlock) || hasTwoSpaces(tail) || hasTwoSpaces(block?.open ?? "");
}

function hasTwoSpaces(text: string): boolean {
  return text.length > 1 && /^;? {2}/.test(text);
}

function isOpen({ block }: NodeData): boolean {
  return block !== undefined && block.openEol !== "";
}

function cellsOf(node: NodeData): Cell[] {
  const cells: Cell[] = [];
  const { block } = node;
  if (node.length > WIDEST_ROW || !startsLine(node)) return cells;
  let line = printHead(node);
  const add = (kind: Cell["kind"], spaces: string, pad: Cell["pad"], entry?: EntryData): void => {
    line += spaces;
    if (!/^ +$/.test(spaces) || NEWLINE.test(line) || line.includes("\t")) return;
    cells.push({ kind, entry, column: widthOf(line), padding: spaces.length, pad });
  };
  const addComment = (text: string, set: (text: string) => void): void => {
    const [start, semicolon, spaces] = BEFORE_COMMENT.exec(text) ?? [];
    if (start === undefined) return;
    line += semicolon;
    add("comment", spaces!, (padding) => set(semicolon + padding + text.slice(start.length)));
  };
  toArray(node).forEach((entry, position) => {
    add(position, entry.leading, (spaces) => (entry.leading = spaces), entry);
    line += printEntry(entry);
  });
  line += node.rest;
  if (!block) line += node.beforeBlock;
  else {
    add("block", node.beforeBlock, (spaces) => (node.beforeBlock = spaces));
    if (isOpen(node)) {
      line += "{";
      addComment(block.open, (text) => (block.open = text));
    }
    if (isOpen(node) || block.length > WIDEST_ROW) return cells;
    line += printBlock(block) + node.afterBlock;
  }
  addComment(node.tail, (text) => (node.tail = text));
  return cells;
}

/** The columns that a text takes in a terminal or an editor. */
function widthOf(text: string): number {
  if (!/[^ -~]/.test(text)) return text.length;
  return [...text.replace(ZERO_WIDTH, "").replace(DOUBLE_WIDTH, "  ")].length;
}
