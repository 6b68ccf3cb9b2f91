import { KdlNode, type KdlEntry } from "../../document/index.js";
import { writeValue } from "../encode/values.js";
import { isArg, viewOf } from "../view/parts.js";
import { joins } from "../view/precedence.js";
import { addEntry } from "./edits.js";
import type { StructEditor, Update } from "./structs.js";

/** Changes the fields that are arguments. Each is known by its position, so it needs all those before it. */
export function patchArgs(struct: StructEditor, updates: readonly Update[]): void {
  const { layout, view } = struct;
  if (!(view.block instanceof KdlNode)) return;
  const { writer } = view;
  const encode = ({ field, value }: Update) => writeValue(writer.encoder, field.plan, value);
  const effective = ({ field }: Update) => struct.partsOf(field).at(-1) as KdlEntry | undefined;
  const rest = updates.find(({ field }) => field === layout.restArgs);
  let args = updates.filter(({ field }) => field.place === "arg");
  if (!view.isLocal) {
    // An argument is changed in whichever block has it, if that is writable.
    args = args.map((arg) => {
      const old = effective(arg);
      if (!old || !arg.changed || arg.value === undefined) return arg;
      if (!writer.isWritable(old)) {
        writer.at(arg.path, () => writer.checkOverride(arg.field.plan, old));
        return arg;
      }
      writer.setEntry(arg.field.plan, old, encode(arg));
      return { ...arg, changed: false };
    });
    const lastOfRest = rest && effective(rest);
    const restNeedsHome =
      rest?.changed && (joins(rest.field) || !lastOfRest || !writer.isWritable(lastOfRest));
    if (!restNeedsHome && !args.some(({ changed }) => changed)) return;
    // The last arguments are removed from every block, if the value does not have them.
    const gone = lastOfRest ? [] : args.slice(args.findLastIndex(isGiven) + 1);
    for (const { field, path, changed } of gone.toReversed())
      if (changed) writer.at(path, () => writer.removeAll(struct.partsOf(field)));
  }
  const node = view.home(true) as KdlNode;
  const entries = viewOf(node, view.keyArgCount).entries.filter(isArg);
  const hasMore = rest?.changed
    ? struct.draft(rest.field, rest.value).args.length > 0
    : entries.length > args.length;
  const last = args.findLastIndex(
    (arg, at) => hasMore || (arg.changed ? isGiven(arg) : entries[at]),
  );
  args.forEach((arg, at) => {
    const [entry, old] = [entries[at], effective(arg)];
    if (at > last) entry?.remove();
    else if (!entry && !arg.changed && old && writer.isInOverlay(old))
      writer.at(arg.path, () =>
        writer.refuseReadOnly("cannot be copied before a later argument", old),
      );
    else if (!entry) addEntry(node, encode(arg));
    else if (arg.changed) writer.setEntry(arg.field.plan, entry, encode(arg));
  });
}

function isGiven({ value }: Update): boolean {
  return value !== undefined;
}
