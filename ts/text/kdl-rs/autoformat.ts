// `style: "kdl-rs"`: kdl-rs's own formatter, with placeholders for what it would misread or miswrite.
import {
  FORBIDDEN_CLASS,
  leadingBom,
  NEWLINE_CLASS,
  usualNewline,
} from "../../syntax/characters.js";
import { markerOf } from "../../syntax/marker.js";
import { openerAt } from "../../syntax/quotes.js";
import type { Version } from "../../syntax/version.js";
import { autoformatWithKdlRs } from "../../wasm/binding.js";
import { Operation } from "../../wasm/instance.js";
import * as R from "../../wasm/records.js";
import { scanTokens } from "../../wasm/tokens.js";
import { guarded, perform } from "../engine.js";
import type { TextOptions } from "../options.js";
import { scannedTree } from "../scanned-tree.js";
import { errorIn } from "../source.js";
import { survivesAutoformat } from "./faults.js";

/** kdl-rs gets top-level nodes in pieces of about this length, which keeps its memory small. */
const CHUNK_LENGTH = 16 * 1024;

/** The text before and after each kind of record, in the copy that kdl-rs is given. */
const DELIMITERS: Readonly<Record<number, readonly [string, string]>> = {
  [R.NAME]: ["", " "],
  [R.KEY]: ["", "="],
  [R.VALUE]: ["", " "],
  [R.TYPE]: ["(", ")"],
};

/** Formats a text in kdl-rs's style. Without `newline`, it keeps the text's line ending. */
export function autoformat(
  text: string,
  options: TextOptions,
  indent: string,
  newline: string | undefined,
): string {
  const tree = scannedTree(Operation.Parse, text, options);
  const ending = newline ?? guarded(options, () => firstNewline(text, tree.version));
  if (tree.version === 1) {
    // kdl-rs formats only KDL 2.
    const upgraded = perform(Operation.Convert, text, options, 2).text;
    const two = { ...options, version: 2 } as const;
    return perform(Operation.Convert, autoformat(upgraded, two, indent, ending), two, 1).text;
  }
  const { pieces, originals } = safeCopyOf(tree);
  const formatted = guarded(options, () =>
    pieces.map((piece) => autoformatWithKdlRs(piece, indent)),
  );
  const body = formatted.includes(undefined)
    ? undefined
    : restore(formatted as string[], originals, ending);
  if (body === undefined) {
    const message = "kdl-rs could not format this valid text, which is a bug of this package";
    throw errorIn(text, [{ code: "kdl::engine-failure", message }], options);
  }
  // Tidying the first line can turn it into a version marker. A blank line above prevents that.
  return leadingBom(text) + (markerOf(body) && !markerOf(text) ? ending : "") + body;
}

/** The copy to give kdl-rs. `originals` has an item for each comment, name and value in it: the real text, if that is a placeholder. */
function safeCopyOf(tree: R.Records): { pieces: string[]; originals: (string | undefined)[] } {
  const { text, words } = tree;
  const pieces: string[] = [];
  const originals: (string | undefined)[] = [];
  let [piece, depth, inNode, nodeEnd, disabledEnd] = ["", 0, false, 0, 0];
  for (let at = 0; at < tree.length; at += R.RECORD) {
    const [kind, start, end] = [words[at]! & R.KIND, words[at + 1]!, words[at + 2]!];
    if (start < disabledEnd) continue;
    if (inNode && (kind === R.NEWLINE || kind === R.SEMICOLON || kind === R.CLOSE)) {
      piece += "\n";
      [inNode, nodeEnd] = [false, piece.length];
    }
    const delimiters = DELIMITERS[kind];
    if (delimiters) {
      const [spelling, value] = [text.slice(start, end), R.valueAt(tree, at)];
      const safe = survivesAutoformat(spelling, value);
      piece += delimiters[0] + (safe ? spelling : "a") + delimiters[1];
      originals.push(safe ? undefined : typeof value === "string" ? quoted(value) : spelling);
    } else if (words[at]! & R.DISABLED || (!inNode && isComment(kind))) {
      piece += "//\n";
      originals.push(text.slice(start, end));
      disabledEnd = end;
    } else if (kind === R.NODE) {
      if (depth === 0 && nodeEnd > CHUNK_LENGTH) {
        pieces.push(piece.slice(0, nodeEnd));
        [piece, nodeEnd] = [piece.slice(nodeEnd), 0];
      }
      inNode = true;
    } else if (kind === R.OPEN || kind === R.CLOSE) {
      inNode = kind === R.CLOSE;
      piece += inNode ? "}" : "{\n";
      depth += inNode ? -1 : 1;
    }
  }
  if (piece !== "") pieces.push(inNode ? `${piece}\n` : piece);
  return { pieces, originals };
}

function isComment(kind: number): boolean {
  return kind === R.LINE_COMMENT || kind === R.BLOCK_COMMENT;
}

const ESCAPED = /* @__PURE__ */ new RegExp(`["\\\\${FORBIDDEN_CLASS}${NEWLINE_CLASS}]`, "g");
const ESCAPES: Readonly<Record<string, string>> = {
  '"': '\\"',
  "\\": "\\\\",
  "\n": "\\n",
  "\r": "\\r",
};

/** A string with only the escapes that KDL 2 demands. `spellQuoted` has more, and would change files. */
function quoted(value: string): string {
  return `"${value.replace(ESCAPED, (c) => ESCAPES[c] ?? `\\u{${c.charCodeAt(0).toString(16)}}`)}"`;
}

/** Puts the originals back in kdl-rs's output. Gives `undefined` if kdl-rs added or dropped any part. */
function restore(
  pieces: string[],
  originals: (string | undefined)[],
  newline: string,
): string | undefined {
  let next = 0;
  const restored = pieces.map((text) => {
    const { words, length } = scannedTree(Operation.Parse, text, { version: 2 });
    const parts: string[] = [];
    let copied = 0;
    for (let at = 0; at < length; at += R.RECORD) {
      const kind = words[at]! & R.KIND;
      const counted = kind in DELIMITERS || kind === R.LINE_COMMENT;
      const replacement = counted ? originals[next++] : kind === R.NEWLINE ? newline : undefined;
      if (replacement === undefined) continue;
      parts.push(text.slice(copied, words[at + 1]), replacement);
      copied = words[at + 2]!;
    }
    return parts.join("") + text.slice(copied);
  });
  return next === originals.length ? restored.join("") : undefined;
}

/** The first line ending that is not a part of a comment or of a KDL 1 string, as `format` finds it. */
function firstNewline(text: string, version: Version): string {
  if (!text.includes("\r")) return "\n";
  const { tokens } = scanTokens(text, { version });
  const found = tokens.find(
    ({ kind, start }) => kind === "newline" || (version === 2 && openerAt(text, start)?.multiline),
  );
  const place = found ? text.slice(found.start, found.end) : text.slice(tokens.at(-1)?.end);
  return usualNewline(place);
}
