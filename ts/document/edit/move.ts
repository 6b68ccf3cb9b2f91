import { fail } from "../../diagnostics/error.js";
import { type PendingChange, planNode } from "../dialect/translate.js";
import { alignClose, endLine, mergeGaps } from "../layout/breaks.js";
import { joinColumns, keepingColumns } from "../layout/columns.js";
import { fit } from "../layout/fit.js";
import { place } from "../layout/place.js";
import {
  dropSemicolon,
  hasSemicolon,
  indentOf,
  resetPosition,
  standsAlone,
  startsLine,
} from "../tree/lines.js";
import { parentOf, link, toArray, unlink } from "../tree/links.js";
import { type BlockData, type ParentData, NodeData } from "../tree/model.js";
import { blockForChild, checkDepth, depthIn, dropBraces, heightOf } from "./braces.js";

/** Which side of an anchor. With no anchor, `"before"` is the end and `"after"` the start. */
type Side = "before" | "after";

/** Checks that a node can move into a parent, and returns the changes to its text. Changes nothing. */
function plan(node: NodeData, parent: ParentData): PendingChange[] {
  if (node.list && node.list === parent.block) return [];
  if (isWithin(parent, node)) {
    fail("kdl::cycle", `The node \`${node.name}\` cannot be put inside itself`, "Insert a clone.");
  }
  const depth = depthIn(parent);
  if (depth > 0 && (!node.list || depth >= depthIn(node))) checkDepth(depth + heightOf(node));
  return planNode(node, parent.context);
}

function isWithin(inner: ParentData | undefined, node: NodeData): boolean {
  return inner === node || (inner instanceof NodeData && isWithin(inner.list?.owner, node));
}

/** Moves nodes, in order, to one side of an anchor. If one of them cannot go there, none moves. */
export function moveAll(
  nodes: readonly NodeData[],
  parent: ParentData,
  side: Side,
  anchor?: NodeData,
): void {
  if (nodes.length > 1) for (const node of nodes) plan(node, parent);
  for (const node of nodes) {
    const isNewHere = !node.list || node.list !== parent.block;
    keepingParentColumns(parent, () => move(node, parent, side, anchor));
    if (isNewHere) joinColumns(node);
    if (side === "after") anchor = node;
    else if (node === anchor) side = "after";
  }
}

/** Runs an edit of a parent's children. If its block is on one line, realigns the comment after it. */
function keepingParentColumns(parent: ParentData | undefined, edit: () => void): void {
  if (parent instanceof NodeData && parent.block?.openEol === "") keepingColumns(parent, edit);
  else edit();
}

/** Moves one node to one side of an anchor. */
export function move(node: NodeData, parent: ParentData, side: Side, anchor?: NodeData): void {
  if (node.list && node.list === parent.block) {
    if (node === anchor || (side === "before" ? node.next : node.previous) === anchor) return;
  }
  const changes = plan(node, parent);
  detach(node);
  for (const change of changes) change();
  const block = blockForChild(parent);
  const next = side === "before" ? anchor : anchor ? anchor.next : block.first;
  const previous = next ? next.previous : block.last;
  const touchesNext = side === "before" || !anchor;
  place(node, { context: parent.context, block, previous, next, touchesNext });
}

/** Takes a node out, and keeps its parent's line aligned. */
export function remove(node: NodeData): void {
  keepingParentColumns(parentOf(node), () => detach(node));
}

/** Puts `node` in the place of `old`. Columns are not aligned, since one of the two is a placeholder. */
function exchange(old: NodeData, node: NodeData, parent: ParentData): void {
  move(node, parent, "before", old);
  detach(old);
}

/** Takes a node out and leaves a placeholder, which keeps the blank lines and the `;` of its place. */
function leavePlaceholder(node: NodeData, parent: ParentData): NodeData {
  const placeholder = new NodeData(parent.context);
  placeholder.name = placeholder.nameText = "_";
  exchange(node, placeholder, parent);
  return placeholder;
}

/** Makes a change to a node while it is out of its list, and lays it out again in its place. */
export function whileDetached(node: NodeData, change: () => void): void {
  const parent = parentOf(node);
  if (!parent) return change();
  const placeholder = leavePlaceholder(node, parent);
  change();
  exchange(placeholder, node, parent);
}

/** Puts some children of a block in the given order, in the places that they now hold. */
export function reorder(parent: ParentData, nodes: readonly NodeData[]): void {
  const { block } = parent;
  const chosen = new Set(nodes);
  if (chosen.size < nodes.length || nodes.some((node) => !block || node.list !== block)) {
    fail("kdl::invalid-edit", "`reorder` takes children of this node or document, each only once");
  }
  const current = toArray(block).filter((node) => chosen.has(node));
  if (block && current.every((node) => startsLine(node) && node.eol !== "")) {
    return swapLines(block, current, nodes);
  }
  const placeholders = current.map((node, at) =>
    node === nodes[at] ? undefined : leavePlaceholder(node, parent),
  );
  for (const [at, placeholder] of placeholders.entries()) {
    if (placeholder) exchange(placeholder, nodes[at]!, parent);
  }
}

/** Nodes on lines of their own need no placeholders: only the gap and indentation belong to the place. */
function swapLines(
  block: BlockData,
  current: readonly NodeData[],
  nodes: readonly NodeData[],
): void {
  const gaps = current.map((node) => node.gap);
  const indents = current.map((node) => node.indent);
  const all = toArray(block);
  all.forEach(unlink);
  let at = 0;
  for (const old of all) {
    const node = old === current[at] ? nodes[at]! : old;
    if (old === current[at]) {
      fit(node, node.context, indents[at]!);
      node.gap = gaps[at++]!;
    }
    link(block, node);
  }
}

/** Takes a node out with its own comments, and joins the text before and after it. */
export function detach(node: NodeData): void {
  const block = node.list;
  if (!block) return;
  const indent = indentOf(node);
  const sharedLine = !standsAlone(node);
  if (startsLine(node)) leaveLineStart(node, block);
  else leaveMidLine(node, block);
  unlink(node);
  resetPosition(node, indent, sharedLine);
  if (block.implied && !block.first && block.open === "" && block.gap.text === "") {
    dropBraces(block.owner!);
  }
}

function leaveLineStart(node: NodeData, block: BlockData): void {
  const { previous, next } = node;
  const follower = next ?? block;
  follower.gap = mergeGaps(node.gap, follower.gap, !previous, !next);
  if (node.eol !== "") return;
  if (next) next.indent = node.indent;
  else alignClose(block);
}

function leaveMidLine(node: NodeData, block: BlockData): void {
  const { previous, next } = node;
  // The node before becomes the last of its line, and ends as this one did.
  if (previous && !hasSemicolon(node)) dropSemicolon(previous);
  if (node.eol === "") {
    if (!previous && next) next.indent = node.indent;
  } else if (previous) endLine(previous, node.eol);
  else block.openEol = node.eol;
}
