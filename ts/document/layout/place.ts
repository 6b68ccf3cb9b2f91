import { isNewline, NEWLINE } from "../../syntax/characters.js";
import { FRESH, type SourceContext } from "../tree/context.js";
import {
  dropSemicolon,
  endsLine,
  hasSemicolon,
  indentIn,
  indentOf,
  isLineStart,
  standsAlone,
} from "../tree/lines.js";
import { link } from "../tree/links.js";
import { type BlockData, NO_GAP, type NodeData } from "../tree/model.js";
import { printBody } from "../tree/print.js";
import { hasContent } from "../tree/tokens.js";
import { addSemicolon, breakAt, endLine, mergeGaps } from "./breaks.js";
import { fit } from "./fit.js";

/** A place between siblings. */
interface InsertionPoint {
  context: SourceContext;
  block: BlockData;
  previous: NodeData | undefined;
  next: NodeData | undefined;
  /** Whether the node goes directly above `next`, and so below any blank lines and loose comments. */
  touchesNext: boolean;
}

/** The widest that a new node may be for its children to go on its line. */
const ONE_LINE_WIDTH = 80;

/** Lays a detached node out like its new neighbours, and links it in. */
export function place(node: NodeData, at: InsertionPoint): void {
  const shares = sharesLine(at);
  if (node.context === FRESH && at.context !== FRESH) followNeighbour(node, at, shares);
  if (shares && !needsOwnLines(node)) placeInLine(node, at);
  else placeOnOwnLines(node, at);
  link(at.block, node, at.next);
}

/** The sibling whose layout a new node copies. */
function neighbourOf({ previous, next, touchesNext }: InsertionPoint): NodeData | undefined {
  return touchesNext ? (next ?? previous) : (previous ?? next);
}

/** Whether the nodes around a place share a line, so that a new one would join them. */
function sharesLine({ block, previous, next, touchesNext }: InsertionPoint): boolean {
  if (isLineStart(block, previous)) {
    return touchesNext && next !== undefined && !endsLine(next) && next.comments === "";
  }
  if (previous) return !endsLine(previous);
  const owner = block.owner!;
  return next !== undefined || block.close !== "" || !standsAlone(owner);
}

function needsOwnLines(node: NodeData): boolean {
  const hasComments = hasContent(node.comments + node.gap.text + node.tail + node.below);
  return hasComments || node.tail.includes("\\") || NEWLINE.test(printBody(node));
}

/** Makes a fresh node copy its neighbour's habits: a `;` at the end, or children on one line. */
function followNeighbour(node: NodeData, at: InsertionPoint, shares: boolean): void {
  const neighbour = neighbourOf(at);
  if (!node.block) {
    const follows = neighbour && !neighbour.block && standsAlone(neighbour);
    if (follows && hasSemicolon(neighbour)) node.tail = `;${node.tail}`;
    return;
  }
  const reference = neighbour?.block?.openEol === "" ? neighbour.block.last : undefined;
  if ((!reference && !shares) || !fitsOneLine(node, node.block)) return;
  const { block } = node;
  block.openEol = "";
  block.close = " ";
  for (let child = block.first; child; child = child.next) {
    child.indent = " ";
    child.eol = "";
    addSemicolon(child);
  }
  if (reference && !hasSemicolon(reference) && at.context.target === 2) dropSemicolon(block.last!);
}

function fitsOneLine(node: NodeData, block: BlockData): boolean {
  if (!block.first || block.open !== "" || block.gap !== NO_GAP) return false;
  for (let child: NodeData | undefined = block.first; child; child = child.next) {
    if (child.gap !== NO_GAP || needsOwnLines(child)) return false;
  }
  return printBody(node).replace(/\s+/g, " ").length <= ONE_LINE_WIDTH;
}

function placeInLine(node: NodeData, { context, block, previous, next }: InsertionPoint): void {
  const space = next && previous ? next.indent : previous?.previous ? previous.indent : " ";
  fit(node, context, next ? indentOf(next) : indentIn(block));
  node.gap = NO_GAP;
  node.eol = node.below = "";
  const endsWithSemicolon = next || !previous || hasSemicolon(previous) || context.target !== 2;
  if (endsWithSemicolon) addSemicolon(node);
  else if (node.tail.trim() === "") node.tail = "";
  if (next && (!previous || previous.eol !== "")) {
    // The new node comes first on the line, in the place of `next`.
    node.gap = next.gap;
    node.indent = next.indent;
    next.gap = NO_GAP;
    next.indent = " ";
    return;
  }
  node.indent = space;
  if (previous) addSemicolon(previous);
  else if (block.close === "") block.close = " ";
}

function placeOnOwnLines(node: NodeData, at: InsertionPoint): void {
  const { context, block, previous, next } = at;
  const neighbour = neighbourOf(at);
  breakAt(block, previous);
  // With no neighbour to follow at the top, a fragment keeps even its indentation.
  const keepsIndent = !neighbour && !block.owner && node.context.isFragment;
  fit(node, context, neighbour ? indentOf(neighbour) : keepsIndent ? node.indent : indentIn(block));
  endLine(node);
  // A blank line keeps the comments below from becoming the next node's.
  node.below = hasContent(node.below) ? node.below.trimEnd() + node.context.newline.repeat(2) : "";
  let above = NO_GAP;
  if (next && at.touchesNext) {
    above = next.gap;
    next.gap = NO_GAP;
  } else if (!next && at.touchesNext && block.gap.text !== "") {
    // A blank line keeps the closing comments from becoming this node's own.
    const { before, text, after } = block.gap;
    const isEnded = isNewline(text.charCodeAt(text.length - 1), context.version);
    const { newline } = context;
    above = { before, text: isEnded ? text : text + newline, after: after || newline };
    block.gap = NO_GAP;
  }
  if (above !== NO_GAP) node.gap = mergeGaps(above, node.gap, false, false);
}
