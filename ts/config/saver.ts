import { KdlError } from "../diagnostics/error.js";
import { withSource } from "../diagnostics/hidden-source.js";
import { locate } from "../diagnostics/locate.js";
import { atPath, quote, type Path } from "../diagnostics/wording.js";
import { filePath } from "../marshal/decode/file-path.js";
import type { NodePart } from "../marshal/view/parts.js";
import { nameSpan, textOf, type PartSpan } from "../marshal/view/spans.js";
import type { Patcher } from "../marshal/write/patcher.js";
import type { Config } from "./config.js";
import type { ConfigFile, FileSet } from "./files.js";
import type { Block } from "./given.js";
import type { Merger } from "./merge.js";

/** The state of one round of `save`, which edits its own copy of each file. */
export class Saver {
  readonly files: FileSet;
  /** The last writable source, which takes what is new. */
  readonly target: ConfigFile | undefined;
  /** The way to the value at hand, with the indexes that items had when they were loaded. */
  readonly path: (string | number)[] = [];
  /** The way to the first value that was found to have changed. */
  firstChange: Path = [];

  constructor(
    readonly patcher: Patcher,
    readonly merger: Merger,
    private readonly loaded: Config,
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
    const { readonly } = this.loaded.files.files.get(filename)!;
    const why = readonly ? "read-only" : "included more than once";
    return this.refuse(`${what}, as it is in ${quote(filename)}, which is ${why}`, part, help);
  }

  refuse(message: string, part?: NodePart, help?: string): never {
    return refuseValue(this.loaded, this.path, message, nameSpan(part), help);
  }
}

/** Says why the value at a path cannot be saved. */
export function refuseValue(
  loaded: Config,
  path: Path,
  reason: string,
  place: PartSpan | undefined,
  help?: string,
): never {
  const { source, filename } = textOf(place) ?? {};
  const message = atPath(filePath(loaded.trace, path), reason);
  const draft = {
    code: "kdl::cannot-save",
    message,
    path: [...path],
    labels: place && [place],
    help,
  };
  throw new KdlError(withSource(locate(source ?? "", [draft], filename), source), { source });
}
