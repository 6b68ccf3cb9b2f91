// Finds nodes and entries by position and by name. A long list gets an index on first use, which
// edits then keep up to date.
import type { BlockData, EntryData, ListIndex, ListMember, List, NodeData } from "./model.js";

/** Up to this length, a search costs less than an index. */
const SHORT_LIST = 32;
/** The most members in one chunk of {@link PositionIndex}. */
const MAX_CHUNK = 1024;

/** Chooses the members of a list that have a position. */
type MemberFilter<T> = (member: T) => boolean;

/** Chooses the nodes of `children`. */
export const ENABLED: MemberFilter<NodeData> = (node) => !node.disabled;
/** Chooses the entries of `args`. */
export const ARGUMENTS: MemberFilter<EntryData> = (entry) => entry.key === undefined;
/** Chooses every entry. */
export const ENTRIES: MemberFilter<EntryData> = () => true;

/** How to search a list by name: a member's name, and the end to start from. */
interface NameSearch<T> {
  nameOf: (member: T) => string | undefined;
  start: "first" | "last";
  step: "next" | "previous";
}

const NAMES: NameSearch<NodeData> = {
  nameOf: (node) => (node.disabled ? undefined : node.name),
  start: "first",
  step: "next",
};
const KEYS: NameSearch<EntryData> = {
  nameOf: (entry) => entry.key,
  start: "last",
  step: "previous",
};

/** Members in order, in chunks so that an insertion or removal shifts only one chunk. */
class PositionIndex<T extends ListMember<T>> implements ListIndex<T> {
  private readonly chunks: T[][] = [[]];
  private readonly chunkOf = new Map<T, T[]>();

  constructor(
    list: List<T>,
    private readonly selects: MemberFilter<T>,
  ) {
    for (let member = list.first; member; member = member.next) {
      if (selects(member)) this.put(member, this.chunks.at(-1)!, Infinity);
    }
  }

  get size(): number {
    return this.chunkOf.size;
  }

  at(position: number): T | undefined {
    for (const chunk of this.chunks) {
      if (position < chunk.length) return chunk[position];
      position -= chunk.length;
    }
    return undefined;
  }

  add(member: T): void {
    if (!this.selects(member)) return;
    // The nearest neighbour that has a position, on either side, tells where this one goes.
    for (let { previous, next } = member; ; previous = previous.previous, next = next.next) {
      if (!previous) return this.put(member, this.chunks[0]!, 0);
      if (!next) return this.put(member, this.chunks.at(-1)!, Infinity);
      let chunk = this.chunkOf.get(previous);
      if (chunk) return this.put(member, chunk, chunk.indexOf(previous) + 1);
      chunk = this.chunkOf.get(next);
      if (chunk) return this.put(member, chunk, chunk.indexOf(next));
    }
  }

  private put(member: T, chunk: T[], at: number): void {
    if (at >= chunk.length) chunk.push(member);
    else chunk.splice(at, 0, member);
    this.chunkOf.set(member, chunk);
    if (chunk.length <= MAX_CHUNK) return;
    const half = chunk.splice(MAX_CHUNK / 2);
    this.chunks.splice(this.chunks.lastIndexOf(chunk) + 1, 0, half);
    for (const moved of half) this.chunkOf.set(moved, half);
  }

  delete(member: T): void {
    const chunk = this.chunkOf.get(member);
    if (!chunk) return;
    this.chunkOf.delete(member);
    chunk.splice(chunk.indexOf(member), 1);
    if (chunk.length === 0 && this.chunks.length > 1)
      this.chunks.splice(this.chunks.indexOf(chunk), 1);
  }
}

/** For each name, how many members have it, and the cached result of searching for it. */
class NameIndex<T extends ListMember<T>> implements ListIndex<T> {
  readonly groups = new Map<string, { count: number; found: T | undefined }>();

  constructor(
    list: List<T>,
    private readonly search: NameSearch<T>,
  ) {
    for (let member = list[search.start]; member; member = member[search.step]) {
      this.add(member, true);
    }
  }

  add(member: T, isFurthest = member[this.search.step] === undefined): void {
    const name = this.search.nameOf(member);
    if (name === undefined) return;
    const group = this.groups.get(name);
    if (!group) this.groups.set(name, { count: 1, found: member });
    else {
      group.count++;
      if (!isFurthest) group.found = undefined;
    }
  }

  delete(member: T): void {
    const { search } = this;
    const name = search.nameOf(member);
    if (name === undefined) return;
    const group = this.groups.get(name)!;
    if (--group.count === 0) this.groups.delete(name);
    else if (group.found === member) group.found = scan(member[search.step], search, name);
  }
}

function scan<T extends ListMember<T>>(from: T | undefined, search: NameSearch<T>, name: string) {
  while (from && search.nameOf(from) !== name) from = from[search.step];
  return from;
}

function cachedIndex<T, K, I extends ListIndex<T>>(
  list: List<T>,
  key: K,
  Kind: new (list: List<T>, key: K) => I,
): I {
  let index = (list.indexes ??= new Map()).get(key);
  if (!index) list.indexes.set(key, (index = new Kind(list, key)));
  return index as I;
}

function findByName<T extends ListMember<T>>(
  list: List<T>,
  search: NameSearch<T>,
  name: string,
): T | undefined {
  if (typeof name !== "string") return undefined;
  if (list.length <= SHORT_LIST) return scan(list[search.start], search, name);
  const group = cachedIndex(list, search, NameIndex<T>).groups.get(name);
  return group && (group.found ??= scan(list[search.start], search, name));
}

/** The member at a position among the selected ones. */
export function memberAt<T extends ListMember<T>>(
  list: List<T> | undefined,
  selects: MemberFilter<T>,
  position: number,
): T | undefined {
  if (!list || !Number.isInteger(position)) return undefined;
  if (list.length > SHORT_LIST) return cachedIndex(list, selects, PositionIndex<T>).at(position);
  for (let member = list.first; member; member = member.next) {
    if (selects(member) && position-- === 0) return member;
  }
  return undefined;
}

/** How many members are selected. */
export function countOf<T extends ListMember<T>>(
  list: List<T> | undefined,
  selects: MemberFilter<T>,
): number {
  if (list && list.length > SHORT_LIST) return cachedIndex(list, selects, PositionIndex<T>).size;
  let count = 0;
  for (let member = list?.first; member; member = member.next) if (selects(member)) count++;
  return count;
}

/** The argument at a position, or the last property with a key. */
export function entryAt(node: NodeData, key: number | string): EntryData | undefined {
  return typeof key === "number" ? memberAt(node, ARGUMENTS, key) : findByName(node, KEYS, key);
}

/** The first enabled node along a path of names. If one lacks the rest, the next of its name is tried. */
export function findByPath(
  block: BlockData | undefined,
  path: readonly string[],
  depth = 0,
): NodeData | undefined {
  if (!block) return undefined;
  const name = path[depth]!;
  let node = findByName(block, NAMES, name);
  if (depth === path.length - 1) return node;
  for (; node; node = scan(node.next, NAMES, name)) {
    const found = findByPath(node.block, path, depth + 1);
    const names = block.indexes?.get(NAMES) as NameIndex<NodeData> | undefined;
    if (found || names?.groups.get(name)?.count === 1) return found;
  }
  return undefined;
}
