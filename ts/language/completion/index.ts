import type { Span } from "../../diagnostics/diagnostic.js";
import { builtinSchemaNames } from "../../schema/builtin/names.js";
import { openerAt } from "../../syntax/quotes.js";
import { nameText } from "../../syntax/spelling/names.js";
import { valueText } from "../../syntax/spelling/values.js";
import type { Version } from "../../syntax/version.js";
import { type LanguageOptions, schemaIn } from "../options.js";
import { indexAt } from "../outline/find.js";
import { outline } from "../outline/index.js";
import type { Outline } from "../outline/model.js";
import { versionOf } from "../version.js";
import type { Candidate } from "./candidate.js";
import { keysInFile, nodesInFile, typesInFile, valuesInFile } from "./from-file.js";
import { fromSchema } from "./from-schema.js";
import { type Site, siteAt } from "./site.js";

/** One thing that could be typed. */
export interface Completion {
  label: string;
  kind: "node" | "property" | "value" | "type";
  /** What to put in place of the span, spelt for the text's version. */
  text: string;
  /**
   * A fuller insertion in place of `text`, with the cursor between its two parts. A line feed in
   * it stands for a new line at the node's indentation, and a tab for one level more.
   */
  template?: { before: string; after: string };
  /** What to match the typed word against. It starts with a quote or a `#` only if that word does. */
  filterText: string;
  /** A few words on what it takes. */
  detail?: string;
  description?: string;
  deprecated?: boolean;
}

/** The completions at a cursor, likeliest first, and the span that each replaces. */
export interface Completions extends Span {
  items: Completion[];
  /** Whether some were left out, so that the editor should ask again as the word grows. */
  incomplete: boolean;
}

const MAX_ITEMS = 500;

/**
 * What could be typed at an offset: what the schema allows there and the text has not used up, or
 * else the names and values of the text itself. The editor filters them by the typed word.
 */
export function complete(text: string, offset: number, options: LanguageOptions = {}): Completions {
  const tree = outline(text, options);
  const site = siteAt(tree, offset);
  if (!site) return { start: offset, end: offset, items: [], incomplete: false };
  const schema = schemaIn(options);
  let candidates =
    forDirective(site) ?? (schema && fromSchema(tree, site, schema)) ?? fromFile(tree, site);

  const style = styleAt(tree, site, options);
  const incomplete = candidates.length > MAX_ITEMS;
  if (incomplete) {
    const typed = text.slice(site.start + style.opener.length, offset).toLowerCase();
    const wordOf = (one: Candidate): string => String("name" in one ? one.name : one.value);
    candidates = candidates.filter((one) => wordOf(one).toLowerCase().includes(typed));
    candidates = candidates.slice(0, MAX_ITEMS);
  }
  const items = new Map<string, Completion>();
  for (const candidate of candidates) {
    const item = spell(candidate, site, style);
    if (item && !items.has(item.text)) items.set(item.text, item);
  }
  return { start: site.start, end: site.end, items: [...items.values()], incomplete };
}

function forDirective({ role, node, block, position }: Site): Candidate[] | undefined {
  if (role !== "entry" || block || node!.name !== "kdl-schema" || !node!.slashdashed)
    return undefined;
  const names = position === 0 ? [...builtinSchemaNames, "none"] : [];
  return names.map((value) => ({ kind: "value", value }));
}

function fromFile(tree: Outline, site: Site): Candidate[] {
  switch (site.role) {
    case "node":
      return nodesInFile(tree, site, true);
    case "entry":
      return [...valuesInFile(tree, site), ...keysInFile(tree, site)];
    case "key":
      return keysInFile(tree, site);
    case "value":
      return valuesInFile(tree, site);
    case "type":
      return typesInFile(tree, site);
  }
}

/** How the text around a site is written. */
interface Style {
  version: Version;
  /** The quote or `#` that the typed word starts with. */
  opener: string;
  /** Whether strings go without quotes where they can. */
  bare: boolean;
  /** What must follow a new node. */
  terminator: string;
}

function styleAt(tree: Outline, site: Site, options: LanguageOptions): Style {
  const { text, tokens } = tree;
  const version = versionAround(tree, site, options);
  const typed = text.slice(site.start, site.end);
  const opener = openerAt(typed)?.text ?? (typed.startsWith("#") ? "#" : "");
  const bare =
    version === 2 &&
    opener === "" &&
    tokens.some(
      ({ kind, start }) => kind === "string" && start !== site.start && !openerAt(text, start),
    );
  const next = tokens[indexAt(tokens, site.end - 1) + 1];
  const beforeBrace = next?.kind === "punctuation" && text[next.start] === "}";
  return { version, opener, bare, terminator: beforeBrace ? ";" : "" };
}

/** A half-typed value is a bare word, which alone would make KDL 2 of a KDL 1 text. */
function versionAround({ text, version }: Outline, site: Site, options: LanguageOptions): Version {
  if (site.role === "node") return version;
  const filler = site.role === "type" || site.role === "key" ? "_" : "0";
  return versionOf(text.slice(0, site.start) + filler + text.slice(site.end), options);
}

function spell(candidate: Candidate, site: Site, style: Style): Completion | undefined {
  const { version, opener } = style;
  let label: string;
  let word: string;
  if (candidate.kind === "value") {
    const { value } = candidate;
    const isString = typeof value === "string";
    if (opener.endsWith('"') && !isString) return undefined;
    if (version === 1 && typeof value === "number" && !Number.isFinite(value)) return undefined;
    label = valueText(value, version, style.bare ? { quote: "bare" } : undefined);
    word = isString ? value : label.replace("#", "");
  } else {
    if (opener !== "" && site.role === "entry") return undefined;
    // Where the version is only a guess, a name that is bare in both is right in either.
    label = nameText(candidate.name, "both");
    word = candidate.name;
  }
  const item: Completion = { label, kind: candidate.kind, text: label, filterText: opener + word };
  if (candidate.kind === "property" && site.role === "entry") item.text += "=";
  if (candidate.kind === "node" && !site.node?.entries.length && !site.node?.blocks.length) {
    finishNode(item, candidate.goesOnWith, style.terminator);
  }
  if (candidate.detail) item.detail = candidate.detail;
  if (candidate.description) item.description = candidate.description;
  if (candidate.deprecated) item.deprecated = true;
  return item;
}

function finishNode(
  item: Completion,
  rest: "entries" | "block" | undefined,
  terminator: string,
): void {
  const name = item.text;
  if (rest === "entries") item.template = { before: `${name} `, after: terminator };
  else if (rest === undefined) item.text += terminator;
  else if (terminator) item.template = { before: `${name} { `, after: " };" };
  else item.template = { before: `${name} {\n\t`, after: "\n}" };
}
