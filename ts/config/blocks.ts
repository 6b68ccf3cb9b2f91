import { KdlNode } from "../document/index.js";
import { isArg } from "../marshal/view/parts.js";
import { ownerOf } from "./files.js";
import type { Block } from "./given.js";
import type { Saver } from "./saver.js";

/** The blocks that give a value, and the one that takes what is new in it or overrides a part of it. */
export class Blocks {
  private made: Block | undefined = undefined;

  /** `outer` is absent at the top, and for a value that no other block can add to. */
  constructor(
    private readonly saver: Saver,
    readonly all: readonly Block[],
    readonly keyArgCount: number,
    private readonly outer?: Blocks,
  ) {}

  /** Whether these are the sources themselves, and not one file that stands alone. */
  private get isTop(): boolean {
    const { all, saver } = this;
    return all.length === saver.files.layers.length && all[0] === saver.files.layers[0]!.document;
  }

  /**
   * The block for something new, if there is one yet. It is in the source's own file, unless that
   * has none or `isLast` asks for one that counts after the others.
   */
  existingHome(isLast = false): Block | undefined {
    const { saver, all, outer } = this;
    if (this.made) return this.made;
    const last = all.at(-1)!;
    if (this.isTop) return saver.target?.document;
    if (!outer) return saver.isWritable(last) ? last : undefined;
    const fixed = all.findLastIndex(
      (block) =>
        !saver.isWritable(block) && saver.files.fileOf(block).layer <= (saver.target?.layer ?? -1),
    );
    const fit = all.slice(fixed + 1).filter((block) => saver.isInTarget(block));
    const own = fit.find((block) => saver.files.fileOf(block) === saver.target);
    return (isLast ? undefined : own) ?? fit.at(-1);
  }

  /** The same, which is made if there is none. */
  home(isLast = false): Block {
    return this.existingHome(isLast) ?? (this.made = this.make());
  }

  private make(): Block {
    const { saver, all, keyArgCount, outer } = this;
    const last = all.at(-1)!;
    if (!saver.target || !(last instanceof KdlNode))
      return saver.refuse("cannot be saved, as every source is read-only");
    if (!outer) return saver.refuseReadOnly("cannot be changed", last);
    const parent = outer.home(true);
    // One block can give a value only once.
    const own = all.find((block) => ownerOf(block as KdlNode) === parent);
    if (own) return own;
    const node = new KdlNode(last.name, { type: last.type });
    for (const key of last.entries.filter(isArg).slice(0, keyArgCount)) node.addEntry(key.clone());
    parent.append(node);
    return node;
  }
}
