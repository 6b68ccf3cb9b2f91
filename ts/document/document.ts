import { fail } from "../diagnostics/error.js";
import { checkVersion } from "../text/option-checks.js";
import type { ReadOptions, TextInput, Version } from "../text/options.js";
import { build } from "./build.js";
import { sameBlocks } from "./compare.js";
import { copyRoot } from "./copy.js";
import { entryOf, type KdlEntry } from "./entry.js";
import { Home } from "./home.js";
import { Block, type Item, type Root } from "./model.js";
import { moveAll } from "./move.js";
import { type KdlNode, nodeOf } from "./node.js";
import { itemsOfNodes, KdlParent } from "./parent.js";
import { printRoot } from "./print.js";
import { adoptLayout, clearRoot, convertRoot, formatRoot, type LayoutOptions } from "./reformat.js";
import { slotsOf } from "./slots.js";
import { covers, itemAt } from "./spans.js";
import type { PlainNode } from "./plain-node.js";
import { blockToData } from "./views.js";

/** How a new document starts out. */
export interface DocumentInit extends LayoutOptions {
  /** The KDL version to write. The default is 2. */
  version?: Version | undefined;
  /** The top-level nodes. One that is somewhere else moves here. */
  nodes?: Iterable<KdlNode> | undefined;
}

/** Parses KDL into a document that can be edited, and that prints as exactly the same text. */
export function parse(input: TextInput, options: ReadOptions = {}): KdlDocument {
  return new KdlDocument(undefined, build(input, options));
}

/** A KDL document. Whatever an edit does not touch prints as it was parsed. */
export class KdlDocument extends KdlParent {
  /** @internal */
  readonly host: Root;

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
    this.host = root ?? {
      home: new Home(checkVersion(init.version ?? 2), true),
      block: new Block(undefined),
    };
    this.host.block.document = this;
    adoptLayout(this.host.home, init);
    if (init.nodes !== undefined) moveAll(itemsOfNodes(init.nodes), this.host, "before");
  }

  /** @internal */
  protected wrap(item: Item): KdlNode {
    return nodeOf(item);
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
    return this.host.home.validInBoth;
  }

  /** The innermost node at an offset of `source`. */
  nodeAt(offset: number): KdlNode | undefined {
    const item = itemAt(this.host, offset);
    return item && nodeOf(item);
  }

  /** The argument or property at an offset of `source`. */
  entryAt(offset: number): KdlEntry | undefined {
    const node = this.nodeAt(offset);
    const slot = node && slotsOf(node.host).find((each) => covers(each, offset));
    return slot && entryOf(slot);
  }

  /** Lays the document out as `format` would. Comments and spelling stay. */
  format(options: LayoutOptions = {}): this {
    formatRoot(this.host, options);
    return this;
  }

  /** Writes the document afresh from its data. Its comments, disabled parts and spelling go. */
  clearFormat(): this {
    clearRoot(this.host);
    return this;
  }

  /** Respells the document for a KDL version, as `convert` would. */
  convert(to: Version): this {
    convertRoot(this.host, checkVersion(to));
    return this;
  }

  /** A deep copy, with comments, formatting and spans. */
  clone(): KdlDocument {
    return new KdlDocument(undefined, copyRoot(this.host));
  }

  /** Whether another document holds the same data, however it is written. */
  equals(other: KdlDocument): boolean {
    return other instanceof KdlDocument && sameBlocks(this.host.block, other.host.block);
  }

  /** The document as KDL text. */
  override toString(): string {
    return printRoot(this.host);
  }

  /** The document's data as plain objects, in the shape that `read` gives. */
  toJSON(): PlainNode[] {
    return blockToData(this.host.block);
  }

  /** @internal Keeps `console.log` from showing the links of the tree. */
  [Symbol.for("nodejs.util.inspect.custom")](): unknown {
    return this.toJSON();
  }
}
