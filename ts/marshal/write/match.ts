import {
  entryFingerprint,
  fingerprint,
  headFingerprint,
  sameDrafts,
  sameEntries,
} from "../encode/compare.js";
import type { EntryDraft, NodeDraft } from "../encode/draft.js";
import { ItemMatcher, type Matching, type PairTest, type Sides } from "./matcher.js";

// Which old item a new one is. It inherits that item's comments, and the parts that no field takes,
// so a wrong guess can hand a new user the rights of a deleted one. In doubt, an item is new.

/** What is known of the items of a list, apart from how they are written. */
export interface MatchHints {
  /** Whether the name of a node is one of its item's values, rather than the kind of item. */
  nameIsValue(draft: NodeDraft): boolean;
  /** Whether an old item's node has parts that no field takes. */
  hasUnknown?(index: number): boolean;
  /** The items' keys, for a list that has them. An old item that cannot be read has none. */
  keys?: Sides<string | undefined> | undefined;
  /** Whether the app keeps the objects that it has loaded, so that another object is no rename. */
  keepsObjects?: boolean;
}

/** Pairs the nodes that a matcher has left: by value, by key, and else by what they have in common. */
export function matchNodes(
  matcher: ItemMatcher,
  drafts: Sides<NodeDraft>,
  hints: MatchHints,
): Matching {
  const of = <T>(read: (draft: NodeDraft) => T) => mapSides(drafts, read);
  const { keys } = hints;
  const values = of((draft) => valuesOf(draft, hints));
  const allowed: PairTest = (index, at) =>
    keys?.[0](index) === undefined &&
    resembles(values[0](index), values[1](at), hints, hints.hasUnknown?.(index));
  return matcher
    .byKey(of(fingerprint))
    .byKey(keys ?? of((draft) => (draft.args.length > 0 ? headFingerprint(draft) : undefined)))
    .byUniqueFeatures(of(featuresOf), allowed)
    .byUniqueFeatures(values, allowed)
    .byPosition(allowed);
}

/** Matches nodes that have no type. */
export function matchDrafts(old: readonly NodeDraft[], fresh: readonly NodeDraft[]): Matching {
  const matcher = new ItemMatcher(old.length, fresh.length);
  matcher.ends((index, at) => sameDrafts(old[index]!, fresh[at]!));
  return matchNodes(matcher, sidesOf(old, fresh), { nameIsValue: () => true });
}

function sidesOf<T>(old: readonly T[], fresh: readonly T[]): Sides<T> {
  return [(index) => old[index]!, (at) => fresh[at]!];
}

function mapSides<T, R>([old, fresh]: Sides<T>, read: (item: T) => R): Sides<R> {
  return [(index) => read(old(index)), (at) => read(fresh(at))];
}

/** Whether a new item can be an old one, changed. The test is stricter if it has unknown parts to inherit. */
function resembles(
  before: string[],
  after: string[],
  hints: MatchHints,
  hasUnknown = false,
): boolean {
  const most = Math.max(before.length, after.length);
  // An item of one value has nothing to share, so it counts as renamed.
  if (most <= 1) return !(hasUnknown && hints.keepsObjects);
  const known = new Set(before);
  const shared = after.filter((value) => known.delete(value)).length;
  if (!hasUnknown) return shared > 0 || Math.min(before.length, after.length) === 0;
  return (
    shared > 0 && (before[0] === after[0] || 2 * shared >= Math.min(before.length, after.length))
  );
}

/** Each value in an item, with its path. The first is most likely to say which item it is. */
function valuesOf(draft: NodeDraft, hints: MatchHints): string[] {
  const values = hints.nameIsValue(draft) ? [`${JSON.stringify(draft.name)}:`] : [];
  const collect = ({ args, props, children }: NodeDraft, route: string): void => {
    for (const entry of [...args, ...props]) values.push(route + entryFingerprint(entry));
    for (const child of children) {
      const [count, further] = [values.length, `${route}${JSON.stringify(child.name)}/`];
      collect(child, further);
      if (values.length === count) values.push(further);
    }
  };
  collect(draft, "");
  return values;
}

/** Nodes of one name with no arguments all look alike, so their other parts must tell them apart. */
function featuresOf({ name, args, props, children }: NodeDraft): string[] {
  const parts =
    args.length > 0
      ? [entryFingerprint(args[0]!)]
      : [...props.map(entryFingerprint), ...children.map(fingerprint)];
  const prefix = JSON.stringify(name);
  return [prefix, ...parts.map((part) => prefix + part)];
}

/** Matches arguments or properties: by equal value, then by key, then by position. */
export function matchEntries(old: readonly EntryDraft[], fresh: readonly EntryDraft[]): Matching {
  const entries = sidesOf(old, fresh);
  return new ItemMatcher(old.length, fresh.length)
    .ends((index, at) => sameEntries(old[index]!, fresh[at]!))
    .byKey(mapSides(entries, entryFingerprint))
    .byKey(mapSides(entries, ({ key }) => key))
    .byPosition();
}
