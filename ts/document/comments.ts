// oxlint-disable no-control-regex -- control characters are what these patterns look for
import { fail } from "../diagnostics/error.js";
import { describe } from "../text/spelling/describe.js";
import type { Home } from "./home.js";
import { breakAfter, breakBefore, closeContinuation, endsLine, indentOf } from "./lines.js";
import type { Item } from "./model.js";
import { isComment, join, type Piece, piecesOf } from "./pieces.js";
import { relist } from "./siblings.js";

/** These would end the comment early, or are no text at all. */
const NEVER_IN_COMMENT = /[\r\v\f\u0085\u2028\u2029\p{Cs}]/u;
const NOT_IN_KDL_2 = /[\0-\x08\x0e-\x1f\x7f\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]/;

/** The text of the comments above a node, and of those before it on its line. */
export function commentAbove(item: Item): string | undefined {
  const comments = piecesOf(item.comments + item.prefix, item.home.version).filter(isComment);
  if (comments.length === 0) return undefined;
  return comments.map((piece) => (piece.kind === "line" ? textOf(piece) : prose(piece))).join("\n");
}

/** The text of the comment at the end of a node's first line, or else of its last. */
export function commentAfter(item: Item): string | undefined {
  const last = (layout: string): Piece | undefined =>
    piecesOf(layout, item.home.version).findLast(isComment);
  const comment = last(item.block?.open ?? "") ?? last(item.tail);
  return comment && textOf(comment);
}

function textOf({ kind, text }: Piece): string {
  if (kind === "line") return text.replace(/^(?:\/\/|#) ?/, "");
  return text.slice(2, -2).replace(/^ | $/g, "").replace(/\r\n?/g, "\n");
}

/** A block comment without its margin and the column of stars that it may have. */
function prose(piece: Piece): string {
  const lines = textOf(piece).split("\n");
  const bare = lines.map((line) => line.trim().replace(/^\*(?: |$)/, ""));
  return bare.join("\n").trim();
}

/** Checks that a comment can be written, and gives its lines. */
function linesOf(text: string, home: Home): string[] {
  if (typeof text !== "string") {
    fail("kdl::invalid-comment", `A comment must be a string, not ${describe(text)}`);
  }
  const unified = text.replaceAll("\r\n", "\n");
  const found =
    NEVER_IN_COMMENT.exec(unified) ?? (home.version === 2 && NOT_IN_KDL_2.exec(unified));
  if (found) {
    const code = found[0].charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    fail(
      "kdl::invalid-comment",
      `A KDL ${home.version} comment cannot hold U+${code}`,
      "Comments have no escapes, so remove or replace the character.",
    );
  }
  return unified.split("\n");
}

function lineComment(line: string): string {
  return line === "" ? "//" : `// ${line}`;
}

/** Replaces the comments above a node with `//` lines, or removes them. */
export function setCommentAbove(item: Item, text: string | undefined): void {
  if (text === commentAbove(item)) return;
  const lines = text === undefined ? [] : linesOf(text, item.home);
  if (text !== undefined) breakBefore(item);
  item.comments = lines.map((line) => item.indent + lineComment(line) + item.home.newline).join("");
  item.prefix = "";
}

/** Replaces or removes the comment at the end of a node's line. */
export function setCommentAfter(item: Item, text: string | undefined): void {
  if (text === commentAfter(item)) return;
  const { block, home } = item;
  if (text === undefined) {
    item.tail = withoutComments(item.tail, home);
    if (block) block.open = withoutComments(block.open, home);
    return;
  }
  const comment = trailingComment(linesOf(text, home), home);
  const hasOwn = (layout: string): boolean => piecesOf(layout, home.version).some(isComment);
  if (block && block.openEol !== "" && (hasOwn(block.open) || !hasOwn(item.tail))) {
    block.open = withComment(block.open, comment, home);
    return;
  }
  if (!endsLine(item)) breakAfter(item.list!, item);
  closeContinuation(item);
  item.tail = withComment(item.tail, comment, home);
}

/** Only a block comment can hold several lines and still belong to the line where it starts. */
function trailingComment(lines: readonly string[], home: Home): string {
  if (lines.length === 1) return lineComment(lines[0]!);
  const text = lines.join(home.newline);
  if (text.includes("/*") || text.includes("*/")) {
    fail(
      "kdl::invalid-comment",
      "A comment of several lines at the end of a node cannot hold `/*` or `*/`",
      "Put it above the node, or keep it to one line.",
    );
  }
  return `/* ${text} */`;
}

function withoutComments(layout: string, home: Home): string {
  const pieces = piecesOf(layout, home.version);
  const goes = (piece: Piece | undefined): boolean => piece !== undefined && isComment(piece);
  return join(pieces.filter((p, at) => !goes(p) && !(p.kind === "space" && goes(pieces[at + 1]))));
}

/** Puts a comment at the end, in the place of the last one and with the same space before it. */
function withComment(layout: string, comment: string, home: Home): string {
  const pieces = piecesOf(layout, home.version);
  const at = pieces.findLastIndex(isComment);
  let space = " ";
  if (at >= 0) {
    const hasSpace = pieces[at - 1]?.kind === "space";
    if (hasSpace) space = pieces[at - 1]!.text;
    pieces.splice(hasSpace ? at - 1 : at, hasSpace ? 2 : 1);
  }
  while (pieces.at(-1)?.kind === "space") pieces.pop();
  return join(pieces) + space + comment;
}

/** Puts `/-` before a node, or takes it away. Comments after a `/-` move before the node. */
export function setDisabled(item: Item, disabled: boolean): void {
  if (disabled === (item.dash !== "")) return;
  for (const { kind, text } of piecesOf(item.dash.slice(2), item.home.version)) {
    if (kind === "block") item.prefix += `${text} `;
    if (kind !== "line") continue;
    breakBefore(item);
    item.comments += indentOf(item) + item.prefix + text + item.home.newline;
    item.prefix = "";
  }
  // In nginx syntax, `/-/health` would be a path.
  const dash = item.nameText[0] === "/" ? "/- " : "/-";
  relist(item, () => (item.dash = disabled ? dash : ""));
}
