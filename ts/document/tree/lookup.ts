// Finds nodes and entries by position and by name. A long list gets an index on first use, which
// edits then keep up to date.
import type { Block, EntryData, Index, Linked, List, NodeData } from "./model.js";

/** Up to this length, a search costs less than an index. */
const SHORT_LIST = 32;
/** The most members in one run of {@link Positions}. */
const LONGEST_RUN = 1024;

/** Chooses the members of a list that have a position. */
export type Selector<T> = (member: T) => boolean;

/** Chooses the nodes of `children`. */
export const ENABLED: Selector<NodeData> = (node) => !node.disabled;
/** Chooses the entries of `args`. */
export const ARGUMENTS: Selector<EntryData> = (entry) => entry.key === undefined;
/** Chooses every entry. */
export const ENTRIES: Selector<EntryData> = () => true;

/** How the members of a list are named, and from which end a name is looked for. */
interface Naming<T> {
  nameOf: (member: T) => string | undefined;
  start: "first" | "last";
  step: "next" | "previous";
}

const NAMES: Naming<NodeData> = {
  nameOf: (node) => (node.disabled ? undefined : node.name),
  start: "first",
  step: "next",
};
const KEYS: Naming<EntryData> = { nameOf: (entry) => entry.key, start: "last", step: "previous" };

/** Members in order, cut into runs so that an edit anywhere moves only a few. */
class Positions<T extends Linked<T>> implements Index<T> {
  private readonly runs: T[][] = [[]];
  private readonly runOf = new Map<T, T[]>();

  constructor(
    list: List<T>,
    private readonly selects: Selector<T>,
  ) {
    for (let member = list.first; member; member = member.next) {
      if (selects(member)) this.put(member, this.runs.at(-1)!, Infinity);
    }
  }

  get size(): number {
    return this.runOf.size;
  }

  at(position: number): T | undefined {
    for (const run of this.runs) {
      if (position < run.length) return run[position];
      position -= run.length;
    }
    return undefined;
  }

  add(member: T): void {
    if (!this.selects(member)) return;
    // The nearest neighbour that has a position, on either side, tells where this one goes.
    for (let { previous, next } = member; ; previous = previous.previous, next = next.next) {
      if (!previous) return this.put(member, this.runs[0]!, 0);
      if (!next) return this.put(member, this.runs.at(-1)!, Infinity);
      let run = this.runOf.get(previous);
      if (run) return this.put(member, run, run.indexOf(previous) + 1);
      run = this.runOf.get(next);
      if (run) return this.put(member, run, run.indexOf(next));
    }
  }

  private put(member: T, run: T[], at: number): void {
    if (at >= run.length) run.push(member);
    else run.splice(at, 0, member);
    this.runOf.set(member, run);
    if (run.length <= LONGEST_RUN) return;
    const half = run.splice(LONGEST_RUN / 2);
    this.runs.splice(this.runs.lastIndexOf(run) + 1, 0, half);
    for (const moved of half) this.runOf.set(moved, half);
  }

  delete(member: T): void {
    const run = this.runOf.get(member);
    if (!run) return;
    this.runOf.delete(member);
    run.splice(run.indexOf(member), 1);
    if (run.length === 0 && this.runs.length > 1) this.runs.splice(this.runs.indexOf(run), 1);
  }
}

/** For each name, how many members have it, and the one that a search finds if that is known. */
class Names<T extends Linked<T>> implements Index<T> {
  readonly groups = new Map<string, { count: number; found: T | undefined }>();

  constructor(
    list: List<T>,
    private readonly naming: Naming<T>,
  ) {
    for (let member = list[naming.start]; member; member = member[naming.step]) {
      this.add(member, true);
    }
  }

  add(member: T, isFurthest = member[this.naming.step] === undefined): void {
    const name = this.naming.nameOf(member);
    if (name === undefined) return;
    const group = this.groups.get(name);
    if (!group) this.groups.set(name, { count: 1, found: member });
    else {
      group.count++;
      if (!isFurthest) group.found = undefined;
    }
  }

  delete(member: T): void {
    const { naming } = this;
    const name = naming.nameOf(member);
    if (name === undefined) return;
    const group = this.groups.get(name)!;
    if (--group.count === 0) this.groups.delete(name);
    else if (group.found === member) group.found = scan(member[naming.step], naming, name);
  }
}

function scan<T extends Linked<T>>(from: T | undefined, naming: Naming<T>, name: string) {
  while (from && naming.nameOf(from) !== name) from = from[naming.step];
  return from;
}

function indexOf<T, K, I extends Index<T>>(
  list: List<T>,
  key: K,
  Kind: new (list: List<T>, key: K) => I,
): I {
  let index = (list.indexes ??= new Map()).get(key);
  if (!index) list.indexes.set(key, (index = new Kind(list, key)));
  return index as I;
}

function named<T extends Linked<T>>(list: List<T>, naming: Naming<T>, name: string): T | undefined {
  if (typeof name !== "string") return undefined;
  if (list.length <= SHORT_LIST) return scan(list[naming.start], naming, name);
  const group = indexOf(list, naming, Names<T>).groups.get(name);
  return group && (group.found ??= scan(list[naming.start], naming, name));
}

/** The chosen member at a position. */
export function memberAt<T extends Linked<T>>(
  list: List<T> | undefined,
  selects: Selector<T>,
  position: number,
): T | undefined {
  if (!list || !Number.isInteger(position)) return undefined;
  if (list.length > SHORT_LIST) return indexOf(list, selects, Positions<T>).at(position);
  for (let member = list.first; member; member = member.next) {
    if (selects(member) && position-- === 0) return member;
  }
  return undefined;
}

/** How many members are chosen. */
export function countOf<T extends Linked<T>>(
  list: List<T> | undefined,
  selects: Selector<T>,
): number {
  if (list && list.length > SHORT_LIST) return indexOf(list, selects, Positions<T>).size;
  let count = 0;
  for (let member = list?.first; member; member = member.next) if (selects(member)) count++;
  return count;
}

/** The argument at a position, or the property that decides a key's value. */
export function entryAt(node: NodeData, key: number | string): EntryData | undefined {
  return typeof key === "number" ? memberAt(node, ARGUMENTS, key) : named(node, KEYS, key);
}

/** The first enabled node along a path of names. If one lacks the rest, the next of its name is tried. */
export function follow(
  block: Block | undefined,
  path: readonly string[],
  depth = 0,
): NodeData | undefined {
  if (!block) return undefined;
  const name = path[depth]!;
  let node = named(block, NAMES, name);
  if (depth === path.length - 1) return node;
  for (; node; node = scan(node.next, NAMES, name)) {
    const found = follow(node.block, path, depth + 1);
    const names = block.indexes?.get(NAMES) as Names<NodeData> | undefined;
    if (found || names?.groups.get(name)?.count === 1) return found;
  }
  return undefined;
}
