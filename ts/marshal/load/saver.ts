import { KdlError } from "../../diagnostics/error.js";
import { withSource } from "../../diagnostics/hidden-source.js";
import { locate } from "../../diagnostics/locate.js";
import { atPath, quote, type Path } from "../../diagnostics/wording.js";
import { KdlNode } from "../../document/index.js";
import { isArg, type NodePart } from "../decode/parts.js";
import { nameSpan, textOf } from "../decode/places.js";
import type { Patcher } from "../patch/patcher.js";
import { ownerOf, type ConfigFile, type FileSet } from "./files.js";
import type { Block } from "./given.js";
import type { Merger } from "./merge.js";

/** The state of one round of `save`, which edits its own copy of each file. */
export class Saver {
  readonly files: FileSet;
  /** The last writable source, which takes what is new. */
  readonly target: ConfigFile | undefined;
  /** The way to the value at hand. */
  readonly path: (string | number)[] = [];
  /** The way to the first value that was found to have changed. */
  firstChange: Path = [];

  constructor(
    readonly patcher: Patcher,
    readonly merger: Merger,
  ) {
    this.files = merger.files;
    this.target = this.files.layers.findLast(({ readonly }) => !readonly);
  }

  /** Saves a changed part of the value at hand. */
  at(key: string | number | undefined, save: () => void): void {
    if (key === undefined) return save();
    const { path, firstChange } = this;
    const isOnTheWay =
      firstChange.length === path.length && firstChange.every((step, at) => step === path[at]);
    path.push(key);
    if (isOnTheWay) this.firstChange = [...path];
    save();
    path.pop();
  }

  isWritable(part: NodePart | Block): boolean {
    return !this.files.fileOf(part).readonly;
  }

  /** Whether something is in the last writable source, or in a writable file that it includes. */
  isInTarget(part: NodePart | Block): boolean {
    const { readonly, layer } = this.files.fileOf(part);
    return !readonly && layer === this.target?.layer;
  }

  /** Removes parts, or refuses if one is in a read-only file. */
  remove(parts: readonly NodePart[]): void {
    const fixed = parts.find((part) => !this.isWritable(part));
    if (fixed) this.refuseReadOnly("cannot be removed", fixed);
    for (const part of parts) this.patcher.removeWithOverridden(part);
  }

  /** Refuses to override a part that counts later than anything which can be written. */
  checkOverride(part: NodePart): void {
    if (this.files.fileOf(part).layer > (this.target?.layer ?? -1))
      this.refuseReadOnly(
        "cannot be changed",
        part,
        "No file that can be written counts after it.",
      );
  }

  refuseReadOnly(what: string, part: NodePart, help?: string): never {
    const { filename } = this.files.fileOf(part);
    return this.refuse(`${what}, as it is in ${quote(filename)}, which is read-only`, part, help);
  }

  refuse(message: string, part?: NodePart, help?: string): never {
    const place = nameSpan(part);
    const { source, filename } = textOf(place) ?? {};
    const path = [...this.path];
    const draft = {
      code: "kdl::cannot-save",
      message: atPath(path, message),
      path,
      labels: place && [place],
      help,
    };
    throw new KdlError(withSource(locate(source ?? "", [draft], filename), source), { source });
  }
}

/** The blocks that give a value, and the one that takes what is new in it or overrides a part of it. */
export class Blocks {
  private made: Block | undefined = undefined;

  /** `outer` is absent at the top, and for a value that no other block can add to. */
  constructor(
    private readonly saver: Saver,
    readonly all: readonly Block[],
    readonly skip: number,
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
    const { saver, all, skip, outer } = this;
    const last = all.at(-1)!;
    if (!saver.target || !(last instanceof KdlNode))
      return saver.refuse("cannot be saved, as every source is read-only");
    if (!outer) return saver.refuseReadOnly("cannot be changed", last);
    const parent = outer.home(true);
    // One block can give a value only once.
    const own = all.find((block) => ownerOf(block as KdlNode) === parent);
    if (own) return own;
    const node = new KdlNode(last.name, { type: last.type });
    for (const key of last.entries.filter(isArg).slice(0, skip)) node.addEntry(key.clone());
    parent.append(node);
    return node;
  }
}
