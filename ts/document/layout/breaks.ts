// Ends and splits lines, and joins the blank lines between them.
import { trimSpaces } from "../../syntax/characters.js";
import { dropSemicolon, endsLine, indentIn, indentOf, isLineStart } from "../tree/lines.js";
import { type BlockData, type Gap, NO_GAP, type NodeData } from "../tree/model.js";
import { hasContent, tokensOf } from "../tree/tokens.js";

/** Ends a node with `;`, after its comments, so that another node can follow on its line. */
export function addSemicolon(node: NodeData): void {
  if (node.tail.endsWith(";")) return;
  dropSemicolon(node);
  node.tail = `${node.tail.trim() === "" ? "" : node.tail};`;
}

/** Completes a `\` at the very end of a text, which would swallow the next line ending. */
export function closeContinuation(node: NodeData): void {
  if (!node.tail.includes("\\")) return;
  const tokens = tokensOf(node.tail, node.context);
  const last = tokens.findLast(({ kind, text }) => kind === "newline" || text === "\\");
  if (last?.text === "\\") node.tail += node.context.newline;
}

/** Gives a node a line ending, if it has none. */
export function endLine(node: NodeData, eol = node.context.newline): void {
  if (node.eol !== "") return;
  closeContinuation(node);
  // A CR and an LF side by side would be one line ending.
  if (node.tail.endsWith("\r") && eol === "\n") node.tail += " ";
  node.eol = eol;
}

/** Starts a line after `previous`, or at the block's start. A one-line block gets a line for every child. */
export function breakAt(block: BlockData, previous: NodeData | undefined): void {
  if (isLineStart(block, previous)) return;
  const { owner } = block;
  if (!owner || block.openEol !== "") return splitLine(block, previous!);
  giveOwnLine(owner);
  const indent = indentIn(block);
  block.openEol = owner.context.newline;
  if (block.first) block.first.indent = indent;
  else alignClose(block);
  for (let node = block.first; node; node = node.next) if (node.eol === "") splitLine(block, node);
}

/** Puts a node at the start of a line. */
export function breakBefore(node: NodeData): void {
  if (node.list) breakAt(node.list, node.previous);
}

/** Moves whatever follows a node on its line to the next line. */
export function breakAfter(node: NodeData): void {
  if (!endsLine(node)) breakAt(node.list!, node);
}

/** Takes a node out of a shared line before it gains lines of its own. */
export function giveOwnLine(node: NodeData): void {
  breakBefore(node);
  if (node.list?.owner) breakAfter(node);
}

function splitLine(block: BlockData, node: NodeData): void {
  const { next } = node;
  if (next) next.indent = indentOf(node);
  else if (block.owner) alignClose(block);
  if (next || block.owner) dropSemicolon(node);
  endLine(node);
}

/** Indents a `}` that has come to start its line. */
export function alignClose(block: BlockData): void {
  const comments = hasContent(block.close) ? block.close.trimStart() : "";
  block.close = (block.owner ? indentOf(block.owner) : "") + comments;
}

/** Merges two adjacent gaps, without doubling blank lines or leaving new ones at a block's start or end. */
export function mergeGaps(upper: Gap, lower: Gap, isFirst: boolean, isLast: boolean): Gap {
  if (upper.text === "") {
    const before = isFirst
      ? upper.before
      : lower.before || (isLast && lower.text === "" ? "" : upper.before);
    if (before === lower.before) return lower;
    return before === "" && lower.text === "" ? NO_GAP : { ...lower, before };
  }
  if (lower.text === "") return isLast ? { ...upper, after: lower.before } : upper;
  const text = upper.text + (upper.after || lower.before) + lower.text;
  return { before: upper.before, text, after: lower.after };
}

/** If `leading` ends in a line continuation, a continuation with the same indentation and no comments. */
export function continuationLike(leading: string, node: NodeData): string | undefined {
  if (!leading.includes("\\")) return undefined;
  const tokens = tokensOf(trimSpaces(leading), node.context);
  if (tokens.at(-1)?.kind !== "newline") return undefined;
  return ` \\${node.context.newline}${leading.slice(trimSpaces(leading).length)}`;
}
