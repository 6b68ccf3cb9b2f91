import { fit } from "./fit.js";
import { FRESH, type Home } from "./home.js";
import {
  addSemicolon,
  breakAfter,
  dropSemicolon,
  endLine,
  endsLine,
  hasSemicolon,
  indentIn,
  indentOf,
  isLineStart,
  mergeGaps,
  startsLine,
} from "./lines.js";
import { type Block, type Item, NO_GAP } from "./model.js";
import { endsInBreak, hasContent, LINE_BREAK } from "./pieces.js";
import { printBody } from "./print.js";
import { link } from "./siblings.js";

/** A place between siblings. */
export interface Place {
  home: Home;
  block: Block;
  previous: Item | undefined;
  next: Item | undefined;
  /** The place is right against `next`, below the loose lines above it. */
  isLow: boolean;
}

/** The widest that a new node may be for its children to go on its line. */
const ONE_LINE_WIDTH = 80;

/** Lays a detached item out like its new neighbours, and links it in. */
export function place(item: Item, at: Place): void {
  const { block, previous, next } = at;
  const neighbour = at.isLow ? (next ?? previous) : (previous ?? next);
  const shares = sharesLine(at);
  if (item.home === FRESH && at.home !== FRESH) imitate(item, neighbour, shares, at.home);
  if (shares && !needsOwnLines(item)) placeInLine(item, at);
  else placeOnOwnLines(item, at, neighbour);
  link(block, item, next);
  at.home.rearranged = true;
}

/** Whether the nodes around a place share a line, so that a new one would join them. */
function sharesLine({ block, previous, next, isLow }: Place): boolean {
  if (isLineStart(block, previous)) {
    return isLow && next !== undefined && !endsLine(next) && next.comments === "";
  }
  if (previous) return !endsLine(previous);
  const owner = block.owner!;
  return next !== undefined || block.close !== "" || !startsLine(owner) || !endsLine(owner);
}

function needsOwnLines(item: Item): boolean {
  const hasComments = hasContent(item.comments + item.gap.text + item.tail + item.below);
  return hasComments || item.tail.includes("\\") || LINE_BREAK.test(printBody(item));
}

/** Gives a fresh node its neighbour's habits: a `;` at the end, and children on one line. */
function imitate(item: Item, neighbour: Item | undefined, shares: boolean, home: Home): void {
  if (!item.block) {
    const follows = neighbour && !neighbour.block && startsLine(neighbour) && endsLine(neighbour);
    if (follows && hasSemicolon(neighbour)) item.tail = `;${item.tail}`;
    return;
  }
  const model = neighbour?.block?.openEol === "" ? neighbour.block.last : undefined;
  if ((!model && !shares) || !fitsOneLine(item, item.block)) return;
  const { block } = item;
  block.openEol = "";
  block.close = " ";
  for (let child = block.first; child; child = child.next) {
    child.indent = " ";
    child.eol = "";
    addSemicolon(child);
  }
  if (model && !hasSemicolon(model) && home.target === 2) dropSemicolon(block.last!);
}

function fitsOneLine(item: Item, block: Block): boolean {
  if (!block.first || block.open !== "" || block.gap !== NO_GAP) return false;
  for (let child: Item | undefined = block.first; child; child = child.next) {
    if (child.gap !== NO_GAP || needsOwnLines(child)) return false;
  }
  return printBody(item).replace(/\s+/g, " ").length <= ONE_LINE_WIDTH;
}

function placeInLine(item: Item, { home, block, previous, next }: Place): void {
  const space = next && previous ? next.indent : previous?.previous ? previous.indent : " ";
  fit(item, home, next ? indentOf(next) : indentIn(block));
  item.gap = NO_GAP;
  item.eol = item.below = "";
  const endsWithSemicolon = next || !previous || hasSemicolon(previous) || home.target !== 2;
  if (endsWithSemicolon) addSemicolon(item);
  else if (item.tail.trim() === "") item.tail = "";
  if (next && (!previous || previous.eol !== "")) {
    // The new node comes first on the line, in the place of `next`.
    item.gap = next.gap;
    item.indent = next.indent;
    next.gap = NO_GAP;
    next.indent = " ";
    return;
  }
  item.indent = space;
  if (previous) addSemicolon(previous);
  else if (block.close === "") block.close = " ";
}

function placeOnOwnLines(item: Item, at: Place, neighbour: Item | undefined): void {
  const { home, block, previous, next } = at;
  breakAfter(block, previous);
  // With no neighbour to follow at the top, a fragment keeps even its indentation.
  const keepsIndent = !neighbour && !block.owner && item.home.isFragment;
  fit(item, home, neighbour ? indentOf(neighbour) : keepsIndent ? item.indent : indentIn(block));
  endLine(item);
  item.below = hasContent(item.below) ? setApart(item.below, item.home) : "";
  let above = NO_GAP;
  if (next && at.isLow) {
    above = next.gap;
    next.gap = NO_GAP;
  } else if (!next && at.isLow && block.gap.text !== "") {
    // A blank line keeps the closing comments from becoming this node's own.
    const { before, text, after } = block.gap;
    const ending = endsInBreak(text, home.version) ? "" : home.newline;
    above = { before, text: text + ending, after: after || home.newline };
    block.gap = NO_GAP;
  }
  if (above !== NO_GAP) item.gap = mergeGaps(above, item.gap, false, false);
}

/** Ends lines of comments with a blank line, so that the next node does not take them over. */
function setApart(lines: string, home: Home): string {
  return lines.trimEnd() + home.newline + home.newline;
}
