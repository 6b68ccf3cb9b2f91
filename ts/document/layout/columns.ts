// Keeps hand-aligned tables aligned. Only the edited line is padded.
import { FRESH } from "../tree/context.js";
import { NO_GAP, type NodeData } from "../tree/model.js";
import { type Cell, cellsOf, isOpen, mayBePadded, padLike } from "./cells.js";

/** How many siblings on each side can be rows of the same table. The formatter looks as far. */
const REACH = 20;

/** Puts the cells of a node that has just been placed in the columns of its neighbours. */
export function joinColumns(node: NodeData): void {
  if (!mayBeRow(node)) return;
  for (let cells = cellsOf(node), at = 0; at < cells.length; at++) {
    const model = modelFor(cells[at]!, node);
    if (!model) continue;
    padLike(node, cells[at]!, model);
    cells = cellsOf(node);
  }
}

/** Makes an edit that may change the width of a node's text, and keeps its line in its columns. */
export function keepingColumns(edited: NodeData | undefined, edit: () => void): void {
  let node = edited;
  while (node?.list?.owner && node.list.openEol === "") node = node.list.owner;
  if (!node || !mayBeRow(node)) return edit();
  const before = cellsOf(node);
  edit();
  for (let cells = cellsOf(node), at = 0; at < cells.length; at++) {
    if (restore(cells[at]!, node, before) && at + 1 < cells.length) cells = cellsOf(node);
  }
}

/** Pads a cell that an edit has added or shifted, if it has a column. Tells whether it did. */
function restore(cell: Cell, node: NodeData, before: readonly Cell[]): boolean {
  const old = before.find(({ kind }) => kind === cell.kind);
  if (old?.column === cell.column) return false;
  let model = old && isColumn(old, node) ? old : undefined;
  if (!model && (!old || old.padding === " ")) {
    model = modelFor(cell, node);
    // A cell that had room to be in the column, and was not, stays out of it.
    if (model && old && old.column <= model.column) model = undefined;
  }
  // An entry that has left its column leaves its padding too.
  const left = cell.entry && before.find(({ entry }) => entry === cell.entry);
  if (!model && !(left && left !== old && isColumn(left, node))) return false;
  padLike(node, cell, model);
  return true;
}

function mayBeRow(node: NodeData): boolean {
  if (!node.list || node.context === FRESH) return false;
  return mayBePadded(node) || someNear(node, 1, mayBePadded);
}

/** The nearest cell of a kind that is in a column, passing over rows too long for theirs. */
function modelFor({ kind }: Cell, node: NodeData): Cell | undefined {
  // A block directly after the name may stand where other rows have their first entry.
  const orFirst = kind === "block" && !node.first;
  let model: Cell | undefined;
  let leftmost = Infinity;
  someNear(node, 0, (row) => {
    if (isOpen(row) !== isOpen(node)) return false;
    const cell = cellsOf(row).find((each) => each.kind === kind || (orFirst && each.kind === 0));
    if (!cell || cell.column >= leftmost) return false;
    leftmost = cell.column;
    if (isColumn(cell, row, node)) model = cell;
    return model !== undefined;
  });
  return model;
}

/** Whether another row has a cell where this one is, and not by chance: one of them is padded. */
function isColumn({ column, kind, padding }: Cell, row: NodeData, except?: NodeData): boolean {
  const isPadded = padding !== " ";
  const isStacked = (other: Cell): boolean =>
    other.column === column &&
    (other.kind === "comment") === (kind === "comment") &&
    (isPadded || other.padding !== " ");
  return someNear(
    row,
    isPadded ? REACH : 1,
    (other) =>
      other !== except && (isPadded || mayBePadded(other)) && cellsOf(other).some(isStacked),
  );
}

/** Tests the siblings with a node's indentation, nearest first, and `beyond` past a blank line. */
function someNear(node: NodeData, beyond: number, test: (row: NodeData) => boolean): boolean {
  let above: NodeData | undefined = node;
  let below: NodeData | undefined = node;
  for (let at = 0, upTo = REACH, downTo = REACH; above || below; at++) {
    if (above && above.gap !== NO_GAP) upTo = Math.min(upTo, at + beyond);
    above = at < upTo ? above?.previous : undefined;
    if (above && above.indent === node.indent && test(above)) return true;
    below = below?.next;
    if (below && below.gap !== NO_GAP) downTo = Math.min(downTo, at + beyond);
    if (at >= downTo) below = undefined;
    if (below && below.indent === node.indent && test(below)) return true;
  }
  return false;
}
