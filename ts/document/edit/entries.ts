import { fail } from "../../diagnostics/error.js";
import { spellValue } from "../../text/spell.js";
import { styleOf, type ValueStyle } from "../../syntax/spelling/style.js";
import type { Value } from "../../syntax/value.js";
import { fitEntry } from "../layout/fit.js";
import { FRESH, type SourceContext } from "../tree/context.js";
import { breakAfter, breakBefore, continuationLike, indentOf } from "../layout/lines.js";
import { type NodeData, NO_OFFSET, EntryData } from "../tree/model.js";
import type { KdlName } from "../name.js";
import { checkAnnotation, spaceBeforeComment } from "../dialect/nginx.js";
import { hasContent, LINE_BREAK, trimSpaces } from "../layout/pieces.js";
import { printEntry } from "../tree/print.js";
import { indexOf, linkEntry, entryAt, unlinkEntry } from "../tree/entries.js";
import { nameInType, normalize, spellNew, valueFor, withType } from "../dialect/spell.js";
import { planEntry, type PendingChange } from "../dialect/translate.js";

/** How an entry is written, and its type annotation. */
export interface EntryOptions extends ValueStyle {
  /** The type annotation. An entry that exists keeps its own unless one is given. */
  type?: string | KdlName | undefined;
}

/** The style of a value that code wrote with no options. */
export const PLAIN: ValueStyle = {};
const STYLE_KEYS = ["quote", "radix", "decimal", "uppercase", "digits", "group"] as const;

/** A style that something else suggests, with the caller's choices laid over it. */
function blend(suggested: ValueStyle, chosen: ValueStyle | undefined): ValueStyle {
  if (chosen === undefined) return suggested;
  spellValue(null, 2, chosen);
  // What suits one base or a decimal says nothing of another.
  const keeps = chosen.radix === undefined || chosen.radix === suggested.radix;
  const style: Record<string, unknown> = keeps ? { ...suggested } : { quote: suggested.quote };
  for (const key of STYLE_KEYS) if (chosen[key] !== undefined) style[key] = chosen[key];
  return style;
}

/** The style of an entry, as far as it carries over to `value`. */
function keptStyle(entry: EntryData, value: Value): ValueStyle {
  const style = { ...entry.style, ...styleOf(entry.valueText, entry.value) };
  // `0x10` shows no case, and KDL 1 has no bare strings, so what was asked for still holds.
  if (entry.style?.uppercase) style.uppercase = true;
  if (style.quote === "multiline" && !String(value).includes("\n")) style.quote = "quoted";
  if (style.quote === "quoted" && entry.context.version === 1 && entry.valueText.includes("\n")) {
    style.quote = "multiline";
  }
  return style;
}

/** A detached entry, spelt for a context. */
export function createEntry(
  context: SourceContext,
  key: string | KdlName | undefined,
  value: Value,
  options?: EntryOptions,
  suggested = PLAIN,
): EntryData {
  const entry = new EntryData(context);
  entry.style = blend(suggested, options);
  entry.valueText =
    entry.style === PLAIN
      ? spellValue(value, context.version)
      : valueFor(value, context, entry.style, "");
  entry.value = normalize(value);
  if (key !== undefined) {
    [entry.key, entry.keyText] = spellNew(key, context);
    entry.equals = "=";
  }
  if (options?.type !== undefined) setType(entry, options.type);
  return entry;
}

/** Changes a value, and keeps as much of its spelling as suits the new one. */
export function setValue(entry: EntryData, value: Value, options?: EntryOptions): void {
  const { context, owner } = entry;
  const habit = keptStyle(entry, typeof value === "string" ? value : null);
  const style = blend(habit, options);
  let text = valueFor(value, context, style, "");
  if (options?.type !== undefined) setType(entry, options.type);
  const isSame = Object.is(normalize(value), entry.value);
  if (isSame && text === valueFor(value, context, habit, "") && !isRestyled(entry, options)) return;
  if (owner && LINE_BREAK.test(text)) {
    makeRoom(owner);
    text = valueFor(value, context, style, indentOf(owner));
  }
  entry.value = normalize(value);
  entry.valueText = text;
  entry.style = style;
  entry.valueStart = NO_OFFSET;
  if (!owner) return;
  owner.views = undefined;
  spaceBeforeComment(owner, entry);
}

function isRestyled(entry: EntryData, options: ValueStyle | undefined): boolean {
  const { quote } = styleOf(entry.valueText, entry.value);
  return quote !== undefined && options?.quote !== undefined && options.quote !== quote;
}

/** Takes a node out of a shared line before it gains lines of its own. */
function makeRoom(node: NodeData): void {
  breakBefore(node);
  if (node.list?.owner) breakAfter(node.list, node);
}

/** Sets or removes the type annotation of a node or an entry. */
export function setType(part: NodeData | EntryData, type: string | KdlName | undefined): void {
  if (type === part.type) return;
  checkAnnotation(type, part.context);
  const { version } = part.context;
  const old = part.typeText === "" ? "" : nameInType(part.typeText, version);
  const [name, text] = type === undefined ? [] : spellNew(type, part.context, old);
  part.type = name;
  part.typeText = withType(part.typeText, text, version);
  part.typeStart = part.typeEnd = NO_OFFSET;
}

