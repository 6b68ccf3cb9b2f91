import { KdlNode, type KdlEntry } from "../../document/index.js";
import { draftOfField } from "../encode/structs.js";
import { writeValue } from "../encode/values.js";
import { isArg, listOf, viewOf, type NodePart } from "../view/parts.js";
import { joins } from "../view/precedence.js";
import { addEntry } from "./edits.js";
import type { StructSnapshot, Update } from "./structs.js";
import { emptyDraft, type Writer } from "./writer.js";

/** Changes the fields that are arguments. Each is known by its position, so it needs all those before it. */
export function patchArgs(writer: Writer, old: StructSnapshot, updates: readonly Update[]): void {
  const { layout, view } = old;
  if (!(view.block instanceof KdlNode)) return;
  const { encoder } = writer;
  const rest = updates.find(({ field }) => field === layout.restArgs);
  let args = updates.filter(({ field }) => field.place === "arg");
  if (!view.isLocal) {
    args = args.map((update) =>
      changeInPlace(writer, old, update) ? { ...update, changed: false } : update,
    );
    const restNeedsHome = rest?.changed && (joins(rest.field) || !writablePart(writer, old, rest));
    if (!restNeedsHome && !args.some(({ changed }) => changed)) return;
    removeTrailing(writer, old, args);
  }
  const node = view.home(true) as KdlNode;
  const entries = viewOf(node, view.keyArgCount).entries.filter(isArg);
  const hasMore = rest?.changed
    ? draftOfField(encoder, rest.field, rest.value, emptyDraft(node)).args.length > 0
    : entries.length > args.length;
  const last = hasMore
    ? args.length - 1
    : args.findLastIndex(({ value, changed }, at) => (changed ? value !== undefined : entries[at]));
  args.forEach(({ field, path, value, changed }, at) => {
    const entry = entries[at];
    const given = listOf(old.slotParts[field.index]).at(-1);
    if (at <= last && !entry && !changed && given && writer.isInOverlay(given))
      writer.at(path, () =>
        writer.refuseReadOnly("cannot be copied before a later argument", given),
      );
    if (at > last) entry?.remove();
    else if (!entry) addEntry(node, writeValue(encoder, field.plan, value));
    else if (changed) writer.setEntry(field.plan, entry, writeValue(encoder, field.plan, value));
  });
}

/** The part of a field that takes effect, if that can be edited. */
function writablePart(
  writer: Writer,
  old: StructSnapshot,
  { field }: Update,
): NodePart | undefined {
  const last = listOf(old.slotParts[field.index]).at(-1);
  return last && writer.isWritable(last) ? last : undefined;
}

/** Changes an argument in whichever block has it, and says whether that was possible. */
function changeInPlace(writer: Writer, old: StructSnapshot, update: Update): boolean {
  const { field, value, changed } = update;
  const entry = changed && value !== undefined && writablePart(writer, old, update);
  if (entry)
    writer.setEntry(field.plan, entry as KdlEntry, writeValue(writer.encoder, field.plan, value));
  return Boolean(entry);
}

/** Removes the last arguments from every block, if the value no longer has them. */
function removeTrailing(
  writer: Writer,
  { layout, slotParts }: StructSnapshot,
  args: readonly Update[],
): void {
  if (layout.restArgs && slotParts[layout.restArgs.index]) return;
  const kept = args.findLastIndex(({ value }) => value !== undefined) + 1;
  for (const { field, path, changed } of args.slice(kept).toReversed())
    if (changed) writer.at(path, () => writer.removeAll(listOf(slotParts[field.index])));
}
