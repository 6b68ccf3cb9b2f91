import { DEFAULT_UNIT } from "../tree/context.js";
import { type Block, type Gap, type NodeData, NO_GAP } from "../tree/model.js";
import { hasContent, indentationOf, join, piecesOf, trimSpaces } from "./pieces.js";

/** Whether the place after `previous`, or at the start of the block, is the start of a line. */
export function isLineStart(block: Block, previous: NodeData | undefined): boolean {
  return previous ? previous.eol !== "" : !block.owner || block.openEol !== "";
}

/** Whether nothing but indentation comes before a node on its line. */
export function startsLine(node: NodeData): boolean {
  return !node.list || isLineStart(node.list, node.previous);
}

/** Whether no node or `}` follows a node on its line. */
export function endsLine(node: NodeData): boolean {
  return node.eol !== "" || (!node.next && !node.list?.owner);
}

/** The indentation that a node has, or would have on a line of its own. */
export function indentOf(node: NodeData): string {
  return startsLine(node) ? node.indent : indentIn(node.list!);
}

/** The indentation of the nodes of a block. */
export function indentIn(block: Block): string {
  const { first, owner } = block;
  if (first && startsLine(first)) return first.indent;
  if (!owner) return "";
  const outer = indentOf(owner);
  const ofComment = indentationOf(block.gap.text);
  return ofComment.length > outer.length ? ofComment : outer + (owner.context.unit ?? DEFAULT_UNIT);
}

/** Whether a `;` ends a node. */
export function hasSemicolon({ tail, context }: NodeData): boolean {
  if (!tail.includes(";")) return false;
  return tail === ";" || piecesOf(tail, context.version).some((piece) => piece.text === ";");
}

/** Takes the `;` from a node that something else will end. */
export function dropSemicolon(node: NodeData): void {
  if (!node.tail.includes(";")) return;
  const tail = join(
    piecesOf(node.tail, node.context.version).filter((piece) => piece.text !== ";"),
  );
  node.tail = tail.trim() === "" ? "" : tail;
}

/** Ends a node with `;`, after its comments, so that another node can follow on its line. */
export function addSemicolon(node: NodeData): void {
  if (node.tail.endsWith(";")) return;
  dropSemicolon(node);
  node.tail = `${node.tail.trim() === "" ? "" : node.tail};`;
}

/** Completes a `\` at the very end of a text, which would swallow the next line ending. */
export function closeContinuation(node: NodeData): void {
  if (!node.tail.includes("\\")) return;
  const pieces = piecesOf(node.tail, node.context.version);
  const last = pieces.findLast(({ kind, text }) => kind === "newline" || text === "\\");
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

/** Makes the place after `previous` the start of a line. A one-line block opens up whole. */
export function breakAfter(block: Block, previous: NodeData | undefined): void {
  if (isLineStart(block, previous)) return;
  const { owner } = block;
  if (!owner || block.openEol !== "") return splitLine(block, previous!);
  breakBefore(owner);
  if (owner.list?.owner) breakAfter(owner.list, owner);
  const indent = indentIn(block);
  block.openEol = owner.context.newline;
  if (block.first) block.first.indent = indent;
  else alignClose(block);
  for (let node = block.first; node; node = node.next) if (node.eol === "") splitLine(block, node);
}

/** Puts a node at the start of a line. */
export function breakBefore(node: NodeData): void {
  if (node.list) breakAfter(node.list, node.previous);
}

function splitLine(block: Block, node: NodeData): void {
  const { next } = node;
  if (next) next.indent = indentOf(node);
  else if (block.owner) alignClose(block);
  if (next || block.owner) dropSemicolon(node);
  endLine(node);
}

/** Indents a `}` that has come to start its line. */
export function alignClose(block: Block): void {
  const comments = hasContent(block.close) ? block.close.trimStart() : "";
  block.close = (block.owner ? indentOf(block.owner) : "") + comments;
}

/** One gap from two that meet, without doubling blank lines or leaving them at an edge. */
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

/** The space before an entry on a line of its own, if `leading` is such a space. */
export function continuationLike(leading: string, node: NodeData): string | undefined {
  if (!leading.includes("\\")) return undefined;
  const pieces = piecesOf(trimSpaces(leading), node.context.version);
  if (pieces.at(-1)?.kind !== "newline") return undefined;
  return ` \\${node.context.newline}${leading.slice(trimSpaces(leading).length)}`;
}
