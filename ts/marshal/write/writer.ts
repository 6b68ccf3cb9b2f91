import { quote, type Path } from "../../diagnostics/wording.js";
import type { KdlEntry, KdlNode } from "../../document/index.js";
import type { Version } from "../../syntax/version.js";
import { FAILED } from "../decode/decoder.js";
import { readValue } from "../decode/values.js";
import { sameEntries } from "../encode/compare.js";
import { NodeDraft, type EntryDraft } from "../encode/draft.js";
import { writeNode } from "../encode/nodes.js";
import { writeValue } from "../encode/values.js";
import { bytesFormat, durationFormat } from "../formats/index.js";
import type { Plan } from "../plan/plan.js";
import { checkChoice } from "../plan/settings.js";
import type { MarshalOptions } from "../types/options.js";
import { mainDocument, type Layers } from "../view/layers.js";
import { Merger } from "../view/merger.js";
import { isEntry, isNode, loneArg, viewOf, type Block, type NodePart } from "../view/parts.js";
import { optionsFor } from "./edits.js";
import { NewValueEncoder, OldValueDecoder } from "./old-values.js";

/** Knows the nodes that the objects of a loaded value were read from. */
export interface Origins {
  /** Whether the value being written is the very object that was loaded. */
  readonly isLoadedValue: boolean;
  /** Notes that the objects in `copy` stand for those at the same paths in `value`. */
  noteCopy(value: unknown, copy: unknown): void;
  /** The index of each node that one of these items was read from, and the index of that item. */
  pairs(nodes: readonly KdlNode[], items: readonly unknown[]): [index: number, at: number][];
}

/** What `save` adds to the options of `marshal`. */
export interface SaveContext {
  origins?: Origins | undefined;
  /**
   * For `set`: only the value at this path is edited. With `pins`, it is written even where the
   * layers give it already, as a default or from a read-only file.
   */
  focus?: { path: Path; pins: boolean } | undefined;
  /** Says why the files cannot hold the value at a path. A single text can hold any. */
  refuse(path: Path, reason: string, part?: NodePart, help?: string): never;
}

/**
 * The state of one pass of edits to some layers: the one text of `marshal` with `base`, or the files
 * of a config. To learn whether a part must change, it reads the part and encodes the old and the
 * new value alike. That works for any class or transform.
 */
export class Writer {
  readonly merger: Merger;
  readonly decoder: OldValueDecoder;
  readonly encoder: NewValueEncoder;
  /** The path of the value being edited, with the indexes that items had when they were read. */
  readonly path: (string | number)[] = [];

  constructor(
    readonly layers: Layers,
    version: Version,
    private readonly options: MarshalOptions,
    readonly save?: SaveContext,
  ) {
    checkChoice("onRemove", options.onRemove, ["delete", "keep-comments", "disable"]);
    this.merger = new Merger(layers);
    this.decoder = OldValueDecoder.of(mainDocument(layers), options, this.merger);
    this.encoder = new NewValueEncoder(options, version, this.decoder, save?.origins);
  }

  /** Runs `edit` with some more keys on the path. */
  at<T>(keys: Path, edit: () => T): T {
    this.path.push(...keys);
    const result = edit();
    this.path.length -= keys.length;
    return result;
  }

  /** Whether the value at `path` is only on the way to the focus. */
  get isAboveFocus(): boolean {
    return this.path.length < (this.save?.focus?.path.length ?? 0);
  }

  /** Whether the value at `path` is edited even if the layers give it already. */
  get isForced(): boolean {
    return this.isAboveFocus || this.save?.focus?.pins === true;
  }

  /** Whether the part at a key must be edited. Without a focus, that is when it `differs`. */
  mustEdit(key: string | number | undefined, isGiven: boolean, differs: () => boolean): boolean {
    if (!this.isAboveFocus) return (isGiven && this.isForced) || differs();
    return key === undefined || String(key) === String(this.save!.focus!.path[this.path.length]);
  }

  isWritable(part: NodePart | Block): boolean {
    return this.layers.ownerOf(part).readonlyReason === undefined;
  }

  /** Whether something is in the last writable source, or in a writable file that it includes. */
  isInTarget(part: NodePart | Block): boolean {
    return this.isWritable(part) && this.layers.ownerOf(part).layer === this.targetLayer;
  }

  /** Whether something is in a layer after the last writable one, so that no edit can override it. */
  isAfterTarget(part: NodePart | Block): boolean {
    return this.layers.ownerOf(part).layer > this.targetLayer;
  }

