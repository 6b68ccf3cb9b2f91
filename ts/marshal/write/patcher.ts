import { KdlNode, type KdlEntry } from "../../document/index.js";
import { FAILED } from "../decode/decoder.js";
import { readNode } from "../decode/nodes.js";
import { isEntry, type View, type NodePart } from "../view/parts.js";
import { readValue } from "../decode/values.js";
import { sameEntries } from "../encode/compare.js";
import { NodeDraft, type EntryDraft } from "../encode/draft.js";
import type { Encoder } from "../encode/encoder.js";
import { writeNode } from "../encode/nodes.js";
import { writeValue } from "../encode/values.js";
import { bytesFormat, durationFormat } from "../formats/index.js";
import type { Plan } from "../plan/plan.js";
import { checkChoice } from "../plan/settings.js";
import type { MarshalOptions } from "../types/options.js";
import type { OldReader } from "./old-values.js";

/** Knows the nodes that the objects of a loaded value were read from. */
export interface Origins {
  /** Whether the value being written is the very object that was loaded. */
  readonly isLoadedValue: boolean;
  /** The index of each node that one of these items was read from, and the index of that item. */
  pairs(nodes: readonly KdlNode[], items: readonly unknown[]): [index: number, at: number][];
}

/**
 * The state of one write-back. Two values count as equal when they would be written the same, so
 * the old text is read and written again for each comparison. That holds for any class or transform.
 */
export class Patcher {
  constructor(
    readonly decoder: OldReader,
    readonly encoder: Encoder,
    private readonly onRemove: MarshalOptions["onRemove"],
    readonly origins?: Origins,
  ) {
    checkChoice("onRemove", onRemove, ["delete", "keep-comments", "disable"]);
  }

  /** Takes a part out of the data, in the way that `onRemove` asks. */
  remove(part: NodePart): void {
    if (isEntry(part)) part.remove();
    else if (this.onRemove === "disable") part.disable();
    else part.remove(this.onRemove === "keep-comments" ? { comments: "keep" } : undefined);
  }

  /** The same, but a property takes along those of its key that it overrode. */
  removeWithOverridden(part: NodePart): void {
    if (isEntry(part) && part.key !== undefined) part.node?.removeProp(part.key);
    else this.remove(part);
  }

  /** Whether a reading of the old text meets a part that no field takes. */
  meetsUnknown(read: () => unknown): boolean {
    const before = this.decoder.unknowns;
    read();
    return this.decoder.unknowns > before;
  }

  /** Reads a part of the old text and writes it afresh. Undefined if either fails. */
  rewritten<T>(read: () => unknown, write: (value: unknown) => T): T | undefined {
    const value = this.read(read);
    return value === FAILED ? undefined : this.encoder.attempt(() => write(value));
  }

  /** Reads a part of the old text, and forgets what is wrong with it. */
  read(read: () => unknown): unknown {
    const value = read();
    this.decoder.problems.length = 0;
    return value;
  }

  /** A value as a node that starts out with this name. */
  draft(plan: Plan, value: unknown, name: string, valueNamesNode: boolean): NodeDraft {
    const draft = new NodeDraft(name, 0);
    writeNode(this.encoder, plan, value, draft, valueNamesNode);
    return draft;
  }

  /** What `draft` gives for the value that a node now holds. */
  oldDraft(
    plan: Plan,
    node: KdlNode,
    keyArgCount: number,
    name: string,
    valueNamesNode: boolean,
  ): NodeDraft | undefined {
    return this.rewritten(
      () => readNode(this.decoder, plan, node, keyArgCount, valueNamesNode),
      (value) => this.draft(plan, value, name, valueNamesNode),
    );
  }

  /** The cell for the value that an entry now holds. */
  oldEntry(plan: Plan, entry: KdlEntry): EntryDraft | undefined {
    return this.rewritten(
      () => readValue(this.decoder, plan, entry),
      (value) => writeValue(this.encoder, plan, value, entry.key),
    );
  }

  /** Changes an entry, and keeps as much of the way that it was written as still reads right. */
  set(plan: Plan, entry: KdlEntry, cell: EntryDraft): void {
    const { kind } = plan.spec.core;
    let { value } = cell;
    if (typeof value === "string" && kind === "bytes" && entry.type === "base64") {
      value = bytesFormat("base64").write(bytesFormat(plan.format).read(value));
    } else if (typeof value === "string" && kind === "duration" && !plan.format) {
      if (typeof entry.value === "number") value = inSeconds(value) ?? value;
    }
    entry.setValue(value, { decimal: cell.decimal, type: cell.type });
    if (entry.type === cell.type || plan.scalar) return;
    const now = this.oldEntry(plan, entry);
    if (!now || !sameEntries({ ...now, key: cell.key }, cell)) entry.setType(undefined);
  }
}

function inSeconds(duration: string): number | undefined {
  const milliseconds = durationFormat().read(duration);
  return Number.isSafeInteger(milliseconds) && Math.abs(milliseconds) < 1e15
    ? milliseconds / 1000
    : undefined;
}

/** An empty draft that is like the node or document of a body. */
export function modelOf({ block }: View): NodeDraft {
  return block instanceof KdlNode ? new NodeDraft(block.name, 0) : new NodeDraft("", -1);
}
