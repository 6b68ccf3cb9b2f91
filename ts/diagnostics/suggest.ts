import { oneOf, quote } from "./wording.js";

/** The most pairs of characters to compare in one search, as the known words may be untrusted input. */
export const MAX_COMPARISONS = 400_000;

/** The known word that `word` is most likely a misspelling of. */
export function closest(word: string, known: Iterable<string>): string | undefined {
  const plain = simplified(word);
  const work = { left: MAX_COMPARISONS };
  let best: string | undefined;
  let limit = Math.max(1, Math.min(3, Math.floor(plain.length / 3)));
  for (const candidate of known) {
    if ((work.left -= 1 + candidate.length) < 0) break;
    const other = simplified(candidate);
    if (Math.abs(other.length - plain.length) > limit) continue;
    const edits = distance(plain, other, limit, work);
    if (edits > limit || (edits > 0 && edits >= plain.length)) continue;
    best = candidate;
    limit = edits - 1;
  }
  return best;
}

/** Help that offers what was likely meant, spelt as it is to be shown. */
export function meantHelp(shown: string): string {
  return `Did you mean ${shown}?`;
}

/** Help that names the nearest known word, if one is near. `spell` shows it, and may be `show` for a value. */
export function didYouMean(
  word: string,
  known: Iterable<string>,
  spell: (near: string) => string = quote,
): string | undefined {
  const near = closest(word, known);
  return near === undefined ? undefined : meantHelp(spell(near));
}

/** Help for a word that is not among `known`: the nearest one, or else all of them. */
export function suggest(word: string, known: readonly string[]): string | undefined {
  const near = didYouMean(word, known);
  if (near !== undefined) return near;
  return known.length > 0 ? `Expected ${oneOf(known.map(quote))}.` : undefined;
}

function simplified(word: string): string {
  return word.toLowerCase().replace(/[-_]/g, "");
}

/** The edit distance, counting insertions, deletions, replacements and swaps of neighbours. It gives up past `limit`. */
function distance(a: string, b: string, limit: number, work: { left: number }): number {
  let older: number[] = [];
  let above = Array.from({ length: b.length + 1 }, (_, at) => at);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    let least = i;
    for (let j = 1; j <= b.length; j++) {
      const replace = above[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        replace,
        above[j]! + 1,
        row[j - 1]! + 1,
        swapped ? older[j - 2]! + 1 : i + j,
      );
      least = Math.min(least, row[j]!);
    }
    if (least > limit || (work.left -= b.length) < 0) return Infinity;
    older = above;
    above = row;
  }
  return above[b.length]!;
}
