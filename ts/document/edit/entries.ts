import { fail } from "../../diagnostics/error.js";
import { NEWLINE, trimSpaces } from "../../syntax/characters.js";
import { styleOf, type ValueStyle } from "../../syntax/spelling/style.js";
import type { Value } from "../../syntax/value.js";
import { checkStyle, spellValue } from "../../text/spell.js";
import { checkAnnotation, spaceBeforeComment } from "../dialect/nginx.js";
import type { KdlName } from "../dialect/name.js";
import { nameInType, normalize, spellNew, spellValueFor, withType } from "../dialect/spell.js";
import { planEntry } from "../dialect/translate.js";
import { continuationLike, giveOwnLine } from "../layout/breaks.js";
import { fitEntry } from "../layout/fit.js";
import { FRESH, type SourceContext } from "../tree/context.js";
import { parseValue } from "../tree/fragment.js";
import { indentOf } from "../tree/lines.js";
import { linkEntry, reindex, unlinkEntry } from "../tree/links.js";
import { ARGUMENTS, countOf, entryAt } from "../tree/lookup.js";
import { Changed, EntryData, type NodeData, type PartData } from "../tree/model.js";
import { printEntry } from "../tree/print.js";
import { hasContent } from "../tree/tokens.js";
import { putComment, hasLineComment, takeComment } from "./entry-lines.js";

/** How an entry is written, and its type annotation. */
export interface EntryOptions extends ValueStyle {
  /** The type annotation. An entry that exists keeps its own unless one is given. */
  type?: string | KdlName | undefined;
}

/** The style of a value that code wrote with no options. */
export const PLAIN: ValueStyle = {};
const STYLE_KEYS = ["quote", "radix", "decimal", "uppercase", "digits", "group"] as const;

/** Merges the caller's choices into an inherited style. The caller's take precedence. */
function mergeStyles(suggested: ValueStyle, chosen: ValueStyle | undefined): ValueStyle {
  if (chosen === undefined) return suggested;
  checkStyle(chosen);
  // Padding, grouping and case do not carry over to another radix.
  const keeps = chosen.radix === undefined || chosen.radix === suggested.radix;
  const style: Record<string, unknown> = keeps ? { ...suggested } : { quote: suggested.quote };
  for (const key of STYLE_KEYS) if (chosen[key] !== undefined) style[key] = chosen[key];
  return style;
}

/** The style of an entry, as far as it carries over to `value`. */
function keptStyle(entry: EntryData, value: Value): ValueStyle {
  const shown = styleOf(entry.valueText, entry.value);
  const style = entry.style ? Object.assign({}, entry.style, shown) : shown;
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
  entry.style = mergeStyles(suggested, options);
  entry.valueText =
    entry.style === PLAIN
      ? spellValue(value, context.version)
      : spellValueFor(value, context, entry.style, "");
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
  const kept = keptStyle(entry, typeof value === "string" ? value : null);
  const style = mergeStyles(kept, options);
  let text = spellValueFor(value, context, style, "");
  if (options?.type !== undefined) setType(entry, options.type);
  const isSame = Object.is(normalize(value), entry.value);
  if (isSame && text === spellValueFor(value, context, kept, "") && !isRestyled(entry, options))
    return;
  if (owner && NEWLINE.test(text)) {
    giveOwnLine(owner);
    text = spellValueFor(value, context, style, indentOf(owner));
  }
  replaceValue(entry, normalize(value), text, style);
}

/** Changes a value to the one that some KDL text spells, and keeps that text if the version can. */
export function setSpelling(entry: EntryData, text: string): void {
  const { context, owner } = entry;
  const parsed = parseValue(text, context);
  planEntry(parsed, context)?.();
  if (owner && NEWLINE.test(parsed.valueText)) giveOwnLine(owner);
  fitEntry(parsed, context, "", owner ? indentOf(owner) : "");
  replaceValue(entry, parsed.value, parsed.valueText, styleOf(parsed.valueText, parsed.value));
}

function replaceValue(entry: EntryData, value: Value, text: string, style: ValueStyle): void {
  entry.value = value;
  entry.valueText = text;
  entry.style = style;
  entry.changed |= Changed.Value;
  if (!entry.owner) return;
  entry.owner.values = undefined;
  spaceBeforeComment(entry.owner, entry);
}

function isRestyled(entry: EntryData, options: ValueStyle | undefined): boolean {
  const { quote } = styleOf(entry.valueText, entry.value);
  return quote !== undefined && options?.quote !== undefined && options.quote !== quote;
}

/** Sets or removes the type annotation of a node or an entry. */
export function setType(part: PartData, type: string | KdlName | undefined): void {
  if (type === part.type) return;
  checkAnnotation(type, part.context);
  const { version } = part.context;
  const old = part.typeText === "" ? "" : nameInType(part.typeText, version);
  const [name, text] = type === undefined ? [] : spellNew(type, part.context, old);
  part.type = name;
  part.typeText = withType(part.typeText, text, version);
  part.changed |= Changed.Type;
}

