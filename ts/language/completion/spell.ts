// Writes a candidate in the version and style of the text around it.
import { openerAt } from "../../syntax/quotes.js";
import { nameText } from "../../syntax/spelling/names.js";
import { valueText } from "../../syntax/spelling/values.js";
import type { Version } from "../../syntax/version.js";
import type { LanguageOptions } from "../options.js";
import { indexAt } from "../outline/find.js";
import type { Outline } from "../outline/model.js";
import { deprecationNote } from "../rule-summary.js";
import { versionOf } from "../version.js";
import type { Candidate } from "./candidate.js";
import type { Site } from "./site.js";
import { type SnippetStyle, snippetAfterName, STOP } from "./snippet.js";

/** One thing that could be typed. */
export interface Completion {
  label: string;
  kind: "node" | "property" | "value" | "type";
  /** What to put in place of the span, spelt for the text's version. */
  text: string;
  /**
   * A fuller insertion in place of `text`, with the cursor between its two parts. A line feed in
   * it stands for a new line at the node's indentation, and a tab for one level more. `stops` are
   * the offsets in `after` of further places to fill in.
   */
  template?: { before: string; after: string; stops?: number[] };
  /** What to match the typed word against. It starts with a quote or a `#` only if that word does. */
  filterText: string;
  /** A few words on what it takes. */
  detail?: string;
  description?: string;
  deprecated?: boolean;
  /** Whether it is only the start of a word, as a folder or a modifier key is. */
  partial?: boolean;
}

/** How the text around a site is written. */
export interface Style extends SnippetStyle {
  version: Version;
  /** The quote or `#` that the typed word starts with. */
  opener: string;
}

/** The style for completions at a site. */
export function styleAt(tree: Outline, site: Site, options: LanguageOptions): Style {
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
  const inline = next?.kind === "punctuation" && text[next.start] === "}";
  return { version, opener, bare, inline };
}

/** Detects the version without the half-typed value, a bare word that would suggest KDL 2. */
function versionAround({ text, version }: Outline, site: Site, options: LanguageOptions): Version {
  if (site.role === "node") return version;
  const filler = site.role === "type" || site.role === "key" ? "_" : "0";
  return versionOf(text.slice(0, site.start) + filler + text.slice(site.end), options);
}

/** The completion for a candidate, or `undefined` if it cannot be written at the site. */
export function spell(candidate: Candidate, site: Site, style: Style): Completion | undefined {
  const { version, opener } = style;
  const { kind, detail, partial, deprecated } = candidate;
  let label: string;
  let word: string;
  if (candidate.kind === "value") {
    const { value, decimal } = candidate;
    const isString = typeof value === "string";
    if (opener.endsWith('"') && !isString) return undefined;
    if (version === 1 && typeof value === "number" && !Number.isFinite(value)) return undefined;
    label = valueText(value, version, { quote: style.bare ? "bare" : "quoted", decimal });
    word = isString ? value : label.replace("#", "");
  } else {
    if (opener !== "" && site.role === "entry") return undefined;
    // Where the version is only a guess, a name that is bare in both is right in either.
    label = nameText(candidate.name, "both");
    word = candidate.name;
    if (candidate.kind === "node" && candidate.annotation !== undefined)
      label = `(${nameText(candidate.annotation, "both")})${label}`;
  }
  const item: Completion = { label, kind, text: label, filterText: opener + word };
  if (partial) {
    item.partial = true;
    if (label.endsWith('"')) item.template = { before: label.slice(0, -1), after: '"' };
  } else if (kind === "property" && site.role === "entry") item.text += "=";
  else if (candidate.kind === "node" && !site.node?.entries.length && !site.node?.blocks.length) {
    const rest = candidate.rule ? snippetAfterName(candidate.rule, style) : "";
    const terminator = style.inline ? ";" : "";
    if (rest === "") item.text += terminator;
    else item.template = templateOf(label + rest + terminator);
  }
  const description = [deprecationNote(deprecated), candidate.description].filter(Boolean);
  if (detail) item.detail = detail;
  if (description.length > 0) item.description = description.join("\n\n");
  if (deprecated !== undefined) item.deprecated = true;
  return item;
}

function templateOf(snippet: string): NonNullable<Completion["template"]> {
  const [before = "", ...rest] = snippet.split(STOP);
  let offset = 0;
  const stops = rest.slice(0, -1).map((part) => (offset += part.length));
  return { before, after: rest.join(""), ...(stops.length > 0 && { stops }) };
}