/** Renames a property. */
export function setKey(entry: EntryData, key: string | KdlName): void {
  if (entry.key === undefined) fail("kdl::invalid-edit", "An argument has no key to change");
  if (key === entry.key) return;
  const spelt = spellNew(key, entry.context, entry.keyText);
  const { owner, next } = entry;
  unlinkEntry(entry);
  [entry.key, entry.keyText] = spelt;
  entry.keyEnd = NO_OFFSET;
  if (owner) linkEntry(owner, entry, next);
}

/** Refuses a position that is not a whole number from 0 to `most`. */
export function checkIndex(index: number, most: number, what: string): void {
  if (Number.isInteger(index) && index >= 0 && index <= most) return;
  fail("kdl::invalid-edit", `${what} must be from 0 to ${most}, not ${String(index)}`);
}

/** Adds an argument at a position among the arguments, written like the one beside it. */
export function insertArg(
  node: NodeData,
  index: number,
  value: Value,
  options?: EntryOptions,
): void {
  const { args } = indexOf(node);
  checkIndex(index, args.length, "The position of a new argument");
  const neighbour = args[index - 1] ?? args[index];
  const entry = createEntry(node.context, undefined, value, options, suggestion(neighbour, value));
  insertEntry(node, entry, args[index] ?? (index > 0 ? args[index - 1]!.next : node.firstEntry));
}

/** Sets the property that decides a key's value, or adds one after all other entries. */
export function setProp(
  node: NodeData,
  key: string | KdlName,
  value: Value,
  options?: EntryOptions,
): void {
  const existing = entryAt(node, spellNew(key, node.context)[0]);
  if (existing) return setValue(existing, value, options);
  const neighbour = node.lastEntry?.key === undefined ? undefined : node.lastEntry;
  const { quote } = suggestion(neighbour, value);
  const entry = createEntry(node.context, key, value, options, quote ? { quote } : PLAIN);
  if (neighbour && /^ *= *$/.test(neighbour.equals) && neighbour.context === node.context) {
    entry.equals = neighbour.equals;
  }
  insertEntry(node, entry, undefined);
}

/** A value that code wrote has no habits but those that it was given. */
function suggestion(neighbour: EntryData | undefined, value: Value): ValueStyle {
  if (!neighbour || neighbour.style === PLAIN) return PLAIN;
  // A fragment in a fresh node may yet be respelt for the document that takes it.
  if (neighbour.context !== neighbour.owner!.context) return PLAIN;
  return neighbour.style ?? keptStyle(neighbour, typeof value === "string" ? value : null);
}

/** Moves an entry into a node before `next`, or last. */
export function insertEntry(node: NodeData, entry: EntryData, next: EntryData | undefined): void {
  if (entry === next || (entry.owner === node && entry.next === next)) return;
  const changes: PendingChange[] = [];
  planEntry(entry, node.context, changes);
  const from = entry.owner ? indentOf(entry.owner) : "";
  removeEntry(entry);
  for (const change of changes) change();
  if (LINE_BREAK.test(entry.leading + printEntry(entry))) makeRoom(node);
  const { version, newline } = node.context;
  fitEntry(entry, node.context, { version, newline, from, to: indentOf(node) });
  const neighbour = (next ? next.previous : node.lastEntry) ?? next;
  if (entry.leading === "") {
    entry.leading = (neighbour && continuationLike(neighbour.leading, node)) ?? " ";
  } else if (!/^[ \t]/.test(entry.leading)) entry.leading = ` ${entry.leading}`;
  if (next?.leading === "") {
    // Only after the `=` of relaxed syntax, which the first entry touches.
    if (entry.leading === " ") entry.leading = "";
    next.leading = " ";
  }
  linkEntry(node, entry, next);
  spaceBeforeComment(node, entry);
}

/** Takes an entry out. Comments and slashdashed entries before it stay in the node. */
export function removeEntry(entry: EntryData): void {
  const { owner, leading, previous, next } = entry;
  if (!owner) return;
  if (owner.context === FRESH) {
    // In a fresh node, only a fragment has anything before it, and that is its own.
    entry.leading = leading.slice(1);
    return unlinkEntry(entry);
  }
  if (hasContent(leading)) {
    const kept = trimSpaces(leading);
    const following = next ? next.leading : owner.rest + owner.beforeBlock + owner.tail;
    // After a continuation, the indentation stays for whatever comes next on that line.
    const isIndented = LINE_BREAK.test(kept.slice(-1)) && (following !== "" || kept.endsWith("\r"));
    if (!next) owner.rest = (isIndented ? leading : kept) + owner.rest;
    else next.leading = isIndented ? leading + next.leading.trimStart() : kept + next.leading;
  } else if (next && !previous && !hasContent(next.leading)) next.leading = leading;
  entry.leading = "";
  unlinkEntry(entry);
  spaceBeforeComment(owner, previous);
}