  private get targetLayer(): number {
    const { layers } = this;
    return layers.target ? layers.ownerOf(layers.target).layer : -1;
  }

  /** Refuses the value at `path`. */
  refuse(reason: string, part?: NodePart, help?: string): never {
    return this.save!.refuse(this.path, reason, part, help);
  }

  /** Refuses the value at `path` because of a part that cannot be edited. */
  refuseReadOnly(what: string, part: NodePart, help?: string): never {
    const { filename, readonlyReason, overlay } = this.layers.ownerOf(part);
    const name = overlay?.nameAt(this.path) ?? filename;
    const reason = `${what}, as it is in ${quote(name)}, which is ${readonlyReason}`;
    return this.refuse(reason, part, help);
  }

  /** Refuses to override a read-only part if no writable file comes after it, or an overlay's values would be copied. */
  checkOverride(plan: Plan, part: NodePart): void {
    const isOverlay = this.isInOverlay(part);
    const help = isOverlay
      ? "Use `set`, which writes only what it is given."
      : "No file that can be written counts after it.";
    const isSingle =
      plan.kind === "flag" ||
      (plan.isScalar && (plan.kind !== "any" || (isNode(part) && loneArg(viewOf(part, 0)))));
    const copiesNothing = isSingle || (this.isForced && !this.isAboveFocus);
    if (this.isAfterTarget(part) || (isOverlay && !copiesNothing))
      this.refuseReadOnly("cannot be changed", part, help);
  }

  isInOverlay(part: NodePart | Block): boolean {
    return this.layers.ownerOf(part).overlay !== undefined;
  }

  /** Removes a writable part, in the way that `onRemove` asks. */
  remove(part: NodePart): void {
    const { onRemove } = this.options;
    if (isEntry(part)) part.remove();
    else if (onRemove === "disable") part.disable();
    else part.remove(onRemove === "keep-comments" ? { comments: "keep" } : undefined);
  }

  /** Removes the parts of a value, and earlier properties of the same keys. Refuses a read-only one. */
  removeAll(parts: readonly NodePart[]): void {
    const readOnly = parts.find((part) => !this.isWritable(part));
    if (readOnly) this.refuseReadOnly("cannot be removed", readOnly);
    for (const part of parts) {
      if (isEntry(part) && part.key !== undefined) part.node?.removeProp(part.key);
      else this.remove(part);
    }
  }

  /** Reads a part of the old text and encodes its value. Undefined if either fails. */
  reencode<T>(read: () => unknown, write: (value: unknown) => T): T | undefined {
    const value = this.read(read);
    return value === FAILED ? undefined : this.encoder.attempt(() => write(value));
  }

  /** Reads a part of the old text, and forgets what is wrong with it. */
  read(read: () => unknown): unknown {
    const value = read();
    this.decoder.problems.length = 0;
    return value;
  }

  /** Encodes a value as a node that starts out with this name. */
  draft(plan: Plan, value: unknown, name: string, valueNamesNode: boolean): NodeDraft {
    const draft = new NodeDraft(name, 0);
    writeNode(this.encoder, plan, value, draft, valueNamesNode);
    return draft;
  }

  /** Changes an entry, and keeps as much of its spelling as still reads right. */
  setEntry(plan: Plan, entry: KdlEntry, draft: EntryDraft): void {
    const { kind } = plan.spec.core;
    let { value } = draft;
    if (typeof value === "string" && kind === "bytes" && entry.type === "base64") {
      value = bytesFormat("base64").write(bytesFormat(plan.format).read(value));
    } else if (typeof value === "string" && kind === "duration" && !plan.format) {
      if (typeof entry.value === "number") value = inSeconds(value) ?? value;
    }
    entry.setValue(value, optionsFor(draft, entry));
    if (entry.type === draft.type || plan.scalar) return;
    const read = (): unknown => readValue(this.decoder, plan, entry);
    const now = this.reencode(read, (held) => writeValue(this.encoder, plan, held, draft.key));
    if (!now || !sameEntries(now, draft)) entry.setType(undefined);
  }
}

function inSeconds(duration: string): number | undefined {
  const milliseconds = durationFormat().read(duration);
  return Number.isSafeInteger(milliseconds) && Math.abs(milliseconds) < 1e15
    ? milliseconds / 1000
    : undefined;
}
