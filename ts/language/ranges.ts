// The ranges of a text that an editor folds, selects and indents.
import type { Span } from "../diagnostics/diagnostic.js";
import { openerAt } from "../syntax/quotes.js";
import type { LanguageOptions } from "./options.js";
import { eachNode, indexAt, withAncestors, surroundings, touches } from "./outline/find.js";
import { outline } from "./outline/index.js";
import type { Outline, OutlineBlock } from "./outline/model.js";

/** A range of several lines that can be folded away. */
export interface FoldingRange extends Span {
  /**
   * A `"block"` is what stands between two braces. `"entries"` are those of a node that spans
   * several lines. A `"comment"` is a block comment or a run of line comments.
   */
  kind: "block" | "entries" | "comment";
}

/** The ranges that can be folded, in the order of their starts. */
export function foldingRanges(text: string, options: LanguageOptions = {}): FoldingRange[] {
  const tree = outline(text, options);
  const ranges = commentRanges(tree);
  eachNode(tree.nodes, ({ nameSpan, entries, blocks }) => {
    const last = entries.at(-1);
    if (last && blocks.length === 0) {
      ranges.push({ kind: "entries", start: nameSpan.end, end: last.end });
    }
    for (const block of blocks) ranges.push({ kind: "block", ...inside(block) });
  });
  return ranges
    .filter(({ start, end }) => /[\r\n]/.test(text.slice(start, end)))
    .toSorted((a, b) => a.start - b.start);
}

function inside({ open, end, closed }: OutlineBlock): Span {
  return { start: open + 1, end: closed ? end - 1 : end };
}

function commentRanges({ text, tokens }: Outline): FoldingRange[] {
  const ranges: FoldingRange[] = [];
  /** The index of the last line comment that had its line to itself. */
  let previous = -Infinity;
  tokens.forEach(({ kind, start, end }, index) => {
    if (kind !== "comment") return;
    if (text.startsWith("//", start)) {
      if (index > 0 && tokens[index - 1]!.kind !== "newline") return;
      const continuesRun = previous === index - 2;
      previous = index;
      if (continuesRun) {
        ranges.at(-1)!.end = end;
        return;
      }
    }
    ranges.push({ kind: "comment", start, end });
  });
  return ranges;
}

/** Ever larger selections around an offset, from its word out to the whole text. */
export function selectionRanges(
  text: string,
  offset: number,
  options: LanguageOptions = {},
): Span[] {
  const tree = outline(text, options);
  const { block, node, entry } = surroundings(tree, offset);
  const index = indexAt(tree.tokens, offset);
  const word = [tree.tokens[index], tree.tokens[index - 1]].find(
    (token) => touches(token, offset) && token.kind !== "newline" && token.kind !== "punctuation",
  );
  const candidates: (Span | undefined)[] = [];
  if (word?.kind === "string") {
    const { text: opener = "", closer = "" } = openerAt(text, word.start) ?? {};
    candidates.push({ start: word.start + opener.length, end: word.end - closer.length });
  }
  candidates.push(word, entry, node);
  for (let at = block; at; at = at.owner.container) {
    const [first, last] = [at.nodes[0], at.nodes.at(-1)];
    candidates.push(first && { start: first.start, end: last!.end }, at, at.owner);
  }
  candidates.push({ start: 0, end: text.length });

  const ranges: Span[] = [];
  for (const span of candidates) {
    if (!touches(span, offset)) continue;
    const last = ranges.at(-1);
    const holdsLast = !last || (span.start <= last.start && last.end <= span.end);
    const isLarger = !last || span.end - span.start > last.end - last.start;
    if (holdsLast && isLarger) ranges.push({ start: span.start, end: span.end });
  }
  return ranges;
}

/**
 * How many levels to indent a line that starts at `offset`. Gives `undefined` inside a string or a
 * block comment, whose indentation must be kept.
 */
export function indentationAt(
  text: string,
  offset: number,
  options: LanguageOptions = {},
): number | undefined {
  const tree = outline(text, options);
  let index = indexAt(tree.tokens, offset - 1);
  if (offset < (tree.tokens[index]?.end ?? 0)) return undefined;
  const next = tree.tokens[index + 1];
  const closes = next?.kind === "punctuation" && text[next.start] === "}";
  if (tree.tokens[index]?.kind === "newline") index--;
  while (tree.tokens[index]?.kind === "comment") index--;
  const continued = tree.tokens[index]?.kind === "continuation";
  const depth = withAncestors(surroundings(tree, offset).block?.owner).length;
  return Math.max(0, depth + Number(continued) - Number(closes));
}
