// oxlint-disable no-control-regex -- a vertical tab ends a line in KDL 2
import type { Version } from "../../syntax/version.js";

/** A token of a layout field. `word` and `string` occur in types and slashdashed parts. */
export interface Piece {
  kind: "space" | "newline" | "line" | "block" | "string" | "word" | "mark";
  text: string;
}

/** Finds a line ending of either version. */
export const LINE_BREAK = /[\n\r\f\v\u0085\u2028\u2029]/;

const NEWLINE_1 = /\r\n|[\n\r\f\u0085\u2028\u2029]/y;
const NEWLINE_2 = /\r\n|[\n\r\f\v\u0085\u2028\u2029]/y;
const REST_OF_LINE_1 = /[^\n\r\f\u0085\u2028\u2029]*/y;
const REST_OF_LINE_2 = /[^\n\r\f\v\u0085\u2028\u2029]*/y;
const SPACE = /[^\S\n\r\f\v\u2028\u2029]+/y;
const OPENING_QUOTE = /r#*"|#*"(?:"")?/y;
const WORD = /[^\s\u0085\\/(){};"=]+/y;

function match(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

/**
 * Splits one layout field, which the scanner has already found valid. The fields are too small and
 * too many to send to the scanner again, and are no documents by themselves.
 */
export function piecesOf(text: string, version: Version): Piece[] {
  const pieces: Piece[] = [];
  // Outside types and slashdashed parts, a `#` can only be a comment of relaxed syntax.
  let inCode = false;
  for (let at = 0; at < text.length;) {
    const [kind, end] = nextPiece(text, at, version, inCode);
    const piece = { kind, text: text.slice(at, end) };
    inCode ||= piece.text === "/-" || piece.text === "(";
    pieces.push(piece);
    at = end;
  }
  return pieces;
}

function nextPiece(
  text: string,
  at: number,
  version: Version,
  inCode: boolean,
): [Piece["kind"], number] {
  let end = match(SPACE, text, at);
  if (end > at) return ["space", end];
  end = match(version === 1 ? NEWLINE_1 : NEWLINE_2, text, at);
  if (end > at) return ["newline", end];
  if (text.startsWith("//", at) || (text[at] === "#" && !inCode)) {
    return ["line", match(version === 1 ? REST_OF_LINE_1 : REST_OF_LINE_2, text, at)];
  }
  if (text.startsWith("/*", at)) return ["block", commentEnd(text, at)];
  if (text.startsWith("/-", at)) return ["mark", at + 2];
  end = match(OPENING_QUOTE, text, at);
  if (end > at) return ["string", stringEnd(text, text.slice(at, end), end)];
  end = match(WORD, text, at);
  return end > at ? ["word", end] : ["mark", at + 1];
}

function commentEnd(text: string, at: number): number {
  let depth = 0;
  do {
    const delta = text.startsWith("/*", at) ? 1 : text.startsWith("*/", at) ? -1 : 0;
    depth += delta;
    at += delta === 0 ? 1 : 2;
  } while (depth > 0 && at < text.length);
  return at;
}

function stringEnd(text: string, opener: string, at: number): number {
  const closer = [...opener.replace("r", "")].toReversed().join("");
  const hasEscapes = opener[0] === '"';
  while (at < text.length && !text.startsWith(closer, at)) {
    at += hasEscapes && text[at] === "\\" ? 2 : 1;
  }
  return at + closer.length;
}

/** Puts pieces back together. */
export function join(pieces: readonly Piece[]): string {
  return pieces.map((piece) => piece.text).join("");
}

/** Whether a piece is a comment of either kind. */
export function isComment(piece: Piece): boolean {
  return piece.kind === "line" || piece.kind === "block";
}

/** Whether layout holds more than space and continuations: a comment or a slashdashed part. */
export function hasContent(layout: string): boolean {
  return /[^\s\u0085\\;]/.test(layout);
}

/** The spaces and tabs that a text starts with. */
export function indentationOf(text: string): string {
  return /^[ \t]*/.exec(text)![0];
}

/** A text without the spaces and tabs that it ends with. */
export function trimSpaces(text: string): string {
  let end = text.length;
  while (text[end - 1] === " " || text[end - 1] === "\t") end--;
  return text.slice(0, end);
}

/** Whether a text ends with a line ending. */
export function endsInBreak(text: string, version: Version): boolean {
  const last = text.slice(-1);
  return LINE_BREAK.test(last) && (version === 2 || last !== "\v");
}
