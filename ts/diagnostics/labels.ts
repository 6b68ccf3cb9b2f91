import type { Label } from "./diagnostic.js";
import { isNewline } from "../syntax/characters.js";
import { clampOffset } from "./lines.js";
import type { SourceText } from "./source-text.js";

/** How many labels of one diagnostic are drawn. */
export const MAX_LABELS = 50;

/** A label of more lines than this has its middle left out. */
const MAX_LINES = 12;

/** How many lines of the words beside a label are drawn. */
const MAX_TEXT_LINES = 20;

/** A label that lies inside its text, on the boundaries of characters. */
export type FittedLabel = Required<Label> & { primary: boolean };

/** Clamps, shortens, merges and sorts labels, so that miette draws even invalid ones well. */
export function fitLabels(source: SourceText, labels: Label[], context: number): FittedLabel[] {
  const fitted = labels
    .slice(0, MAX_LABELS)
    .map((label, index) => clamp(source.text, label, index === 0))
    .flatMap((label) => shorten(source, label, context))
    .toSorted((a, b) => a.start - b.start || a.end - b.end);
  const distinct: FittedLabel[] = [];
  for (const label of fitted) {
    const last = distinct.at(-1);
    if (last?.start === label.start && last.end === label.end) {
      last.text = [last.text, label.text].filter(Boolean).join("\n");
    } else distinct.push(label);
  }
  return distinct;
}

/**
 * Ends each underline before the next one on its line starts. miette draws them in one row, and
 * would push a label that lies inside another off the text that it is about.
 */
export function separateLabels(source: SourceText, labels: FittedLabel[]): void {
  const underlined = labels.filter((label) => !isMultiLine(source, label));
  underlined.forEach((label, index) => {
    const next = underlined.slice(index + 1).find(({ start }) => start > label.start);
    if (!next || next.start >= label.end) return;
    const beforeGap = clampOffset(source.text, next.start - 1);
    label.end = beforeGap > label.start ? beforeGap : next.start;
  });
}

/** Whether a label is drawn in the margin rather than as an underline. */
export function isMultiLine(source: SourceText, { start, end }: FittedLabel): boolean {
  return source.lineAt(start) !== source.lineAt(end);
}

function clamp(text: string, label: Label, primary: boolean): FittedLabel {
  const start = clampOffset(text, label.start);
  let end = Math.max(start, clampOffset(text, label.end));
  if (label.end > Math.max(end, label.start) && text.codePointAt(end)! > 0xffff) end += 2;
  while (end > start && isNewline(text.charCodeAt(end - 1))) end--;
  return { start, end, text: firstLines(label.text ?? ""), primary };
}

/** miette takes time that is quadratic in the lines of a label's text. */
function firstLines(text: string): string {
  const lines = text.split("\n", MAX_TEXT_LINES + 1);
  return lines.length > MAX_TEXT_LINES ? lines.with(-1, "...").join("\n") : text;
}

function shorten(source: SourceText, label: FittedLabel, context: number): FittedLabel[] {
  const first = source.lineAt(label.start);
  const last = source.lineAt(label.end);
  const count = last - first + 1;
  if (count <= MAX_LINES + 2 * context) return [label];
  const from = `${count} lines from here`;
  const indent = source.text.slice(source.lineStart(last), label.end).search(/\S/);
  const start = source.lineStart(last) + Math.max(indent, 0);
  return [
    { ...label, end: source.lineEnd(first), text: label.text ? `${label.text} (${from})` : from },
    { start, end: label.end, text: "to here", primary: false },
  ];
}
