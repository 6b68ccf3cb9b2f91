/** How many of some numbers in rising order are at most `limit`. */
export function countUpTo(sorted: readonly number[], limit: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle]! <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The indexes of as many numbers as can be picked so that none is less than the one before. */
export function longestRise(numbers: readonly (number | undefined)[]): Set<number> {
  /** For each length of a pick, the least number that one ends in, and its index. */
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
