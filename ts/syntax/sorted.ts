// Searches in sorted lists. They are in this folder because every other one may import from it.

/** A binary search: how many indices pass `test`, which must hold up to some index and not after it. */
export function countWhile(length: number, test: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many numbers in an ascending list are at most `limit`. */
export function countUpTo(sorted: readonly number[], limit: number): number {
  return countWhile(sorted.length, (at) => sorted[at]! <= limit);
}

/** The indexes of a longest non-decreasing subsequence. `undefined` items are skipped. */
export function longestIncreasingSubsequence(
  numbers: readonly (number | undefined)[],
): Set<number> {
  /** For each length, the smallest number that ends a subsequence of that length, and its index. */
  const [ends, indexes]: [number[], number[]] = [[], []];
  const before: (number | undefined)[] = [];
  numbers.forEach((number, at) => {
    if (number === undefined) return;
    const length = countUpTo(ends, number);
    [ends[length], indexes[length], before[at]] = [number, at, indexes[length - 1]];
  });
  const picked = new Set<number>();
  for (let at = indexes.at(-1); at !== undefined; at = before[at]) picked.add(at);
  return picked;
}
