import type { Span } from "../diagnostics/diagnostic.js";
import type { Value } from "../syntax/value.js";

/** A live argument or property, as the validator sees it. */
export interface TreeEntry {
  readonly key?: string | undefined;
  readonly keySpan?: Span | undefined;
  readonly type?: string | undefined;
  readonly typeSpan?: Span | undefined;
  /** Absent if it could not be read. It then passes every rule. */
  readonly value: Value | undefined;
  readonly valueSpan: Span;
}

/** A live node, as the validator sees it. No two nodes of a tree have the same `nameSpan.start`. */
export interface TreeNode {
  readonly name: string;
  readonly nameSpan: Span;
  readonly type?: string | undefined;
  readonly typeSpan?: Span | undefined;
  readonly entries: readonly TreeEntry[];
  /** May be walked more than once. */
  readonly children: Iterable<TreeNode>;
  /** Set if a syntax error may hide some of its parts, so that none is reported as missing. */
  readonly incomplete?: boolean | undefined;
}
