import { KdlNode, type KdlEntry } from "../../document/index.js";
import { shapeOfValue } from "../json.js";
import type { Plan } from "../plan/plan.js";
import {
  isArg,
  isNode,
  NONE,
  parentOf,
  type Block,
  type NodePart,
  type View,
} from "../view/parts.js";
import { effectiveParts, isMergeable, merges, partsIn } from "../view/precedence.js";
import type { Writer } from "./writer.js";

/** Where the items of a list or the members of a map are. */
export interface Container {
  view: EditableView;
  /** The only form that they may take, if there is just one. */
  place?: "args" | "props" | "children" | undefined;
  /** The name of every node, where a field or a key gives it. */
  name?: string | undefined;
  /** Set where a further argument would be read as a key. */
  noArgs?: boolean;
  /** Set where the caller reorders the parts, or they have no single parent. */
  keepsOldOrder?: boolean;
}

/** A view as it was before any edit, which also knows the block that new parts go in: its home. */
export class EditableView implements View {
  readonly block: Block;
  readonly entries: readonly KdlEntry[];
  readonly children: readonly KdlNode[];
  readonly shares: readonly View[] | undefined;
  /** Whether every part is writable where it stands, and `block` is the home. Nothing is overridden. */
  isLocal: boolean;
  private madeHome: Block | undefined = undefined;

  /** `outer` is the view around, where a further block can be made. Absent, none can. */
  constructor(
    readonly writer: Writer,
    private readonly blocks: readonly Block[],
    readonly keyArgCount: number,
    private readonly outer?: EditableView,
  ) {
    const { block, entries, children, shares } = writer.merger.view(blocks, keyArgCount);
    this.block = block;
    this.entries = entries;
    this.children = children;
    this.shares = shares;
    this.isLocal = !shares && (outer ? writer.isInTarget(block) : writer.isWritable(block));
  }

  /** The block, where that is known not to be a document. */
  get node(): KdlNode {
    return this.block as KdlNode;
  }

  /** The view of a node that holds a value by itself. Refuses a node that cannot be edited. */
  ofNode(node: KdlNode, keyArgCount = 0): EditableView {
    if (!this.writer.isWritable(node)) this.writer.refuseReadOnly("cannot be changed", node);
    return new EditableView(this.writer, [node], keyArgCount);
  }

  /** The view of some blocks inside this one, which give one value together. */
  inner(blocks: readonly Block[], keyArgCount: number): EditableView {
    const { writer, isLocal } = this;
    const view = new EditableView(writer, blocks, keyArgCount, isLocal ? undefined : this);
    view.isLocal ||= isLocal && !blocks.some((each) => writer.layers.hasIncludes(each));
    return view;
  }

  /** The view of just one writable block, to edit some parts that are directly in it. */
  narrow(block: Block, parts: readonly NodePart[] = NONE): EditableView {
    const view = new EditableView(this.writer, [block], this.keyArgCount);
    view.isLocal = !parts.some((part) => this.writer.layers.hasIncludes(part));
    return view;
  }

  /** The view of a value inside this one, if the value is spread over blocks or files and can stay so. */
  spreadView(
    plan: Plan,
    parts: readonly NodePart[],
    keyArgCount: number,
    value: unknown,
  ): EditableView | undefined {
    if (this.isLocal || value === null || value === undefined) return undefined;
    // Only an object merges with what is there.
    if (plan.json && plan.kind === "any" && shapeOfValue(value) !== "object") return undefined;
    const effective = effectiveParts(plan, parts, keyArgCount);
    const last = effective.at(-1);
    if (!last || !isMergeable(plan, last, keyArgCount)) return undefined;
    if (!merges(plan) && !this.writer.isWritable(last)) return undefined;
    const outer = merges(plan) ? this : undefined;
    const view = new EditableView(this.writer, effective as KdlNode[], keyArgCount, outer);
    return view.isLocal ? undefined : view;
  }

  /** The block in which to write a value that some parts give now, so that it takes effect. */
  winningBlock(plan: Plan, parts: readonly NodePart[]): Block {
    const last = parts.at(-1)!;
    if (this.writer.isWritable(last)) return parentOf(last);
    this.writer.checkOverride(plan, last);
    const home = this.home(true);
    // A node above the include that overrides it would go on having no effect.
    for (const part of partsIn(home, parts)) if (isNode(part)) home.append(part);
    return home;
  }

  /**
   * The home, if there is one yet. It is in the target's own file, unless only an included file has
   * the block, or `mustWin` asks for the block that takes precedence.
   */
  existingHome(mustWin = false): Block | undefined {
    const { writer, blocks, block, outer } = this;
    const { layers } = writer;
    if (this.isLocal) return block;
    if (this.madeHome) return this.madeHome;
    if (blocks === layers.documents) return layers.target;
    if (!outer) return writer.isWritable(block) ? block : undefined;
    const fixed = blocks.findLastIndex(
      (each) => !writer.isWritable(each) && !writer.isAfterTarget(each),
    );
    const fit = blocks.slice(fixed + 1).filter((each) => writer.isInTarget(each));
    const own = fit.find((each) => layers.ownerOf(each) === layers.ownerOf(layers.target!));
    return (mustWin ? undefined : own) ?? fit.at(-1);
  }

  /** The home, which is made if there is none. */
  home(mustWin = false): Block {
    return this.existingHome(mustWin) ?? (this.madeHome = this.makeHome());
  }

  private makeHome(): Block {
    const { writer, blocks, block, keyArgCount, outer } = this;
    if (!writer.layers.target || !(block instanceof KdlNode)) return refuseWithoutTarget(writer);
    if (!outer) return writer.refuseReadOnly("cannot be changed", block);
    const parent = outer.home(true);
    // One block can give a value only once.
    const [own] = partsIn(parent, blocks as KdlNode[]);
    if (own) return own;
    const node = new KdlNode(block.name, { type: block.type });
    for (const key of block.entries.filter(isArg).slice(0, keyArgCount)) node.addEntry(key.clone());
    parent.append(node);
    return node;
  }
}

/** Refuses a change to a config that has nowhere to put it. */
export function refuseWithoutTarget(writer: Writer): never {
  return writer.refuse("cannot be saved, as every source is read-only");
}
