import type { Span } from "../diagnostics/diagnostic.js";
import type { Value } from "../syntax/value.js";
import type { Version } from "../syntax/version.js";
import {
  CLOSE,
  KEY,
  KIND,
  NAME,
  OPEN,
  RECORD,
  TYPE,
  valueAt,
  type Records,
} from "../wasm/records.js";

/** An argument or property that is not slashdashed, with the spans of its parts. */
export interface TreeEntry {
  readonly key?: string | undefined;
  readonly keySpan?: Span | undefined;
  readonly type?: string | undefined;
  readonly typeSpan?: Span | undefined;
  /** Absent if it could not be read. It then passes every rule. */
  readonly value: Value | undefined;
  readonly valueSpan: Span;
}

/** A node that is not slashdashed, with the spans of its parts. No two nodes of a tree have the same `nameSpan.start`. */
export interface TreeNode {
  readonly name: string;
  readonly nameSpan: Span;
  readonly type?: string | undefined;
  readonly typeSpan?: Span | undefined;
  readonly entries: readonly TreeEntry[];
  /** May be iterated more than once. */
  readonly children: Iterable<TreeNode>;
  /** Set if a syntax error may hide some of its parts, so that none is reported as missing. */
  readonly incomplete?: boolean | undefined;
}

/** The top-level nodes of the scanner's records. Each iteration creates new node objects. */
export function nodesOf(records: Records): Iterable<TreeNode> {
  const { words, length } = records;
  /** Maps the index of each `{` record to the offset of its `}` record. */
  const closes = new Uint32Array(length / RECORD);
  const open: number[] = [];
  for (let at = 0; at < length; at += RECORD) {
    const kind = words[at]! & KIND;
    if (kind === OPEN) open.push(at);
    else if (kind === CLOSE) closes[open.pop()! / RECORD] = at;
  }
  return new Siblings(records, closes, 0, length);
}

/** The nodes between two records. */
class Siblings implements Iterable<TreeNode> {
  constructor(
    private readonly records: Records,
    private readonly closes: Uint32Array,
    private readonly start: number,
    private readonly end: number,
  ) {}

  *[Symbol.iterator](): Iterator<TreeNode> {
    const { records, closes, end } = this;
    const { words } = records;
    let node: (TreeNode & { children: Iterable<TreeNode> }) | undefined;
    let entries: TreeEntry[] = [];
    let key: string | undefined;
    let keySpan: Span | undefined;
    let type: string | undefined;
    let typeSpan: Span | undefined;
    for (let at = this.start; at < end; at += RECORD) {
      const kind = words[at]! & KIND;
      if (kind === OPEN) {
        const close = closes[at / RECORD]!;
        node!.children = new Siblings(records, closes, at + RECORD, close);
        at = close;
        continue;
      }
      const value = valueAt(records, at);
      const span = { start: words[at + 1]!, end: words[at + 2]! };
      if (kind === KEY) {
        key = value as string;
        keySpan = span;
      } else if (kind === TYPE) {
        type = value as string;
        typeSpan = span;
      } else {
        if (kind === NAME) {
          if (node) yield node;
          entries = [];
          node = {
            name: value as string,
            nameSpan: span,
            type,
            typeSpan,
            entries,
            children: NO_NODES,
          };
        } else entries.push({ key, keySpan, type, typeSpan, value, valueSpan: span });
        key = keySpan = type = typeSpan = undefined;
      }
    }
    if (node) yield node;
  }
}

/** The children of a node without a block. */
export const NO_NODES: readonly TreeNode[] = [];

/** The text that a tree was read from, and the version that it was read in. */
export interface TreeSource {
  text: string;
  version: Version;
}
