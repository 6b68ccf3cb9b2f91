// Keeps hand-aligned tables aligned. Only the edited line is padded.
import { FRESH } from "../tree/context.js";
import { NO_GAP, type NodeData } from "../tree/model.js";
import { type RowCell, cellsOf, hasMultilineBlock, mayBePadded, padLike } from "./cells.js";

/** How many siblings on each side can be rows of the same table. The formatter looks as far. */
const MAX_ROW_DISTANCE = 20;

/** Puts the cells of a node that has just been placed in the columns of its neighbours. */
export function joinColumns(node: NodeData): void {
  if (!mayBeRow(node)) return;
  for (let cells = cellsOf(node), at = 0; at < cells.length; at++) {
    const reference = referenceFor(cells[at]!, node);
    if (!reference) continue;
    padLike(node, cells[at]!, reference);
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
    if (realign(cells[at]!, node, before) && at + 1 < cells.length) cells = cellsOf(node);
  }
}

/** Pads a cell that an edit has added or shifted, if it belongs in a column. Returns whether it did. */
function realign(cell: RowCell, node: NodeData, before: readonly RowCell[]): boolean {
  const old = before.find(({ kind }) => kind === cell.kind);
  if (old?.column === cell.column) return false;
  let reference = old && isColumn(old, node) ? old : undefined;
  if (!reference && (!old || old.padding === " ")) {
    reference = referenceFor(cell, node);
    // A cell that had room to be in the column, and was not, stays out of it.
    if (reference && old && old.column <= reference.column) reference = undefined;
  }
  // An entry that has left its column leaves its padding too.
  const left = cell.entry && before.find(({ entry }) => entry === cell.entry);
  if (!reference && !(left && left !== old && isColumn(left, node))) return false;
  padLike(node, cell, reference);
  return true;
}

function mayBeRow(node: NodeData): boolean {
  if (!node.list || node.context === FRESH) return false;
  return mayBePadded(node) || someNearbyRow(node, 1, mayBePadded);
}

/** The nearest aligned cell of the same kind. Rows that overflow their column are skipped. */
function referenceFor({ kind }: RowCell, node: NodeData): RowCell | undefined {
  // A block directly after the name may stand where other rows have their first entry.
  const orFirst = kind === "block" && !node.first;
  let reference: RowCell | undefined;
  let leftmost = Infinity;
  someNearbyRow(node, 0, (row) => {
    if (hasMultilineBlock(row) !== hasMultilineBlock(node)) return false;
    const cell = cellsOf(row).find((each) => each.kind === kind || (orFirst && each.kind === 0));
    if (!cell || cell.column >= leftmost) return false;
    leftmost = cell.column;
    if (isColumn(cell, row, node)) reference = cell;
    return reference !== undefined;
  });
  return reference;
}

/** Whether another row has a cell in the same column. To rule out chance, one of the two must be padded. */
function isColumn({ column, kind, padding }: RowCell, row: NodeData, except?: NodeData): boolean {
  const isPadded = padding !== " ";
  const isStacked = (other: RowCell): boolean =>
    other.column === column &&
    (other.kind === "comment") === (kind === "comment") &&
    (isPadded || other.padding !== " ");
  return someNearbyRow(
    row,
    isPadded ? MAX_ROW_DISTANCE : 1,
    (other) =>
      other !== except && (isPadded || mayBePadded(other)) && cellsOf(other).some(isStacked),
  );
}

/** Tests the siblings with a node's indentation, nearest first. At most `beyond` rows past a blank line count. */
function someNearbyRow(node: NodeData, beyond: number, test: (row: NodeData) => boolean): boolean {
  let above: NodeData | undefined = node;
  let below: NodeData | undefined = node;
  for (let at = 0, upTo = MAX_ROW_DISTANCE, downTo = MAX_ROW_DISTANCE; above || below; at++) {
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
