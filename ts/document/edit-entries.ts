import { fail } from "../diagnostics/error.js";
import { spellValue, styleOf, type ValueStyle } from "../text/spelling/index.js";
import type { Value } from "../wasm/records.js";
import { fitSlot } from "./fit.js";
import { FRESH, type Home } from "./home.js";
import { breakAfter, breakBefore, continuationLike, indentOf } from "./lines.js";
import { type Item, NOWHERE, Slot } from "./model.js";
import type { KdlName } from "./name.js";
import { checkAnnotation, unglue } from "./nginx.js";
import { hasContent, LINE_BREAK, trimSpaces } from "./pieces.js";
import { printSlot } from "./print.js";
import { indexOf, linkSlot, slotAt, unlinkSlot } from "./slots.js";
import { nameInType, normalize, spellNew, valueFor, withType } from "./spell.js";
import { planSlot, type Step } from "./translate.js";

/** How an entry is written, and its type annotation. */
export interface EntryOptions extends ValueStyle {
  /** The type annotation. An entry that exists keeps its own unless one is given. */
  type?: string | KdlName | undefined;
}

const PLAIN: ValueStyle = {};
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
function habitOf(slot: Slot, value: Value): ValueStyle {
  const style = { ...slot.style, ...styleOf(slot.valueText, slot.value) };
  // `0x10` shows no case, and KDL 1 has no bare strings, so what was asked for still holds.
  if (slot.style?.uppercase) style.uppercase = true;
  if (style.quote === "multiline" && !String(value).includes("\n")) style.quote = "quoted";
  if (style.quote === "quoted" && slot.home.version === 1 && slot.valueText.includes("\n")) {
    style.quote = "multiline";
  }
  return style;
}

/** A detached entry, spelt for a home. */
export function createSlot(
  home: Home,
  key: string | KdlName | undefined,
  value: Value,
  options?: EntryOptions,
  suggested = PLAIN,
): Slot {
  const slot = new Slot(home);
  slot.style = blend(suggested, options);
  slot.valueText =
    slot.style === PLAIN ? spellValue(value, home.version) : valueFor(value, home, slot.style, "");
  slot.value = normalize(value);
  if (key !== undefined) {
    [slot.key, slot.keyText] = spellNew(key, home);
    slot.equals = "=";
  }
  if (options?.type !== undefined) setType(slot, options.type);
  return slot;
}

/** Changes a value, and keeps as much of its spelling as suits the new one. */
export function setValue(slot: Slot, value: Value, options?: EntryOptions): void {
  const { home, owner } = slot;
  const habit = habitOf(slot, typeof value === "string" ? value : null);
  const style = blend(habit, options);
  let text = valueFor(value, home, style, "");
  if (options?.type !== undefined) setType(slot, options.type);
  const isSame = Object.is(normalize(value), slot.value);
  if (isSame && text === valueFor(value, home, habit, "") && !isRestyled(slot, options)) return;
  if (owner && LINE_BREAK.test(text)) {
    makeRoom(owner);
    text = valueFor(value, home, style, indentOf(owner));
  }
  slot.value = normalize(value);
  slot.valueText = text;
  slot.style = style;
  slot.valueStart = NOWHERE;
  if (!owner) return;
  owner.views = undefined;
  unglue(owner, slot);
}

function isRestyled(slot: Slot, options: ValueStyle | undefined): boolean {
  const { quote } = styleOf(slot.valueText, slot.value);
  return quote !== undefined && options?.quote !== undefined && options.quote !== quote;
}

/** Takes a node out of a shared line before it gains lines of its own. */
function makeRoom(item: Item): void {
  breakBefore(item);
  if (item.list?.owner) breakAfter(item.list, item);
}

/** Sets or removes the type annotation of a node or an entry. */
export function setType(part: Item | Slot, type: string | KdlName | undefined): void {
  if (type === part.type) return;
  checkAnnotation(type, part.home);
  const { version } = part.home;
  const old = part.typeText === "" ? "" : nameInType(part.typeText, version);
  const [name, text] = type === undefined ? [] : spellNew(type, part.home, old);
  part.type = name;
  part.typeText = withType(part.typeText, text, version);
  part.typeStart = part.typeEnd = NOWHERE;
}

/** Renames a property. */
export function setKey(slot: Slot, key: string | KdlName): void {
  if (slot.key === undefined) fail("kdl::invalid-edit", "An argument has no key to change");
  if (key === slot.key) return;
  const spelt = spellNew(key, slot.home, slot.keyText);
  const { owner, next } = slot;
  unlinkSlot(slot);
  [slot.key, slot.keyText] = spelt;
  slot.keyEnd = NOWHERE;
  if (owner) linkSlot(owner, slot, next);
}

