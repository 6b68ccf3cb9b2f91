/* Key combinations, such as `Mod+Shift+T` or `Ctrl a`: parsing, comparing and correcting them. */
import { closest } from "../../diagnostics/suggest.js";
import { quote } from "../../diagnostics/wording.js";
import { cached } from "../cache.js";
import type { Constraints, StringProblem, Shortcut } from "../model.js";

/** How an app writes key combinations. */
export interface ShortcutGrammar extends Shortcut {
  /** Rewrites a text so that only `separator` stands between its parts. */
  normalize(text: string): string;
  /** Further names of modifiers, in lower case, each with the usual name. */
  aliases?: Record<string, string>;
  /** The usual name of a key, or `undefined` if the app has no such key. */
  keyName(name: string): string | undefined;
}

/** Names that different programs have for one key or modifier, with `~` between them. */
const SYNONYMS = String.raw`Return~Enter~CR~Ret Escape~Esc Delete~Del Insert~Ins BackSpace~BS~Bksp
Page_Up~PageUp~PgUp~Prior Page_Down~PageDown~PgDn~PgDown~Next Print~PrintScreen~PrtSc~PrtScr
Space~Spacebar Up~ArrowUp Down~ArrowDown Left~ArrowLeft Right~ArrowRight Caps_Lock~CapsLock~Caps
comma~, period~.~Dot semicolon~; colon~: slash~/ backslash~\ minus~-~Dash~Hyphen plus~+ equal~=~Equals
bracketleft~[~LeftBracket bracketright~]~RightBracket braceleft~{ braceright~} parenleft~( parenright~)
apostrophe~'~Quote quotedbl~" grave~${"`"}~Backtick question~? exclam~! asterisk~*~Star underscore~_
less~< greater~> bar~|~Pipe at~@ numbersign~#~Hash dollar~$ percent~% ampersand~& asciicircum~^
Ctrl~Control~Ctl~C Alt~Option~Opt~Mod1~M Super~Win~Cmd~Command~Meta~Logo~Mod4 Shift~S`;

/** The most characters in a text that is worth correcting. */
const MAX_CORRECTED = 80;

/** A valid combination. */
export interface Keystroke {
  /** A bit for each of the grammar's modifiers, by its index. */
  modifiers: number;
  /** The usual name of the key. */
  key: string;
}

/** The index of each modifier, by its usual name and by each of its names in lower case. */
const modifierIndices = /* @__PURE__ */ cached(({ modifiers, aliases = {} }: ShortcutGrammar) => {
  const indices = new Map<string, number>();
  for (const [index, { value }] of modifiers.entries())
    indices.set(value as string, index).set((value as string).toLowerCase(), index);
  for (const [alias, name] of Object.entries(aliases)) indices.set(alias, indices.get(name)!);
  return indices;
});

/** The usual name of a modifier, or `undefined` if the app has no such modifier. */
export function modifierName(grammar: ShortcutGrammar, name: string): string | undefined {
  const index = modifierIndices(grammar).get(name.toLowerCase());
  return index === undefined ? undefined : (grammar.modifiers[index]!.value as string);
}

/** Reads a combination, if it is valid. */
export function parseShortcut(grammar: ShortcutGrammar, written: string): Keystroke | undefined {
  const text = /\s/.test(written) ? grammar.normalize(written) : written;
  const indices = modifierIndices(grammar);
  let modifiers = 0;
  let start = 0;
  for (let end; (end = text.indexOf(grammar.separator, start)) >= 0; start = end + 1) {
    const name = text.slice(start, end);
    const index = indices.get(name) ?? indices.get(name.toLowerCase());
    if (index === undefined) return undefined;
    modifiers |= 1 << index;
  }
  const key = grammar.keyName(text.slice(start));
  return key === undefined ? undefined : { modifiers, key };
}

/** A text that is equal for all the spellings of one combination. */
export function shortcutIdentity(grammar: ShortcutGrammar, text: string): string {
  const stroke = parseShortcut(grammar, text);
  return stroke ? `${stroke.modifiers} ${stroke.key}` : `? ${text}`;
}

/** The constraints of a combination. `refusal` gives a reason to refuse one that is well formed. */
export function shortcutRule(
  grammar: ShortcutGrammar,
  refusal?: (stroke: Keystroke) => string | undefined,
): Constraints {
  const accepts = (text: string): boolean => {
    const stroke = parseShortcut(grammar, text);
    return stroke !== undefined && refusal?.(stroke) === undefined;
  };
  const explain = (text: string): StringProblem => {
    const stroke = parseShortcut(grammar, text);
    if (stroke) return { reason: refusal?.(stroke) };
    const found = text.length > MAX_CORRECTED ? {} : corrected(grammar, text);
    return found.correction === undefined || accepts(found.correction) ? found : {};
  };
  return { shortcut: grammar, syntax: { accepts, explain } };
}

/** Reads a combination with any usual separator, and replaces each name that the app lacks. */
function corrected(grammar: ShortcutGrammar, text: string): StringProblem {
  const known = grammar.modifiers.map(({ value }) => value as string);
  const parts: string[] = [];
  let key = text.trim();
  for (let found; (found = /^(\w+)\s*[\s+-]\s*(?=\S)/.exec(key));) {
    const modifier = nearest(found[1]!, (name) => modifierName(grammar, name), known);
    if (modifier === undefined) return {};
    parts.push(modifier);
    key = key.slice(found[0].length);
  }
  const name = nearest(key, grammar.keyName, grammar.keys());
  if (name !== undefined) return { correction: [...parts, name].join(grammar.separator) };
  return parts.length > 0 ? { reason: `There is no key ${quote(key)}.` } : {};
}

/** A name as it is if it is valid, or else a valid synonym, or else the nearest in spelling. */
function nearest(
  name: string,
  usualName: (name: string) => string | undefined,
  known: readonly string[],
): string | undefined {
  if (usualName(name) !== undefined) return name;
  const lower = name.toLowerCase();
  const synonyms = SYNONYMS.split(/\s/)
    .map((set) => set.split("~"))
    .find((set) => set.some((one) => one.toLowerCase() === lower));
  return synonyms?.map(usualName).find((one) => one !== undefined) ?? closest(name, known);
}
