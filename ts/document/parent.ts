import { describe } from "../diagnostics/describe.js";
import { fail } from "../diagnostics/error.js";
import { select, type TreeView } from "../query/index.js";
import type { Value } from "../syntax/value.js";
import type { Version } from "../syntax/version.js";
import type { Relaxed } from "../text/options.js";
import { checkIndex } from "./edit/entries.js";
import { moveAll, reorder } from "./edit/move.js";
import type { KdlNode } from "./node.js";
import { inspectAsJson } from "./inspect.js";
import { findNode, toArray, wrappersOf } from "./tree/links.js";
import { countOf, ENABLED, entryAt, findByPath, memberAt } from "./tree/lookup.js";
import { type ParentData, NodeData } from "./tree/model.js";

/** Chooses nodes, by name or by a test. */
export type NodeFilter = string | ((node: KdlNode) => boolean);

const NO_NODES: readonly KdlNode[] = /* @__PURE__ */ Object.freeze([]);

const VIEW: TreeView<KdlNode> = {
  name: (node) => node.name,
  type: (node) => node.type,
  args: (node) => node.args,
  argType: (node, index) => entryAt(node.model, index)?.type,
  props: (node) => node.props,
  prop: (node, key) => entryAt(node.model, key)?.value,
  propType: (node, key) => entryAt(node.model, key)?.type,
  children: (node) => node.children,
};

/** The data behind what a caller gave as a node. */
export function dataOfNode(node: KdlNode): NodeData {
  if ((node as KdlNode | undefined)?.model instanceof NodeData) return node.model;
  return fail("kdl::invalid-edit", `Expected a KdlNode, not ${describe(node)}`);
}

/** The data behind what a caller gave as a list of nodes. */
export function dataOfNodes(nodes: Iterable<KdlNode>): NodeData[] {
  if (typeof nodes?.[Symbol.iterator] === "function") return [...nodes].map(dataOfNode);
  return fail("kdl::invalid-edit", `Expected a list of nodes, not ${describe(nodes)}`);
}

/** What a document and a node have in common: the nodes inside them. */
export abstract class KdlParent {
  /** @internal */
  abstract readonly model: ParentData;

  /** @internal */
  protected abstract wrap(data: NodeData): KdlNode;

  /** @internal */
  abstract toJSON(): unknown;

  /** @internal The relaxed modes that the text was read with. */
  get relaxed(): Relaxed | undefined {
    return this.model.context.relaxed;
  }

  /** The KDL version that the text is in, and that edits are written in. */
  get version(): Version {
    return this.model.context.version;
  }

  /** The text that was parsed, which spans index. Edits do not change it. */
  get source(): string | undefined {
    return this.model.context.source;
  }

  /** The file name that was given with the text. */
  get filename(): string | undefined {
    return this.model.context.filename;
  }

  /** The nodes directly inside, without the disabled ones. Later edits do not change the array. */
  get children(): readonly KdlNode[] {
    const { block } = this.model;
    return block ? wrappersOf(block, ENABLED, this.wrap) : NO_NODES;
  }

  /** The nodes directly inside that are disabled with `/-`. */
  get disabledChildren(): KdlNode[] {
    const list = toArray(this.model.block).filter((data) => data.disabled);
    return list.map((data) => this.wrap(data));
  }

  /** The first argument of each child named `-`, which is how KDL writes a list. */
  get dashValues(): Value[] {
    return this.getAll("-").flatMap((node) => node.args.slice(0, 1));
  }

  /** The first node along a path of names. If a node lacks the rest of the path, the next of its name is tried. */
  get(...path: string[]): KdlNode | undefined {
    const data = findByPath(this.model.block, path);
    return data && this.wrap(data);
  }

  /** Every node along a path of names, in order. */
  getAll(...path: string[]): KdlNode[] {
    let parents: ParentData[] = path.length === 0 ? [] : [this.model];
    for (const name of path) {
      parents = parents.flatMap(({ block }) =>
        toArray(block).filter((data) => data.name === name && !data.disabled),
      );
    }
    return parents.map((data) => this.wrap(data as NodeData));
  }

  /** The first node at any depth that has a name or passes a test. */
  find(filter: NodeFilter): KdlNode | undefined {
    const found = findNode(this.model.block, (data) => this.passes(data, filter));
    return found && this.wrap(found);
  }

  /** Every node at any depth that has a name or passes a test, parents first. */
  findAll(filter: NodeFilter): KdlNode[] {
    const nodes: KdlNode[] = [];
    findNode(this.model.block, (data) => {
      if (this.passes(data, filter)) nodes.push(this.wrap(data));
    });
    return nodes;
  }

  private passes(data: NodeData, filter: NodeFilter): boolean {
    return typeof filter === "function" ? filter(this.wrap(data)) : data.name === filter;
  }

  /** Yields every node at any depth, parents first. A node that is removed during the walk is skipped. */
  *walk(): Generator<KdlNode, void, undefined> {
    const { block } = this.model;
    for (const node of this.children) {
      if (node.model.list === block) yield node;
      if (node.model.list === block && node.model.block) yield* node.walk();
    }
  }

  /** The nodes inside that match a KQL selector, such as `server > port[val() > 80]`. */
  query(selector: string): KdlNode[] {
    return select(this.children, selector, VIEW);
  }

  /** Adds nodes at the end. A node that is somewhere else moves, with its comments. */
  append(...nodes: KdlNode[]): this {
    moveAll(nodes.map(dataOfNode), this.model, "before");
    return this;
  }

  /** Adds nodes at the start. */
  prepend(...nodes: KdlNode[]): this {
    moveAll(nodes.map(dataOfNode), this.model, "after");
    return this;
  }

  /** Adds nodes before the child that is now at an index, or at the end. */
  insert(index: number, ...nodes: KdlNode[]): this {
    const { block } = this.model;
    checkIndex(index, countOf(block, ENABLED), "The position of a new child");
    moveAll(nodes.map(dataOfNode), this.model, "before", memberAt(block, ENABLED, index));
    return this;
  }

  /**
   * Puts some or all of the children in this order, in the places that they now hold. Each takes
   * its comments along. Blank lines, loose comments and the other children stay where they are.
   */
  reorder(nodes: Iterable<KdlNode>): this {
    reorder(this.model, dataOfNodes(nodes));
    return this;
  }

  /** @internal */
  static readonly inspectsAsJson = /* @__PURE__ */ inspectAsJson(this);
}
