// oxlint-disable no-control-regex -- a vertical tab ends a line in KDL 2
import type { Version } from "../../syntax/version.js";
import { LINE_BREAK, piecesOf } from "./pieces.js";

/** A change of indentation, and perhaps of line endings. */
export interface Shift {
  version: Version;
  from: string;
  to: string;
  /** Absent if line endings stay as they are. */
  newline: string | undefined;
}

/** Shifts the indentation of one line. One that is less indented than `from` stays. */
export function shiftIndent(indent: string, { from, to }: Shift): string {
  return indent.startsWith(from) ? to + indent.slice(from.length) : indent;
}

/** Changes the line endings of a text that holds no KDL 1 string. */
export function shiftEndings(text: string, { newline }: Shift): string {
  if (newline === undefined || text === "") return text;
  return text === "\n" ? newline : text.replace(/\r\n?|\n/g, newline);
}

/** Shifts whole lines, such as the comments above a node. */
export function shiftLines(text: string, shift: Shift): string {
  return text === "" ? text : shiftPieces(text, shift, true);
}

/** Shifts the further lines of a field that starts in the middle of one. */
export function shiftField(text: string, shift: Shift): string {
  return text.length > 1 && LINE_BREAK.test(text) ? shiftPieces(text, shift, false) : text;
}

function shiftPieces(text: string, shift: Shift, wholeLines: boolean): string {
  const pieces = piecesOf(text, shift.version);
  let shifted = "";
  let startsLine = wholeLines;
  pieces.forEach(({ kind, text: piece }, at) => {
    if (startsLine && kind === "space") {
      shifted += pieces[at + 1]?.kind === "newline" ? piece : shiftIndent(piece, shift);
    } else {
      if (startsLine && kind !== "newline") shifted += shiftIndent("", shift);
      shifted += kind === "string" ? shiftString(piece, shift) : shiftEndings(piece, shift);
    }
    startsLine = kind === "newline";
  });
  return startsLine && !wholeLines ? shifted + shiftIndent("", shift) : shifted;
}

/** Shifts a KDL 2 multi-line string, whose value does not depend on its margin. Others stay. */
export function shiftString(text: string, shift: Shift): string {
  if (shift.version === 1 || !/^#*"""/.test(text)) return text;
  // Lines and their endings alternate, after the line of the opening quotes.
  const parts = text.split(/(\r\n|[\n\r\f\v\u0085\u2028\u2029])/);
  const isText = (part: string, at: number): boolean => at > 0 && at % 2 === 0 && /\S/.test(part);
  const canMove = parts.every((part, at) => !isText(part, at) || part.startsWith(shift.from));
  const moved = parts.map((part, at) => {
    if (at % 2 === 1) return shiftEndings(part, shift);
    return canMove && isText(part, at) ? shiftIndent(part, shift) : part;
  });
  return moved.join("");
}