/** Refuses a position that is not a whole number from 0 to `most`. */
export function checkIndex(index: number, most: number, what: string): void {
  if (Number.isInteger(index) && index >= 0 && index <= most) return;
  fail("kdl::invalid-edit", `${what} must be from 0 to ${most}, not ${String(index)}`);
}

/** Adds an argument at a position among the arguments, written like the one beside it. */
export function insertArg(item: Item, index: number, value: Value, options?: EntryOptions): void {
  const { args } = indexOf(item);
  checkIndex(index, args.length, "The position of a new argument");
  const neighbour = args[index - 1] ?? args[index];
  const slot = createSlot(item.home, undefined, value, options, suggestion(neighbour, value));
  insertSlot(item, slot, args[index] ?? (index > 0 ? args[index - 1]!.next : item.firstSlot));
}

/** Sets the property that decides a key's value, or adds one after all other entries. */
export function setProp(
  item: Item,
  key: string | KdlName,
  value: Value,
  options?: EntryOptions,
): void {
  const existing = slotAt(item, spellNew(key, item.home)[0]);
  if (existing) return setValue(existing, value, options);
  const neighbour = item.lastSlot?.key === undefined ? undefined : item.lastSlot;
  const { quote } = suggestion(neighbour, value);
  const slot = createSlot(item.home, key, value, options, quote ? { quote } : PLAIN);
  if (neighbour && /^ *= *$/.test(neighbour.equals) && neighbour.home === item.home) {
    slot.equals = neighbour.equals;
  }
  insertSlot(item, slot, undefined);
}

/** A value that code wrote has no habits but those that it was given. */
function suggestion(neighbour: Slot | undefined, value: Value): ValueStyle {
  if (!neighbour || neighbour.style === PLAIN) return PLAIN;
  // A fragment in a fresh node may yet be respelt for the document that takes it.
  if (neighbour.home !== neighbour.owner!.home) return PLAIN;
  return neighbour.style ?? habitOf(neighbour, typeof value === "string" ? value : null);
}

/** Moves an entry into a node before `next`, or last. */
export function insertSlot(item: Item, slot: Slot, next: Slot | undefined): void {
  if (slot === next || (slot.owner === item && slot.next === next)) return;
  const steps: Step[] = [];
  planSlot(slot, item.home, steps);
  const from = slot.owner ? indentOf(slot.owner) : "";
  removeSlot(slot);
  for (const step of steps) step();
  if (LINE_BREAK.test(slot.leading + printSlot(slot))) makeRoom(item);
  const { version, newline } = item.home;
  fitSlot(slot, item.home, { version, newline, from, to: indentOf(item) });
  const neighbour = (next ? next.previous : item.lastSlot) ?? next;
  if (slot.leading === "") {
    slot.leading = (neighbour && continuationLike(neighbour.leading, item)) ?? " ";
  } else if (!/^[ \t]/.test(slot.leading)) slot.leading = ` ${slot.leading}`;
  if (next?.leading === "") {
    // Only after the `=` of relaxed syntax, which the first entry touches.
    if (slot.leading === " ") slot.leading = "";
    next.leading = " ";
  }
  linkSlot(item, slot, next);
  unglue(item, slot);
}

/** Takes an entry out. Comments and slashdashed entries before it stay in the node. */
export function removeSlot(slot: Slot): void {
  const { owner, leading, previous, next } = slot;
  if (!owner) return;
  if (owner.home === FRESH) {
    // In a fresh node, only a fragment has anything before it, and that is its own.
    slot.leading = leading.slice(1);
    return unlinkSlot(slot);
  }
  if (hasContent(leading)) {
    const kept = trimSpaces(leading);
    const following = next ? next.leading : owner.rest + owner.beforeBlock + owner.tail;
    // After a continuation, the indentation stays for whatever comes next on that line.
    const isIndented = LINE_BREAK.test(kept.slice(-1)) && (following !== "" || kept.endsWith("\r"));
    if (!next) owner.rest = (isIndented ? leading : kept) + owner.rest;
    else next.leading = isIndented ? leading + next.leading.trimStart() : kept + next.leading;
  } else if (next && !previous && !hasContent(next.leading)) next.leading = leading;
  slot.leading = "";
  unlinkSlot(slot);
  unglue(owner, previous);
}
