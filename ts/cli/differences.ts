// Compares the data of two documents.
import type { PlainNode, Value } from "../index.js";
import { longestIncreasingSubsequence } from "../syntax/sorted.js";
import { nameText } from "../syntax/spelling/names.js";
import { valueText } from "../syntax/spelling/values.js";
import { pathText, pathWordsOf } from "./path-words.js";

/**
 * One way in which two documents differ. `path` is what `kdl get` takes: in the first document for
 * what only that one has, and otherwise in the second.
 */
export type Difference =
  | { kind: "added" | "removed"; path: string; node: PlainNode }
  /** A side is absent where it lacks the property or the annotation. */
  | { kind: "changed"; path: string; before: string | undefined; after: string | undefined }
  /** The positions among the siblings, from 1. */
  | { kind: "moved"; path: string; from: number; to: number };

/** What makes `after` differ from `before`. The order of nodes counts, and that of properties does not. */
export function differencesOf(before: PlainNode[], after: PlainNode[]): Difference[] {
  const comparison = new TreeDiff();
  comparison.compareSiblings(before, after, { before: [], after: [] });
  return comparison.differences;
}

/** The words that lead to a node in the first document, and to its partner in the second. */
interface Paths {
  before: string[];
  after: string[];
}

class TreeDiff {
  readonly differences: Difference[] = [];
  /** A number for each distinct node, so that equal subtrees are found without walking them again. */
  readonly #idsByData = new Map<string, number>();
  readonly #ids = new Map<PlainNode, number>();

  #idOf(node: PlainNode): number {
    let id = this.#ids.get(node);
    if (id !== undefined) return id;
    const props = Object.keys(node.props).map((key) => [key, propertyOf(node, key, equalityText)]);
    const data = JSON.stringify([
      [node.name, node.type, argumentsOf(node, equalityText)],
      props.toSorted(([a], [b]) => (a! < b! ? -1 : 1)),
      node.children.map((child) => this.#idOf(child)),
    ]);
    id = this.#idsByData.get(data) ?? this.#idsByData.size;
    this.#idsByData.set(data, id);
    this.#ids.set(node, id);
    return id;
  }

  compareSiblings(before: PlainNode[], after: PlainNode[], parent: Paths): void {
    const partners = pairNodes(before, after, [
      (node) => this.#idOf(node),
      (node) => JSON.stringify([node.name, argumentsOf(node, equalityText)[0]]),
      (node) => node.name,
    ]);
    const paired = new Set(partners);
    const inOrder = longestIncreasingSubsequence(partners);
    const oldWords = pathWordsOf(before);
    for (const [at, word] of oldWords.entries()) {
      if (paired.has(at)) continue;
      const path = pathText([...parent.before, word]);
      this.differences.push({ kind: "removed", path, node: before[at]! });
    }
    for (const [at, word] of pathWordsOf(after).entries()) {
      const [words, node, from] = [[...parent.after, word], after[at]!, partners[at]];
      if (from === undefined) {
        this.differences.push({ kind: "added", path: pathText(words), node });
        continue;
      }
      if (!inOrder.has(at)) {
        this.differences.push({ kind: "moved", path: pathText(words), from: from + 1, to: at + 1 });
      }
      if (this.#idOf(before[from]!) === this.#idOf(node)) continue;
      const paths = { before: [...parent.before, oldWords[from]!], after: words };
      this.#compare(before[from]!, node, paths);
    }
  }

  #compare(old: PlainNode, node: PlainNode, paths: Paths): void {
    const compareText = (
      textOf: (of: PlainNode, spell: Spell) => string | undefined,
      key?: string,
    ): void => {
      if (textOf(old, equalityText) === textOf(node, equalityText)) return;
      const [before, after] = [textOf(old, displayText), textOf(node, displayText)];
      const path = pathText(after === undefined ? paths.before : paths.after, key);
      this.differences.push({ kind: "changed", path, before, after });
    };
    compareText(({ type }) => annotationOf(type) || undefined);
    compareText((of, spell) => argumentsOf(of, spell).join(" ") || undefined);
    for (const key of new Set([...Object.keys(old.props), ...Object.keys(node.props)])) {
      compareText((of, spell) => propertyOf(of, key, spell), key);
    }
    this.compareSiblings(old.children, node.children, paths);
  }
}

type Spell = (value: Value) => string;

const displayText: Spell = (value) => valueText(value, 2);

/** A key for comparing values. `1` and `1.0` have the same key. */
const equalityText: Spell = (value) =>
  Number.isInteger(value) || typeof value === "bigint"
    ? String(BigInt(value!))
    : displayText(value);

function annotationOf(type: string | undefined): string {
  return type === undefined ? "" : `(${nameText(type, 2)})`;
}

function argumentsOf({ args, argTypes }: PlainNode, spell: Spell): string[] {
  return args.map((value, index) => annotationOf(argTypes?.[index]) + spell(value));
}

function propertyOf(
  { props, propTypes = {} }: PlainNode,
  key: string,
  spell: Spell,
): string | undefined {
  if (!Object.hasOwn(props, key)) return undefined;
  return (
    annotationOf(Object.hasOwn(propTypes, key) ? propTypes[key] : undefined) + spell(props[key]!)
  );
}

/**
 * For each node of `after`, the index of its partner in `before`. Each key in turn pairs, in order,
 * the nodes that are left and agree in it.
 */
function pairNodes(
  before: PlainNode[],
  after: PlainNode[],
  keys: ((node: PlainNode) => unknown)[],
): (number | undefined)[] {
  const partners: (number | undefined)[] = after.map(() => undefined);
  const taken = new Set<number>();
  for (const keyOf of keys) {
    // Each list is in reverse, so that `pop` gives the earliest.
    const waiting = new Map<unknown, number[]>();
    for (let at = before.length - 1; at >= 0; at--) {
      if (taken.has(at)) continue;
      const key = keyOf(before[at]!);
      if (waiting.get(key)?.push(at) === undefined) waiting.set(key, [at]);
    }
    for (const [at, node] of after.entries()) {
      const partner = (partners[at] ??= waiting.get(keyOf(node))?.pop());
      if (partner !== undefined) taken.add(partner);
    }
  }
  return partners;
}
