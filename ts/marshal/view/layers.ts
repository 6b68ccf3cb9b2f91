import type { KdlDocument, KdlNode } from "../../document/index.js";
import type { Block, NodePart } from "./parts.js";

/** The file that a part is in. */
export interface Owner {
  readonly filename: string;
  /** The index of the last source that the file is, or is included by. A later layer wins. */
  readonly layer: number;
  /** Why the file cannot be edited, such as "read-only". Absent if it can be. */
  readonly readonlyReason: string | undefined;
}

/** The documents that give one value: their order, their includes, and which can be edited. */
export interface Layers {
  /** The document of each layer, in order of precedence from the lowest. */
  readonly documents: readonly KdlDocument[];
  /** The last writable one of `documents`. New parts go there. */
  readonly target: KdlDocument | undefined;
  /** The children of a block, with each include node replaced by the nodes of its file. */
  childrenOf(block: Block): readonly KdlNode[];
  /** Whether there is an include node inside, at any depth. */
  hasIncludes(part: NodePart | Block): boolean;
  ownerOf(part: NodePart | Block): Owner;
}

/** One writable document without includes, which is what `marshal` with `base` edits. */
export function singleLayer(document: KdlDocument): Layers {
  const owner = { filename: document.filename ?? "", layer: 0, readonlyReason: undefined };
  return {
    documents: [document],
    target: document,
    childrenOf: (block) => block.children,
    hasIncludes: () => false,
    ownerOf: () => owner,
  };
}