/** Renames a property. */
export function setKey(entry: EntryData, key: string | KdlName): void {
  if (entry.key === undefined) fail("kdl::invalid-edit", "An argument has no key to change");
  if (key === entry.key) return;
  const spelt = spellNew(key, entry.context, entry.keyText);
  reindex(entry.owner, entry, () => ([entry.key, entry.keyText] = spelt));
  entry.changed |= Changed.Name;
  if (entry.owner) entry.owner.values = undefined;
}

/** Renames a node. */
export function setName(node: NodeData, name: string | KdlName): void {
  if (name === node.name) return;
  const spelt = spellNew(name, node.context, node.nameText);
  reindex(node.list, node, () => ([node.name, node.nameText] = spelt));
  node.changed |= Changed.Name;
  spaceBeforeComment(node, undefined);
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
  checkIndex(index, countOf(node, ARGUMENTS), "The position of a new argument");
  const [previous, next] = [entryAt(node, index - 1), entryAt(node, index)];
  const style = styleBeside(previous ?? next, value);
  const entry = createEntry(node.context, undefined, value, options, style);
  insertEntry(node, entry, next ?? (previous ? previous.next : node.first));
}

/** Sets the last property with a key, or adds one after all other entries. */
export function setProp(
  node: NodeData,
  key: string | KdlName,
  value: Value,
  options?: EntryOptions,
): void {
  const existing = entryAt(node, typeof key === "string" ? key : spellNew(key, node.context)[0]);
  if (existing) return setValue(existing, value, options);
  const neighbour = node.last?.key === undefined ? undefined : node.last;
  const { quote } = styleBeside(neighbour, value);
  const entry = createEntry(node.context, key, value, options, quote ? { quote } : PLAIN);
  if (neighbour && /^ *= *$/.test(neighbour.equals) && neighbour.context === node.context) {
    entry.equals = neighbour.equals;
  }
  insertEntry(node, entry, undefined);
}

/** The style that a new value inherits: a parsed neighbour's spelling, or the options that a built one was given. */
function styleBeside(neighbour: EntryData | undefined, value: Value): ValueStyle {
  if (!neighbour || neighbour.style === PLAIN) return PLAIN;
  // A fragment in a fresh node may yet be respelt for the document that takes it.
  if (neighbour.context !== neighbour.owner!.context) return PLAIN;
  return neighbour.style ?? keptStyle(neighbour, typeof value === "string" ? value : null);
}

/** Moves an entry into a node before `next`, or last. */
export function insertEntry(node: NodeData, entry: EntryData, next: EntryData | undefined): void {
  if (entry === next || (entry.owner === node && entry.next === next)) return;
  const { context } = node;
  const respell = planEntry(entry, context);
  const from = entry.owner ? indentOf(entry.owner) : "";
  const ownComment = entry.owner === node && hasOwnLine(entry) ? takeComment(node, entry) : "";
  removeEntry(entry);
  respell?.();
  if (NEWLINE.test(entry.leading + printEntry(entry))) giveOwnLine(node);
  fitEntry(entry, context, from, indentOf(node));
  const previous = next ? next.previous : node.last;
  if (entry.leading === "") {
    // Joining the line before would come between an entry and its comment.
    const followsNext = next && (!previous || hasLineComment(node, previous));
    const like = (other?: EntryData) => other && continuationLike(other.leading, node);
    entry.leading = like(followsNext ? next : undefined) ?? like(previous) ?? " ";
  } else if (!/^[ \t]/.test(entry.leading)) entry.leading = ` ${entry.leading}`;
  if (next?.leading === "") {
    // Only after the `=` of relaxed syntax, which the first entry touches.
    if (entry.leading === " ") entry.leading = "";
    next.leading = " ";
  }
  const previousComment = hasOwnLine(entry, node) ? takeComment(node, previous) : "";
  linkEntry(node, entry, next);
  spaceBeforeComment(node, entry);
  putComment(node, previous, previousComment);
  putComment(node, entry, ownComment);
}

/** Whether an entry starts a line. In a fresh node, such layout is a fragment's and is left alone. */
function hasOwnLine({ leading, owner }: EntryData, node = owner!): boolean {
  return node.context !== FRESH && continuationLike(leading, node) !== undefined;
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
  // The comment of an entry with its own line keeps that line, or it would describe another entry.
  const leavesComment = hasOwnLine(entry) && hasLineComment(owner, entry);
  if (leavesComment && !next && owner.rest + owner.beforeBlock === "")
    owner.tail = owner.tail.trimStart();
  if (leavesComment || hasContent(leading)) {
    const kept = trimSpaces(leading);
    const following = next ? next.leading : owner.rest + owner.beforeBlock + owner.tail;
    // After a continuation, the indentation stays for whatever comes next on that line.
    const isIndented = NEWLINE.test(kept.slice(-1)) && (following !== "" || kept.endsWith("\r"));
    if (!next) owner.rest = (isIndented ? leading : kept) + owner.rest;
    else next.leading = isIndented ? leading + next.leading.trimStart() : kept + next.leading;
  } else if (next && !previous && !hasContent(next.leading)) next.leading = leading;
  entry.leading = "";
  unlinkEntry(entry);
  spaceBeforeComment(owner, previous);
}
