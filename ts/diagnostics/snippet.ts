import type { Span } from "./diagnostic.js";
import type { FittedLabel } from "./labels.js";
import { clampOffset } from "./lines.js";
import { markOf } from "./paint.js";
import type { DrawOptions, ThemePart } from "./render-options.js";
import type { Coloring, SourceText } from "./source-text.js";
import { visible } from "./visible.js";

/** The fewest characters shown on each side of the start or end of a label. */
const MARGIN = 8;

/** The lines that a report quotes: safe to print, and short enough to read. */
interface Snippet {
  /** Each line ends in a space, for a label at its end to point at, and a line feed. */
  text: string;
  /** The number of each line in the source, from 0. */
  lines: number[];
  /** Where the ends of the labels are in `text`, by their offsets in the source. */
  offsets: Map<number, number>;
}

/** Picks the lines around `labels` out of a source, clipping those that are too long. */
export function snippetOf(
  source: SourceText,
  labels: FittedLabel[],
  options: DrawOptions,
  coloring: Coloring | undefined,
): Snippet {
  const lines = linesAround(source, labels, options.contextLines);
  const anchors = new Set(labels.flatMap(({ start, end }) => [start, end]));
  const sorted = [...anchors].toSorted((a, b) => a - b);
  const ellipsis = options.characters.base === "ascii" ? "..." : "…";
  const room = Math.max(options.width - String(lines.at(-1)).length - 10, 4 * MARGIN);
  const offsets = new Map<number, number>();
  let text = "";

  const quote = ({ start, end }: Span): void => {
    let current: ThemePart | undefined;
    let at = start;
    for (const character of source.text.slice(start, end)) {
      if (anchors.has(at)) offsets.set(at, text.length);
      const part = coloring?.(at);
      if (part !== current) text += (current ? markOf(undefined) : "") + (part ? markOf(part) : "");
      current = part;
      text += visible(character);
      at += character.length;
    }
    if (anchors.has(end)) offsets.set(end, text.length);
    if (current) text += markOf(undefined);
  };

  for (const number of lines) {
    const line = { start: source.lineStart(number), end: source.lineEnd(number) };
    const within = sorted.filter((anchor) => anchor >= line.start && anchor <= line.end);
    let shown = line.start;
    for (const window of windowsOf(line, within, room)) {
      const start = clampOffset(source.text, window.start);
      if (start > shown) text += ellipsis;
      shown = clampOffset(source.text, window.end);
      quote({ start, end: shown });
    }
    text += shown < line.end ? `${ellipsis} \n` : " \n";
  }
  return { text, lines, offsets };
}

function linesAround(source: SourceText, labels: FittedLabel[], context: number): number[] {
  const lines: number[] = [];
  for (const { start, end } of labels) {
    const first = Math.max(source.lineAt(start) - context, (lines.at(-1) ?? -1) + 1);
    const own = source.lineAt(end);
    const last = Math.max(own, Math.min(own + context, source.lastLine));
    for (let line = first; line <= last; line++) lines.push(line);
  }
  return lines;
}

/** The spans of a line to show: about `room` characters in all, covering every offset in `anchors`. */
function windowsOf(line: Span, anchors: number[], room: number): Span[] {
  if (line.end - line.start <= room) return [line];
  const first = anchors[0] ?? line.start;
  const last = anchors.at(-1) ?? line.start;
  if (last + MARGIN <= line.start + room) return [{ start: line.start, end: line.start + room }];
  if (last - first + 2 * MARGIN <= room) {
    const end = Math.min(Math.ceil((first + last + room) / 2), line.end);
    return [{ start: end - room, end }];
  }
  const reach = Math.max(MARGIN, Math.floor(room / anchors.length / 2));
  const windows: Span[] = [];
  for (const anchor of anchors) {
    const start = Math.max(anchor - reach, line.start);
    const end = Math.min(anchor + reach, line.end);
    const previous = windows.at(-1);
    if (previous && start <= previous.end + 3) previous.end = end;
    else windows.push({ start, end });
  }
  return windows;
}
