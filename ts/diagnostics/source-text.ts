import { scanTokens, type Token } from "../wasm/tokens.js";
import { endsLine, type LineColumn, textStart } from "./lines.js";
import type { ThemePart } from "./render-options.js";

/** Longer texts are not coloured, as all of their tokens would be made for the sake of a few lines. */
const MAX_HIGHLIGHTED = 1 << 20;

/** A text that reports quote. It is indexed once, however many diagnostics point into it. */
export class SourceText {
  readonly text: string;
  readonly #starts: Uint32Array;
  #tokens: Token[] | undefined;

  constructor(text: string) {
    this.text = text;
    let count = 1;
    eachLineStart(text, () => count++);
    this.#starts = new Uint32Array(count);
    this.#starts[0] = textStart(text);
    let line = 1;
    eachLineStart(text, (start) => (this.#starts[line++] = start));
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

  /** How the character at an offset is coloured as KDL. */
  partAt(offset: number): ThemePart | undefined {
    if (this.text.length > MAX_HIGHLIGHTED) return undefined;
    const tokens = (this.#tokens ??= scanTokens(this.text, {}).tokens);
    const token = tokens[countWhile(tokens.length, (index) => tokens[index]!.end <= offset)];
    if (!token || token.start > offset) return undefined;
    if (token.disabled) return "comment";
    switch (token.kind) {
      case "slashdash":
        return "comment";
      case "punctuation":
      case "continuation":
      case "newline":
      case "invalid":
        return undefined;
      default:
        return token.kind;
    }
  }
}

function eachLineStart(text: string, visit: (start: number) => void): void {
  for (let at = 0; at < text.length; at++) {
    if (endsLine(text, at)) visit(at + 1);
  }
}

/** How many indices pass `test`, which holds up to some index and not after it. */
function countWhile(length: number, test: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}
