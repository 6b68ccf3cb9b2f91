import {
  cellPrint,
  fingerprint,
  headPrint,
  sameCells,
  sameDrafts,
  type Cell,
  type NodeDraft,
} from "../encode/draft.js";
import { addTo } from "../objects.js";

/** For each new item, the index of the old item that it is, or {@link NEW}. */
export type Matching = number[];

/** In a matching: an item that was not there before. */
export const NEW = -1;

/** Pairs old and new items in rounds. Each round sees only what the earlier ones left. */
class Matcher<T> {
  readonly matching: Matching;
  private readonly taken: boolean[];

  constructor(
    private readonly old: readonly T[],
    private readonly fresh: readonly T[],
  ) {
    this.matching = fresh.map(() => NEW);
    this.taken = old.map(() => false);
  }

  private pair(at: number, index: number): void {
    this.matching[at] = index;
    this.taken[index] = true;
  }

  private isFree(index: number): boolean {
    return this.taken[index] === false;
  }

  /** Pairs the equal items at both ends, so that of several equal ones the right one goes. */
  ends(equal: (old: T, fresh: T) => boolean): this {
    const { old, fresh } = this;
    let start = 0;
    const shortest = Math.min(old.length, fresh.length);
    for (; start < shortest && equal(old[start]!, fresh[start]!); start++) this.pair(start, start);
    for (
      let back = 1;
      back <= shortest - start && equal(old.at(-back)!, fresh.at(-back)!);
      back++
    ) {
      this.pair(fresh.length - back, old.length - back);
    }
    return this;
  }

  /** Pairs items with equal keys. Among equals, one that has not moved is preferred. */
  byKey(keyOf: (item: T) => string | undefined): this {
    const oldKeys = this.old.map((item, index) => (this.isFree(index) ? keyOf(item) : undefined));
    const keys = this.fresh.map((item, at) =>
      this.matching[at] === NEW ? keyOf(item) : undefined,
    );
    const sameLength = oldKeys.length === keys.length;
    keys.forEach((key, at) => {
      if (sameLength && key !== undefined && key === oldKeys[at]) this.pair(at, at);
    });
    const waiting = new Map<string, number[]>();
    for (let index = oldKeys.length - 1; index >= 0; index--) {
      if (oldKeys[index] !== undefined && this.isFree(index))
        addTo(waiting, oldKeys[index]!, index);
    }
    keys.forEach((key, at) => {
      const index =
        key === undefined || this.matching[at] !== NEW ? undefined : waiting.get(key)?.pop();
      if (index !== undefined) this.pair(at, index);
    });
    return this;
  }

  /** Pairs items by the marks that only they have, in the old list and in the new one. */
  byMarks(marksOf: (item: T) => string[]): this {
    if (!this.matching.includes(NEW) || !this.taken.includes(false)) return this;
    const marks = this.fresh.map(marksOf);
    const [oldOwners, owners] = [soleOwners(this.old.map(marksOf)), soleOwners(marks)];
    marks.forEach((own, at) => {
      if (this.matching[at] !== NEW) return;
      const votes = new Map<number, number>();
      let best = NEW;
      for (const mark of own) {
        const index = oldOwners.get(mark) ?? NEW;
        if (owners.get(mark) !== at || !this.isFree(index)) continue;
        votes.set(index, (votes.get(index) ?? 0) + 1);
        if (votes.get(index)! > (votes.get(best) ?? 0)) best = index;
      }
      if (best !== NEW) this.pair(at, best);
    });
    return this;
  }

  /** Pairs items that follow the same item, and then those at the same index. */
  byPosition(): Matching {
    const { matching } = this;
    matching.forEach((index, at) => {
      const before = at === 0 ? -1 : matching[at - 1]!;
      if (index === NEW && (at === 0 || before !== NEW) && this.isFree(before + 1))
        this.pair(at, before + 1);
    });
    matching.forEach((index, at) => {
      if (index === NEW && this.isFree(at)) this.pair(at, at);
    });
    return matching;
  }
}

function soleOwners(marks: readonly string[][]): Map<string, number> {
  const owners = new Map<string, number>();
  marks.forEach((own, at) => {
    for (const mark of own) owners.set(mark, (owners.get(mark) ?? at) === at ? at : NEW);
  });
  return owners;
}

/** Matches nodes: by equal value, by name and arguments, by what sets them apart, by position. */
export function matchDrafts(old: readonly NodeDraft[], fresh: readonly NodeDraft[]): Matching {
  return new Matcher(old, fresh)
    .ends(sameDrafts)
    .byKey(fingerprint)
    .byKey((draft) => (draft.args.length > 0 ? headPrint(draft) : undefined))
    .byMarks(marksOf)
    .byPosition();
}

/** Nodes of one name with no arguments all look alike, so their other parts must tell them apart. */
function marksOf({ name, args, props, children }: NodeDraft): string[] {
  const parts =
    args.length > 0
      ? [cellPrint(args[0]!)]
      : [...props.map(cellPrint), ...children.map(fingerprint)];
  const prefix = JSON.stringify(name);
  return [prefix, ...parts.map((part) => prefix + part)];
}

/** Matches arguments or properties: by equal value, then by key, then by position. */
export function matchCells(old: readonly Cell[], fresh: readonly Cell[]): Matching {
  return new Matcher(old, fresh)
    .ends(sameCells)
    .byKey(cellPrint)
    .byKey(({ key }) => key)
    .byPosition();
}
