// The values that constraints suggest, for an entry or for a node whose name the author picks.
import { cached } from "../../schema/cache.js";
import { namedColors } from "../../schema/color-names.js";
import { choicesOf, mergeChoices } from "../../schema/expected.js";
import type { Choice, Constraints, Shortcut } from "../../schema/model.js";
import { withAlternatives } from "../entry-rules.js";
import { isDeclaration, mentionsIn, mentionsInOtherFiles } from "../navigation/mentions.js";
import type { Request, SchemaRequest } from "./site.js";

/** A value to offer. See `Candidate` for the fields. */
export interface SuggestedValue extends Choice {
  detail?: string | undefined;
  partial?: boolean | undefined;
}

/** Choices, declared names, examples, keys, colour names and paths, in that order. */
export function suggestedValues(
  site: SchemaRequest,
  rules: readonly Constraints[],
): SuggestedValue[] {
  const all = rules.flatMap(withAlternatives);
  const has = (hint: Constraints["hint"]): boolean => all.some((rule) => rule.hint === hint);
  const shortcut = all.find((rule) => rule.shortcut)?.shortcut;
  if (shortcut) site.incomplete = true;
  return mergeChoices([
    ...rules.flatMap(choicesOf),
    ...declaredNames(
      site,
      all.flatMap(({ refersTo }) => refersTo ?? []),
    ),
    ...all.flatMap(({ examples = [] }) => examples.map((value) => ({ value }))),
    ...(shortcut ? shortcuts(shortcut, site.typed) : []),
    ...(has("color") ? Array.from(namedColors(), ([value, detail]) => ({ value, detail })) : []),
    ...(has("include") ? paths(site) : has("path") ? paths(site, /./) : []),
  ]);
}

/** The names of these kinds that the config declares. */
export function declaredNames(site: SchemaRequest, kinds: readonly string[]): SuggestedValue[] {
  if (kinds.length === 0) return [];
  const others = mentionsInOtherFiles(site.options).flatMap(({ mentions }) => mentions);
  return [...mentionsIn(site.tree, site.schema), ...others.filter(({ local }) => !local)]
    .filter((one) => isDeclaration(one) && kinds.includes(one.kind))
    .map(({ name, kind }) => ({ value: name, detail: kind }));
}

/** niri has thousands of key names, and the list is asked for again at each letter. */
const MAX_KEYS = 200;

const keysOf = /* @__PURE__ */ cached((shortcut: Shortcut) =>
  shortcut.keys().map((name) => ({ name, lower: name.toLowerCase() })),
);

/** Keeps the modifiers that are typed already, and adds another or a key. */
function shortcuts(shortcut: Shortcut, typed: string): SuggestedValue[] {
  const { separator, modifiers } = shortcut;
  const prefix = typed.slice(0, typed.lastIndexOf(separator) + 1);
  const unused = new Map(modifiers.map((one) => [String(one.value).toLowerCase(), one]));
  for (const word of prefix.toLowerCase().split(separator)) unused.delete(word);
  const word = typed.slice(prefix.length).toLowerCase();
  const all = keysOf(shortcut);
  const matching = all.length > MAX_KEYS ? all.filter(({ lower }) => lower.includes(word)) : all;
  const keys = new Set([...matching.filter(({ lower }) => lower.startsWith(word)), ...matching]);
  return [
    ...Array.from(unused.values(), (modifier) => ({
      ...modifier,
      value: prefix + String(modifier.value) + separator,
      detail: "modifier",
      partial: true,
    })),
    ...[...keys].slice(0, MAX_KEYS).map(({ name }) => ({ value: prefix + name, detail: "key" })),
  ];
}

/** The subfolders and matching files of the folder typed so far. Hidden ones only after a dot. */
export function paths(request: Request, files = /\.kdl$/i): SuggestedValue[] {
  const { typed, options } = request;
  if (!options.listFolder) return [];
  request.incomplete = true;
  const folder = typed.slice(0, typed.lastIndexOf("/") + 1);
  return options
    .listFolder(folder)
    .filter((name) => !name.startsWith(".") || typed[folder.length] === ".")
    .filter((name) => name.endsWith("/") || files.test(name))
    .map((name) => ({ value: folder + name, partial: name.endsWith("/") }));
}
