import { fail } from "../../diagnostics/error.js";
import { describe, quote, suggest } from "../wording.js";

const PLACES = [
  "arg",
  "args",
  "prop",
  "props",
  "child",
  "children",
  "multiple",
  "flatten",
  "name",
  "type",
  "span",
] as const;

/** Where a tag puts a field. */
export type Placement = (typeof PLACES)[number] | "skip";

/** A parsed struct tag. */
export interface Tag {
  text: string;
  name?: string | undefined;
  place?: Placement | undefined;
  aliases: readonly string[];
  /** Those of `aliases` whose use is a warning. */
  deprecatedAliases?: readonly string[] | undefined;
  omitempty?: boolean | undefined;
  /** With `"typed"`, a pair's value is written as the number, boolean or null that it spells. */
  pairs?: boolean | "typed" | undefined;
  childvalues?: boolean | undefined;
  format?: string | undefined;
  /** What follows `unwrap`: the name and place of the value inside the field's own node. */
  inner?: { name: string | undefined; place?: Placement | undefined } | undefined;
}

/** The tag of a type that was given none. */
export const NO_TAG: Tag = { text: "", aliases: [] };

/** Refuses a mistake in the definition of a type. */
export function invalidType(message: string, help?: string): never {
  return fail("kdl::invalid-type", message, help);
}

/** Refuses a tag. */
export function invalidTag(tag: Tag, reason: string, help?: string): never {
  return invalidType(`Invalid tag ${JSON.stringify(tag.text)}: ${reason}`, help);
}

/** Parses `name,option,option:value`. Single quotes protect commas. */
export function parseTag(text: string): Tag {
  if (typeof text !== "string") invalidType(`A tag is a string, not ${describe(text)}`);
  const tag: Tag = { text, aliases: [] };
  if (text === "-") return { ...tag, place: "skip" };
  const [name = "", ...options] = split(tag);
  if (name !== "") tag.name = unquote(name);
  for (const option of options) if (option !== "") addOption(tag, option);
  if (tag.inner && tag.place && tag.place !== "child" && tag.place !== "multiple") {
    invalidTag(tag, `${quote(tag.place)} must come after \`unwrap\``);
  }
  return tag;
}

function split(tag: Tag): string[] {
  const part = /(?:[^,':]*:)?'[^']*'(?=,|$)|[^,]*/y;
  const parts: string[] = [];
  for (; part.lastIndex <= tag.text.length; part.lastIndex++) {
    const [text] = part.exec(tag.text)!;
    if (/^(?:[\w-]+:)?'(?:[^']*$|.*[^']$)/s.test(text)) invalidTag(tag, "a quote is not closed");
    parts.push(text);
  }
  return parts;
}

function unquote(text: string): string {
  return text.startsWith("'") ? text.slice(1, -1) : text;
}

/** What the same thing is called in knus, kfl and kdl-go. */
const FOREIGN: Readonly<Record<string, string>> = {
  argument: "Use `arg`.",
  arguments: "Use `args`.",
  property: "Use `prop`.",
  properties: "Use `props`.",
  node_name: "Use `name`.",
  type_name: "Use `type`.",
  default: "Call `.default(value)` on the type.",
  optional: "Call `.optional()` on the type.",
  deprecated: "Call `.deprecated(advice)` on the type, or use `deprecated-alias:name`.",
  structure: "To keep comments, pass the old text to `marshal` as `base`.",
};

function addOption(tag: Tag, option: string): void {
  const colon = option.indexOf(":");
  const word = colon < 0 ? option : option.slice(0, colon);
  const value = colon < 0 ? undefined : unquote(option.slice(colon + 1));
  const place = PLACES.find((known) => known === option);
  if (place) return addPlace(tag, place);
  if (option === "omitempty" || option === "childvalues") {
    if (tag[option]) invalidTag(tag, `${quote(option)} is given twice`);
    tag[option] = true;
  } else if (option === "pairs" || option === "pairs:typed") {
    if (tag.pairs) invalidTag(tag, "`pairs` is given twice");
    tag.pairs = option === "pairs" || "typed";
  } else if (word === "unwrap") {
    if (tag.inner) invalidTag(tag, "`unwrap` is given twice");
    tag.inner = { name: value };
  } else if (word === "format" || word === "alias" || word === "deprecated-alias") {
    if (!value) invalidTag(tag, `${quote(word)} needs a value, as in \`${word}:x\``);
    if (word === "deprecated-alias")
      tag.deprecatedAliases = [...(tag.deprecatedAliases ?? []), value];
    if (word !== "format") tag.aliases = [...tag.aliases, value];
    else if (tag.format === undefined) tag.format = value;
    else invalidTag(tag, "`format` is given twice", "Put a layout with commas in single quotes.");
  } else {
    const known = [...PLACES, "omitempty", "pairs", "childvalues", "unwrap", "format:", "alias:"];
    const help = Object.hasOwn(FOREIGN, word) ? FOREIGN[word] : suggest(word, known);
    invalidTag(tag, `${quote(option)} is not a tag option`, help);
  }
}

function addPlace(tag: Tag, place: Placement): void {
  const holder = tag.inner ?? tag;
  const both = new Set([holder.place, place]);
  if (holder.place === undefined) holder.place = place;
  else if (both.has("child") && both.has("multiple")) holder.place = "multiple";
  else if (both.size === 1) invalidTag(tag, `${quote(place)} is given twice`);
  else invalidTag(tag, `${quote(place)} contradicts ${quote(holder.place)}`);
}
