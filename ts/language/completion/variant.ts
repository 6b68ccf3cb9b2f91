// The node at a site as it would be with a candidate, in the form that the validator takes.
import { NO_NODES, type TreeEntry, type TreeNode } from "../../data/located.js";
import { childless, pathTo } from "../outline/schema-tree.js";
import type { Candidate } from "./candidate.js";
import type { Request } from "./site.js";

/** Variants of the node at one site. */
export interface SiteVariants {
  /** What a candidate is compared with: no node, or the node without the entry or with a blank one. */
  baselines: (TreeNode | undefined)[];
  with(candidate: Candidate): TreeNode;
}

/** Makes the variants for a site. */
export function variantsAt(site: Request): SiteVariants {
  const { tree, entry, start } = site;
  const whole = site.node && childless(tree, site.node);
  const typed = whole?.entries.find(({ valueSpan }) => valueSpan === (entry?.value ?? entry));
  const rest = pathTo(tree, site.node, entry).at(-1);
  const node = whole && { ...whole, entries: rest!.entries, children: rest!.children };
  /** Puts the entry being typed back. Unless it is given a value, it passes any rule. */
  const withEntry = (parts: Partial<TreeEntry>): TreeNode => {
    const index = node!.entries.filter(({ valueSpan }) => valueSpan.start < start).length;
    const added = { ...typed, value: undefined, valueSpan: site, ...parts };
    return { ...node!, entries: node!.entries.toSpliced(index, 0, added) };
  };
  return {
    baselines: site.role === "node" || !node ? [undefined] : [node, withEntry({})],
    with(candidate) {
      if (candidate.kind === "value") return withEntry({ value: candidate.value });
      const { name } = candidate;
      if (candidate.kind === "node") {
        const type = candidate.annotation ?? node?.type;
        const children = candidate.rule?.blockRequired ? [] : NO_NODES;
        return { name, nameSpan: site, type, entries: [], children, incomplete: true };
      }
      if (candidate.kind === "property") return withEntry({ key: name, keySpan: site });
      return start > node!.nameSpan.start ? withEntry({ type: name }) : { ...node!, type: name };
    },
  };
}
