import type { TreeNode } from "../../data/located.js";
import type { Path } from "../../diagnostics/wording.js";

/** Gives paths such as `window-rule[2].match`. A block is counted only once a message needs it. */
export class IndexedPaths {
  /** By the start of a parent, the index of each repeated child by its start. */
  private readonly blocks = new Map<number | undefined, Map<number, number>>();

  constructor(private readonly roots: Iterable<TreeNode>) {}

  /** The names of a node and its ancestors, each followed by its index if a sibling has that name. */
  of(nodes: readonly TreeNode[]): Path {
    return nodes.flatMap(({ name, nameSpan }, depth) => {
      const index = this.indicesIn(nodes[depth - 1]).get(nameSpan.start);
      return index === undefined ? [name] : [name, index];
    });
  }

  private indicesIn(parent: TreeNode | undefined): Map<number, number> {
    let indices = this.blocks.get(parent?.nameSpan.start);
    if (indices) return indices;
    this.blocks.set(parent?.nameSpan.start, (indices = new Map()));
    const seen = new Map<string, { firstStart: number; count: number }>();
    const siblings = parent?.children ?? this.roots;
    for (const { name, nameSpan } of siblings) {
      const earlier = seen.get(name);
      if (earlier) indices.set(earlier.firstStart, 0).set(nameSpan.start, earlier.count++);
      else seen.set(name, { firstStart: nameSpan.start, count: 1 });
    }
    return indices;
  }
}
