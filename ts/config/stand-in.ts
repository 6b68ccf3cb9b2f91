import { KdlDocument, KdlNode, type KdlEntry } from "../document/index.js";
import { isArg, type NodePart } from "../marshal/view/parts.js";
import type { Block } from "./given.js";

// These are classes, and not objects made with their block as the prototype, so that the decoder
// meets few shapes of object. Their constructors hand the block's data back to the block.

class MergedNode extends KdlNode {
  constructor(
    node: KdlNode,
    private readonly allEntries: readonly KdlEntry[],
    private readonly allChildren: readonly KdlNode[],
  ) {
    const { wrapper } = node.model;
    super(node.model);
    node.model.wrapper = wrapper;
  }

  override get entries(): readonly KdlEntry[] {
    return this.allEntries;
  }

  override get children(): readonly KdlNode[] {
    return this.allChildren;
  }
}

class MergedDocument extends KdlDocument {
  constructor(
    document: KdlDocument,
    private readonly allChildren: readonly KdlNode[],
  ) {
    const { wrapper } = document.model;
    super(undefined, document.model);
    document.model.wrapper = wrapper;
  }

  override get children(): readonly KdlNode[] {
    return this.allChildren;
  }
}

/**
 * A block to read, which is another in all but its parts. It keeps the first `keyArgCount` arguments, its
 * keys. Lists and maps read entries and children alike, so theirs may all be given as `children`.
 */
export function standIn<B extends Block>(
  block: B,
  keyArgCount: number,
  entries: readonly KdlEntry[],
  children: readonly NodePart[],
): B {
  const nodes = children as readonly KdlNode[];
  if (block instanceof KdlDocument) return new MergedDocument(block, nodes) as Block as B;
  const keys = block.entries.filter(isArg).slice(0, keyArgCount);
  return new MergedNode(block, [...keys, ...entries], nodes) as Block as B;
}
