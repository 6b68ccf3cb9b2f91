import type { Path } from "../../diagnostics/wording.js";
import type { KdlDocument, KdlNode } from "../../document/index.js";
import type { Block, NodePart } from "./parts.js";

/** A layer that is no file, such as the environment. Its values must never be copied to a file. */
export interface Overlay {
  /** The name that messages give for the source of the value at a path, such as a variable's. */
  nameAt(path: Path): string;
  /** How it spells a key, if its keys stand for those of earlier layers that are spelt differently. */
  readonly spellKey?: (key: string) => string;
}

/** All the parts of each slot of a struct. An empty list stands for an empty value or a flag that is off. */
export type SlotLists = (NodePart[] | undefined)[];

/** The file or overlay that a part is in. */
export interface Owner {
  readonly filename: string;
  /** The index of the last source that the file is, or is included by. A later layer wins. */
  readonly layer: number;
  /** Why the file cannot be edited, such as "read-only". Absent if it can be. */
  readonly readonlyReason: string | undefined;
  readonly overlay?: Overlay | undefined;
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
  /** For a struct in an overlay, whose parts are assigned to its fields in advance. */
  slotsOf(block: Block): SlotLists | undefined;
}

/** The last document that is a file's. It gives the version and syntax of what no single file holds. */
export function mainDocument(layers: Layers): KdlDocument {
  const { documents } = layers;
  return documents.findLast((each) => !layers.ownerOf(each).overlay) ?? documents.at(-1)!;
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
    slotsOf: () => undefined,
  };
}
