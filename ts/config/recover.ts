import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { KdlError } from "../diagnostics/error.js";
import { endsLine } from "../diagnostics/lines.js";
import { parse, type KdlDocument } from "../document/index.js";
import type { ParseOptions } from "../text/options.js";
import { isAboutText } from "../marshal/decode/diagnostics.js";

/** How often a text is cut down and parsed again. */
const MAX_TRIES = 16;

/** What may reach beyond its line, so that the lines after it would mean something else without it. */
const REACHES_ON = /\/\*|\*\/|"""|\\\s*$|\/-/;

/**
 * What can be read of a text with syntax errors, with every part at its own offset. A line that
 * stands alone is left out. At any other error, the text ends before the top-level node around it.
 */
export function recover(first: KdlError, given: ParseOptions): KdlDocument {
  const options: ParseOptions = { ...given, parser: "scanner" };
  let { diagnostics, source: text = "" } = first;
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    text = withoutErrors(text, diagnostics);
    try {
      return parse(text, options);
    } catch (error) {
      if (!isAboutText(error)) throw error;
      ({ diagnostics } = error);
    }
  }
  return parse("", options);
}

function withoutErrors(given: string, diagnostics: readonly Diagnostic[]): string {
  let text = given;
  for (const { severity, labels } of diagnostics) {
    const at = labels[0]?.start;
    if (severity !== "error") continue;
    if (at === undefined) return "";
    const start = lineStart(text, at);
    let end = at;
    while (end < text.length && !endsLine(text, end)) end++;
    const line = text.slice(start, end);
    if (given.slice(start, end) !== line) continue;
    if (!standsAlone(line) || /\\\s*$/.test(text.slice(Math.max(0, start - 80), start)))
      return text.slice(0, topLevelStart(text, start));
    text = text.slice(0, start) + " ".repeat(line.length) + text.slice(end);
  }
  return text;
}

function lineStart(text: string, from: number): number {
  let start = from;
  while (start > 0 && !endsLine(text, start - 1)) start--;
  return start;
}

function standsAlone(line: string): boolean {
  const isBalanced = line.split("{").length === line.split("}").length;
  return line.trim() !== "" && isBalanced && !REACHES_ON.test(line);
}

/** The start of the last line up to the one at `from` that seems to begin a top-level node. */
function topLevelStart(text: string, from: number): number {
  let start = from;
  while (start > 0 && !/[^\s}]/.test(text[start] ?? "")) start = lineStart(text, start - 1);
  return start;
}
