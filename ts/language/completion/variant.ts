// The node at a site as it would be with a candidate, in the form that the validator takes.
import { NO_NODES, type TreeEntry, type TreeNode } from "../../data/located.js";
import { childless, pathTo } from "../outline/schema-tree.js";
import type { Candidate } from "./candidate.js";
import type { Request } from "./site.js";

/** Makes variants of the node at one site. */
export class Variants {
  /** The node without the entry being typed. Absent where a new node would start. */
  private readonly node: TreeNode | undefined;
  private readonly typed: TreeEntry | undefined;

  constructor(private readonly site: Request) {
    const { tree, node, entry } = site;
    if (!node) return;
    const { entries, children } = pathTo(tree, node, entry).at(-1)!;
    const whole = childless(tree, node);
    this.node = { ...whole, entries, children };
    this.typed = whole.entries.find(({ valueSpan }) => valueSpan === (entry?.value ?? entry));
  }

  /** What a candidate is compared with: no node, or the node without the entry or with a blank one. */
  baselines(): (TreeNode | undefined)[] {
    return this.site.role === "node" ? [undefined] : [this.node, this.withEntry({})];
  }

  with(candidate: Candidate): TreeNode {
    const { site, node } = this;
    switch (candidate.kind) {
      case "node":
        return {
          name: candidate.name,
          nameSpan: site,
          type: candidate.annotation ?? node?.type,
          entries: [],
          children: candidate.rule?.blockRequired ? [] : NO_NODES,
          incomplete: true,
        };
      case "property":
        return this.withEntry({ key: candidate.name, keySpan: site });
      case "value":
        return this.withEntry({ value: candidate.value });
      case "type":
        if (site.start > node!.nameSpan.start) return this.withEntry({ type: candidate.name });
        return { ...node!, type: candidate.name };
    }
  }

  /** Puts the entry being typed back. Unless it is given a value, it passes any rule. */
  private withEntry(parts: Partial<TreeEntry>): TreeNode {
    const { site, typed } = this;
    const node = this.node!;
    const entry = { ...typed, value: undefined, valueSpan: site, ...parts };
    const index = node.entries.filter(({ valueSpan }) => valueSpan.start < site.start).length;
    return { ...node, entries: node.entries.toSpliced(index, 0, entry) };
  }
}
