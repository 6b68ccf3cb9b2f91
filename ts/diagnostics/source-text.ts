import { countWhile } from "../syntax/sorted.js";
import { scanTokens } from "../wasm/tokens.js";
import { type LineColumn, nextLineStart, textStart } from "./lines.js";
import { isThemePart } from "./paint.js";
import type { Highlight, Highlighter, DrawOptions, ThemePart } from "./render-options.js";

/** Longer texts are not coloured, as all of their tokens would be made for the sake of a few lines. */
const MAX_HIGHLIGHTED = 1 << 20;

/** A text that reports quote. It is indexed once, however many diagnostics point into it. */
export class SourceText {
  readonly text: string;
  readonly #starts: Uint32Array;
  readonly #highlights = new Map<string | undefined, Highlight[]>();

  constructor(text: string) {
    this.text = text;
    let count = 1;
    for (let at = 0; (at = nextLineStart(text, at)) > 0;) count++;
    const starts = (this.#starts = new Uint32Array(count));
    starts[0] = textStart(text);
    for (let line = 1; line < count; line++) starts[line] = nextLineStart(text, starts[line - 1]!);
  }

  /** The last line that is worth showing as context, which an empty one at the end is not. */
  get lastLine(): number {
    const last = this.#starts.length - 1;
    return this.#starts[last] === this.text.length ? last - 1 : last;
  }

  /** The line, from 0, that holds an offset. */
  lineAt(offset: number): number {
    return countWhile(this.#starts.length, (line) => this.#starts[line]! <= offset) - 1;
  }

  /** The line and column, from 1, of an offset. */
  placeOf(offset: number): LineColumn {
    const line = this.lineAt(offset);
    return { line: line + 1, column: offset - this.lineStart(line) + 1 };
  }

  lineStart(line: number): number {
    return this.#starts[line]!;
  }

  /** Where a line ends, before its line ending. */
  lineEnd(line: number): number {
    const next = this.#starts[line + 1];
    if (next === undefined) return this.text.length;
    return next - (next >= 2 && this.text.startsWith("\r\n", next - 2) ? 2 : 1);
  }

  /** How each character is coloured, according to the options. Gives `undefined` if none is. */
  coloring({ color, highlight }: DrawOptions, filename: string | undefined): Coloring | undefined {
    if (!color || highlight === false || this.text.length > MAX_HIGHLIGHTED) return undefined;
    if (!this.#highlights.has(filename)) {
      const own =
        typeof highlight === "function"
          ? customHighlights(highlight, this.text, filename)
          : undefined;
      const isKdl = highlight === true || mayBeKdl(filename);
      this.#highlights.set(filename, own ?? (isKdl ? kdlHighlights(this.text) : []));
    }
    const spans = this.#highlights.get(filename)!;
    return (offset) => {
      const span = spans[countWhile(spans.length, (index) => spans[index]!.start <= offset) - 1];
      return span && offset < span.end && isThemePart(span.kind) ? span.kind : undefined;
    };
  }
}

/** Gives the part of a theme that colours the character at an offset. */
export type Coloring = (offset: number) => ThemePart | undefined;

function mayBeKdl(filename = ""): boolean {
  return /\.kdl$/i.test(filename) || !/\.\w{1,10}$/.test(filename);
}

function kdlHighlights(text: string): Highlight[] {
  return scanTokens(text, {}).tokens.map((token) =>
    token.disabled || token.kind === "slashdash" ? { ...token, kind: "comment" } : token,
  );
}

function customHighlights(
  highlighter: Highlighter,
  text: string,
  filename: string | undefined,
): Highlight[] | undefined {
  try {
    const spans = highlighter(text, filename);
    return spans && [...spans].toSorted((a, b) => a.start - b.start);
  } catch {
    // The text of a report is usually broken, and the report matters more than its colours.
    return [];
  }
}
