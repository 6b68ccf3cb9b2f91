import { DEFAULT_UNIT } from "./home.js";
import { type Block, type Gap, type Item, NO_GAP } from "./model.js";
import { hasContent, indentationOf, join, piecesOf, trimSpaces } from "./pieces.js";

/** Whether the place after `previous`, or at the start of the block, is the start of a line. */
export function isLineStart(block: Block, previous: Item | undefined): boolean {
  return previous ? previous.eol !== "" : !block.owner || block.openEol !== "";
}

/** Whether nothing but indentation comes before an item on its line. */
export function startsLine(item: Item): boolean {
  return !item.list || isLineStart(item.list, item.previous);
}

/** Whether no node or `}` follows an item on its line. */
export function endsLine(item: Item): boolean {
  return item.eol !== "" || (!item.next && !item.list?.owner);
}

/** The indentation that an item has, or would have on a line of its own. */
export function indentOf(item: Item): string {
  return startsLine(item) ? item.indent : indentIn(item.list!);
}

/** The indentation of the nodes of a block. */
export function indentIn(block: Block): string {
  const { first, owner } = block;
  if (first && startsLine(first)) return first.indent;
  if (!owner) return "";
  const outer = indentOf(owner);
  const ofComment = indentationOf(block.gap.text);
  return ofComment.length > outer.length ? ofComment : outer + (owner.home.unit ?? DEFAULT_UNIT);
}

/** Whether a `;` ends an item. */
export function hasSemicolon({ tail, home }: Item): boolean {
  if (!tail.includes(";")) return false;
  return tail === ";" || piecesOf(tail, home.version).some((piece) => piece.text === ";");
}

/** Takes the `;` from an item that something else will end. */
export function dropSemicolon(item: Item): void {
  if (!item.tail.includes(";")) return;
  const tail = join(piecesOf(item.tail, item.home.version).filter((piece) => piece.text !== ";"));
  item.tail = tail.trim() === "" ? "" : tail;
}

/** Ends an item with `;`, after its comments, so that another node can follow on its line. */
export function addSemicolon(item: Item): void {
  if (item.tail.endsWith(";")) return;
  dropSemicolon(item);
  item.tail = `${item.tail.trim() === "" ? "" : item.tail};`;
}

/** Completes a `\` at the very end of a text, which would swallow the next line ending. */
export function closeContinuation(item: Item): void {
  if (!item.tail.includes("\\")) return;
  const pieces = piecesOf(item.tail, item.home.version);
  const last = pieces.findLast(({ kind, text }) => kind === "newline" || text === "\\");
  if (last?.text === "\\") item.tail += item.home.newline;
}

/** Gives an item a line ending, if it has none. */
export function endLine(item: Item, eol = item.home.newline): void {
  if (item.eol !== "") return;
  closeContinuation(item);
  // A CR and an LF side by side would be one line ending.
  if (item.tail.endsWith("\r") && eol === "\n") item.tail += " ";
  item.eol = eol;
}

/** Makes the place after `previous` the start of a line. A one-line block opens up whole. */
export function breakAfter(block: Block, previous: Item | undefined): void {
  if (isLineStart(block, previous)) return;
  const { owner } = block;
  if (!owner || block.openEol !== "") return splitLine(block, previous!);
  breakBefore(owner);
  if (owner.list?.owner) breakAfter(owner.list, owner);
  const indent = indentIn(block);
  block.openEol = owner.home.newline;
  if (block.first) block.first.indent = indent;
  else alignClose(block);
  for (let item = block.first; item; item = item.next) if (item.eol === "") splitLine(block, item);
}

/** Puts an item at the start of a line. */
export function breakBefore(item: Item): void {
  if (item.list) breakAfter(item.list, item.previous);
}

function splitLine(block: Block, item: Item): void {
  const { next } = item;
  if (next) next.indent = indentOf(item);
  else if (block.owner) alignClose(block);
  if (next || block.owner) dropSemicolon(item);
  endLine(item);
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
export function continuationLike(leading: string, item: Item): string | undefined {
  if (!leading.includes("\\")) return undefined;
  const pieces = piecesOf(trimSpaces(leading), item.home.version);
  if (pieces.at(-1)?.kind !== "newline") return undefined;
  return ` \\${item.home.newline}${leading.slice(trimSpaces(leading).length)}`;
}
