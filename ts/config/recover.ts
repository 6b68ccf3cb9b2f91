import type { Span } from "../diagnostics/diagnostic.js";
import type { KdlError } from "../diagnostics/error.js";
import { textStart } from "../diagnostics/lines.js";
import { parse, type KdlDocument } from "../document/index.js";
import { isAboutText } from "../marshal/decode/diagnostics.js";
import { countUpTo } from "../syntax/sorted.js";
import type { ParseOptions } from "../text/options.js";
import { tokenize } from "../text/tokenize.js";
import type { TokenKind } from "../wasm/tokens.js";

/** How often a text is cut down and parsed again. */
const MAX_TRIES = 16;

/** A line, with all the lines that a continuation, a slashdash or a multi-line token joins to it. */
interface LogicalLine extends Span {
  /** How many blocks are open at its start, at its end, and at the least in between. */
  depth: { start: number; end: number; least: number };
  /** Whether a malformed token, such as an unclosed string, may have swallowed a brace. */
  hidesBrace: boolean;
}

/**
 * What can be read of a text with syntax errors, with every part at its own offset. Each line with
 * an error is blanked, with the blocks that it opens or closes. If the braces do not match, the text
 * ends before the top-level node around the error, since later nodes could be in the wrong block.
 */
export function recover(first: KdlError, given: ParseOptions): KdlDocument {
  const options: ParseOptions = { ...given, parser: "scanner" };
  let { diagnostics, source: text = "" } = first;
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const errors = diagnostics.filter(({ severity }) => severity === "error");
    const offsets = errors.map(({ labels }) => labels[0]?.start);
    try {
      if (offsets.includes(undefined)) break;
      text = withoutErrors(text, logicalLines(text, options), offsets as number[]);
      return parse(text, options);
    } catch (error) {
      if (!isAboutText(error)) throw error;
      ({ diagnostics } = error);
    }
  }
  return parse("", options);
}

function logicalLines(text: string, options: ParseOptions): LogicalLine[] {
  const lineAt = (start: number, depth: number): LogicalLine => {
    return {
      start,
      end: text.length,
      depth: { start: depth, end: depth, least: depth },
      hidesBrace: false,
    };
  };
  const lines = [lineAt(textStart(text), 0)];
  let joinedBy: TokenKind | undefined;
  for (const { kind, start, end } of tokenize(text, options)) {
    const line = lines.at(-1)!;
    const { depth } = line;
    if (kind === "newline" && !joinedBy) {
      line.end = start;
      lines.push(lineAt(end, depth.end));
    } else if (kind === "punctuation" && text[start] === "{") depth.end++;
    else if (kind === "punctuation" && text[start] === "}")
      depth.least = Math.min(depth.least, --depth.end);
    else if (kind === "invalid") line.hidesBrace ||= /[{}]/.test(text.slice(start, end));
    if (kind === "continuation" || kind === "slashdash") joinedBy = kind;
    else if (kind !== "comment" && (kind !== "newline" || joinedBy === "continuation"))
      joinedBy = undefined;
  }
  return lines;
}

function withoutErrors(
  given: string,
  lines: readonly LogicalLine[],
  offsets: readonly number[],
): string {
  const starts = lines.map(({ start }) => start);
  const isBalanced = lines.at(-1)!.depth.end === 0 && lines.every(({ depth }) => depth.least >= 0);
  let text = given;
  for (const offset of offsets) {
    const at = Math.max(0, countUpTo(starts, offset) - 1);
    const { depth, hidesBrace } = lines[at]!;
    const standsAlone = depth.start === depth.least && depth.end === depth.least && !hidesBrace;
    if (!isBalanced && !standsAlone) {
      const top = lines.findLast((line, index) => index <= at && line.depth.start <= 0)!;
      text = text.slice(0, top.start);
      continue;
    }
    // Widen to whole lines that open and close the same blocks.
    let [from, to, least] = [at, at, depth.least];
    while (lines[from]!.depth.start > least || lines[to]!.depth.end > least) {
      const added = lines[from]!.depth.start > least ? lines[--from]! : lines[++to]!;
      least = Math.min(least, added.depth.least);
    }
    const [{ start }, { end }] = [lines[from]!, lines[to]!];
    text = text.slice(0, start) + text.slice(start, end).replace(/[^\r\n]/g, " ") + text.slice(end);
  }
  return text;
}
