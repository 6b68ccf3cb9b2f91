import { addTo } from "../objects.js";

/** For each new item, the index of the old item that it is, or {@link NEW}. */
export type Matching = number[];

/** In a matching: an item that was not there before. */
export const NEW = -1;

/** Two functions of an index: one for the old items, and one for the new. */
export type Sides<T> = readonly [old: (index: number) => T, fresh: (at: number) => T];

/** A test of an old item and a new one, by their indexes. */
export type PairTest = (index: number, at: number) => boolean;

/** A tuple's items are matched by their position alone. */
export function inOrder(oldCount: number, items: readonly unknown[]): Matching {
  return items.map((_, at) => (at < oldCount ? at : NEW));
}

/** The indexes of the old items that a matching leaves out. */
export function unmatched(oldCount: number, matching: Matching): number[] {
  const taken = Array<boolean>(oldCount).fill(false);
  for (const index of matching) if (index !== NEW) taken[index] = true;
  return indexesOf(taken, false);
}

/** Pairs old and new items, by their indexes, in rounds. Each round sees what the earlier ones left. */
export class ItemMatcher {
  readonly matching: Matching;
  private readonly taken: boolean[];

  constructor(oldCount: number, count: number) {
    this.matching = Array<number>(count).fill(NEW);
    this.taken = Array<boolean>(oldCount).fill(false);
  }

  /** Pairs two items, unless one of them has a partner. */
  pair(index: number, at: number): void {
    if (!this.isFree(index) || this.matching[at] !== NEW) return;
    this.matching[at] = index;
    this.taken[index] = true;
  }

  private isFree(index: number): boolean {
    return this.taken[index] === false;
  }

  /** The indexes of the old and of the new items that have no partner. */
  private left(): [old: number[], fresh: number[]] {
    return [indexesOf(this.taken, false), indexesOf(this.matching, NEW)];
  }

  /** Pairs the equal items at both ends, so that of several equal ones the right one goes. */
  ends(equal: PairTest): this {
    const { matching, taken } = this;
    const joins: PairTest = (index, at) => {
      if (this.isFree(index) && matching[at] === NEW && equal(index, at)) this.pair(index, at);
      return matching[at] === index;
    };
    const shortest = Math.min(taken.length, matching.length);
    let start = 0;
    while (start < shortest && joins(start, start)) start++;
    let back = 1;
    while (back <= shortest - start && joins(taken.length - back, matching.length - back)) back++;
    return this;
  }

  /** Pairs items with equal keys. Among equals, one that has not moved is preferred. */
  byKey([oldKey, freshKey]: Sides<string | undefined>): this {
    const [old, fresh] = this.left();
    if (old.length === 0 || fresh.length === 0) return this;
    const oldKeys = new Map(old.map((index) => [index, oldKey(index)]));
    const keys = fresh.map(freshKey);
    if (this.taken.length === this.matching.length) {
      fresh.forEach((at, n) => {
        if (keys[n] !== undefined && keys[n] === oldKeys.get(at)) this.pair(at, at);
      });
    }
    const waiting = new Map<string | undefined, number[]>();
    for (const index of old.toReversed()) {
      const key = oldKeys.get(index);
      if (key !== undefined && this.isFree(index)) addTo(waiting, key, index);
    }
    fresh.forEach((at, n) => {
      if (this.matching[at] === NEW) this.pair(waiting.get(keys[n])?.pop() ?? NEW, at);
    });
    return this;
  }

  /** Pairs items by the features that only they have, in the old list and in the new one. */
  byUniqueFeatures([oldFeatures, freshFeatures]: Sides<string[]>, allowed: PairTest): this {
    const [old, fresh] = this.left();
    if (old.length === 0 || fresh.length === 0) return this;
    // With one item changed in its place there is no choice to make, so the list need not be scanned.
    if (old.length === 1 && fresh.length === 1 && old[0] === fresh[0]) return this;
    const features = fresh.map(freshFeatures);
    const wanted = new Set(features.flat());
    const oldHolders = soleHolders(this.taken.length, oldFeatures, wanted);
    const holders = soleHolders(this.matching.length, freshFeatures, wanted);
    fresh.forEach((at, n) => {
      const votes = new Map<number, number>();
      let best = NEW;
      for (const feature of features[n]!) {
        const index = oldHolders.get(feature) ?? NEW;
        if (holders.get(feature) !== at || !this.isFree(index)) continue;
        votes.set(index, (votes.get(index) ?? 0) + 1);
        if (votes.get(index)! > (votes.get(best) ?? 0)) best = index;
      }
      if (best !== NEW && allowed(best, at)) this.pair(best, at);
    });
    return this;
  }

  /** Pairs items that follow the same item, and then those at the same index. */
  byPosition(allowed: PairTest = () => true): Matching {
    const { matching } = this;
    const attempt = (index: number, at: number): void => {
      if (matching[at] === NEW && this.isFree(index) && allowed(index, at)) this.pair(index, at);
    };
    matching.forEach((_, at) => {
      if (at === 0) attempt(0, at);
      else if (matching[at - 1] !== NEW) attempt(matching[at - 1]! + 1, at);
    });
    matching.forEach((_, at) => attempt(at, at));
    return matching;
  }
}

function indexesOf<T>(list: readonly T[], value: T): number[] {
  const indexes: number[] = [];
  for (let at = list.indexOf(value); at >= 0; at = list.indexOf(value, at + 1)) indexes.push(at);
  return indexes;
}

/** For each wanted feature, the one item that has it, or {@link NEW} if several do. */
function soleHolders(
  count: number,
  featuresOf: (at: number) => readonly string[],
  wanted: ReadonlySet<string>,
): Map<string, number> {
  const holders = new Map<string, number>();
  for (let at = 0; at < count; at++) {
    for (const feature of featuresOf(at)) {
      if (wanted.has(feature)) holders.set(feature, (holders.get(feature) ?? at) === at ? at : NEW);
    }
  }
  return holders;
}
