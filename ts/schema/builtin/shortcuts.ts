/* Key combinations, such as `Mod+Shift+T` or `Ctrl a`: parsing, comparing and correcting them. */
import { closest } from "../../diagnostics/suggest.js";
import { quote } from "../../diagnostics/wording.js";
import type { Constraints, Explanation, Shortcut } from "../model.js";

/** How an app writes key combinations. */
export interface ShortcutGrammar extends Shortcut {
  /** The modifiers and, last, the key, as the app splits them. */
  split(text: string): string[];
  /** Further names of modifiers, in lower case, each with the usual name. */
  aliases?: ReadonlyMap<string, string>;
  /** The usual name of a key, or `undefined` if the app has no such key. */
  keyName(name: string): string | undefined;
}

/** Names that different programs have for one key or modifier, with a space between the sets. */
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

function modifierName(grammar: ShortcutGrammar, name: string): string | undefined {
  const lower = name.toLowerCase();
  const found = grammar.modifiers.find(({ value }) => (value as string).toLowerCase() === lower);
  return (found?.value as string | undefined) ?? grammar.aliases?.get(lower);
}

/** The usual names of a combination's modifiers, sorted, and then of its key, if it is valid. */
export function parseShortcut(grammar: ShortcutGrammar, text: string): string[] | undefined {
  const parts = grammar.split(text);
  const key = grammar.keyName(parts.pop() ?? "");
  const modifiers = new Set(parts.map((part) => modifierName(grammar, part)));
  if (key === undefined || modifiers.has(undefined)) return undefined;
  return [...[...(modifiers as Set<string>)].toSorted(), key];
}

/** The constraints of a combination. `refusal` gives a reason to refuse one that is well formed. */
export function shortcutRule(
  grammar: ShortcutGrammar,
  refusal?: (parts: readonly string[]) => string | undefined,
): Constraints {
  const accepts = (text: string): boolean => {
    const parts = parseShortcut(grammar, text);
    return parts !== undefined && refusal?.(parts) === undefined;
  };
  const explain = (text: string): Explanation => {
    const parts = parseShortcut(grammar, text);
    if (parts) return { reason: refusal?.(parts) };
    const found = text.length > MAX_CORRECTED ? {} : corrected(grammar, text);
    return found.correction === undefined || accepts(found.correction) ? found : {};
  };
  return { shortcut: grammar, syntax: { accepts, explain } };
}

/** Reads a combination with any usual separator, and replaces each name that the app lacks. */
function corrected(grammar: ShortcutGrammar, text: string): Explanation {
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
