import type { PlainNode } from "../data/plain-node.js";
import { fail } from "../diagnostics/error.js";
import type { Version } from "../syntax/version.js";
import { checkVersion } from "../text/option-checks.js";
import type { ParseOptions, Parser, TextInput } from "../text/options.js";
import { type DraftedNode, writeDrafts } from "./edit/drafts.js";
import { moveAll } from "./edit/move.js";
import {
  applyLayout,
  clearRoot,
  convertRoot,
  type DocumentFormatOptions,
  formatRoot,
  type LayoutOptions,
} from "./edit/reformat.js";
import { type KdlEntry, wrapEntry } from "./entry.js";
import { type KdlNode, wrapNode } from "./node.js";
import { dataOfNodes, KdlParent } from "./parent.js";
import { build } from "./tree/build.js";
import { sameBlocks } from "./tree/compare.js";
import { SourceContext } from "./tree/context.js";
import { copyRoot } from "./tree/copy.js";
import { EntryData, NodeData, Root } from "./tree/model.js";
import { printRoot } from "./tree/print.js";
import { partAt } from "./tree/spans.js";
import { toPlainNodes } from "./tree/views.js";

/** How a new document starts out. */
export interface DocumentInit extends LayoutOptions {
  /** The KDL version to write. The default is 2. */
  version?: Version | undefined;
  /** The top-level nodes. One that is somewhere else moves here. */
  nodes?: Iterable<KdlNode> | undefined;
}

/** Parses KDL into a document that can be edited, and that prints as exactly the same text. */
export function parse(input: TextInput, options: ParseOptions = {}): KdlDocument {
  return new KdlDocument(undefined, build(input, options));
}

/** @internal A new document of drafts, made much faster than by `new KdlNode` for each. */
export function documentOfDrafts(
  drafts: Iterable<DraftedNode>,
  init: Omit<DocumentInit, "nodes">,
): KdlDocument {
  const document = new KdlDocument(init);
  writeDrafts(document.model, drafts);
  return document;
}

/** A KDL document. Whatever an edit does not touch prints as it was parsed. */
export class KdlDocument extends KdlParent {
  /** @internal */
  readonly model: Root;

  /** Builds a document from nothing. */
  constructor(init?: DocumentInit);
  /** @internal */
  constructor(init: undefined, root: Root);
  constructor(init: DocumentInit = {}, root?: Root) {
    super();
    if (typeof init !== "object" || init === null || Array.isArray(init)) {
      const help = "Use `parse` for text, and `new KdlDocument({ nodes })` for nodes.";
      fail("kdl::invalid-option", "A new document takes an object of options", help);
    }
    this.model = root ?? new Root(new SourceContext(checkVersion(init.version ?? 2), true));
    this.model.wrapper = this;
    applyLayout(this.model.context, init);
    if (init.nodes !== undefined) moveAll(dataOfNodes(init.nodes), this.model, "before");
  }

  /** @internal */
  protected wrap(data: NodeData): KdlNode {
    return wrapNode(data);
  }

  /** The top-level nodes, without the disabled ones. The same as `children`. */
  get nodes(): readonly KdlNode[] {
    return this.children;
  }

  /**
   * Whether the text was valid in both versions, with no option or marker to choose one. Edits then
   * keep to what both read. A boolean or null cannot, and is written for `version`, which is 2.
   */
  get validInBoth(): boolean {
    return this.model.context.validInBoth;
  }

  /** Which parser built the document. One that was built from nothing has none. */
  get parser(): Parser | undefined {
    return this.model.parser;
  }

  /** The innermost node at an offset of `source`. */
  nodeAt(offset: number): KdlNode | undefined {
    const part = partAt(this.model, offset);
    return part && wrapNode(part instanceof NodeData ? part : part.owner!);
  }

  /** The argument or property at an offset of `source`. */
  entryAt(offset: number): KdlEntry | undefined {
    const part = partAt(this.model, offset);
    return part instanceof EntryData ? wrapEntry(part) : undefined;
  }

  /** Lays the document out as `format` would. Comments and spelling stay. */
  format(options: DocumentFormatOptions = {}): this {
    formatRoot(this.model, options);
    return this;
  }

  /** Writes the document afresh from its data. Its comments, disabled parts and spelling go. */
  clearFormat(): this {
    clearRoot(this.model);
    return this;
  }

  /** Respells the document for a KDL version, as `convert` would. */
  convert(to: Version): this {
    convertRoot(this.model, checkVersion(to));
    return this;
  }

  /** A deep copy, with comments, formatting and spans. */
  clone(): KdlDocument {
    return new KdlDocument(undefined, copyRoot(this.model));
  }

  /** Whether another document holds the same data, however it is written. */
  equals(other: KdlDocument): boolean {
    return other instanceof KdlDocument && sameBlocks(this.model.block, other.model.block);
  }

  /** The document as KDL text. */
  override toString(): string {
    return printRoot(this.model);
  }

  /** The document's data as plain objects, in the shape that `read` gives. */
  toJSON(): PlainNode[] {
    return toPlainNodes(this.model.block);
  }
}
