import type { Span } from "../../diagnostics/diagnostic.js";
import { builtinSchemaNames } from "../../schema/builtin/names.js";
import { nearestRulesAt } from "../../schema/lookup.js";
import { type LanguageOptions, schemaIn } from "../options.js";
import { outline } from "../outline/index.js";
import { pathTo } from "../outline/schema-tree.js";
import { type Candidate, wordOf } from "./candidate.js";
import { fromFile } from "./from-file.js";
import { fromSchema } from "./from-schema.js";
import { type Request, siteAt } from "./site.js";
import { type Completion, spell, styleAt } from "./spell.js";
import { acceptable } from "./trial.js";
import { paths } from "./values.js";

export type { Completion } from "./spell.js";

/** The completions at a cursor, likeliest first, and the span that each replaces. */
export interface Completions extends Span {
  items: Completion[];
  /** Whether the editor should ask again as the word grows: the list was cut, or is of paths or keys. */
  incomplete: boolean;
}

const MAX_ITEMS = 500;

/**
 * What could be typed at an offset: what the schema would accept there, or else the names and
 * values of the text itself. The editor filters them by the typed word.
 */
export function complete(text: string, offset: number, options: LanguageOptions = {}): Completions {
  const tree = outline(text, options);
  const site = siteAt(tree, offset);
  if (!site) return { start: offset, end: offset, items: [], incomplete: false };
  const style = styleAt(tree, site, options);
  const typed = text.slice(site.start + style.opener.length, offset);
  const request: Request = { ...site, tree, options, typed, incomplete: false };

  const items = new Map<string, Completion>();
  for (const candidate of candidatesFor(request)) {
    const item = spell(candidate, site, style);
    if (!item) continue;
    const first = items.get(item.label + item.kind);
    if (!first) items.set(item.label + item.kind, item);
    else if (item.description) first.description ??= item.description;
  }
  const { start, end, incomplete } = request;
  return { start, end, items: [...items.values()], incomplete };
}

function candidatesFor(request: Request): Candidate[] {
  const { tree, node, block, options } = request;
  const schema = schemaIn(options);
  const isDirective = !block && node?.name === "kdl-schema" && node.slashdashed;
  if (isDirective && request.role === "entry") return limited(request, schemaNames(request));
  if (schema) {
    const site = Object.assign(request, { schema });
    const parentRules = nearestRulesAt(schema, pathTo(tree, block?.owner, node), tree.text.length);
    const found = fromSchema(site, parentRules);
    if (found) return acceptable(site, parentRules, limited(request, found));
  }
  return limited(request, fromFile(request));
}

/** Cuts a long list down to the first candidates that hold the typed word. */
function limited(request: Request, candidates: Candidate[]): Candidate[] {
  if (candidates.length <= MAX_ITEMS) return candidates;
  request.incomplete = true;
  const typed = request.typed.toLowerCase();
  return candidates.filter((one) => wordOf(one).toLowerCase().includes(typed)).slice(0, MAX_ITEMS);
}

function schemaNames(request: Request): Candidate[] {
  if (request.position > 0) return [];
  const names = [...builtinSchemaNames, "none"].map((value) => ({ value }));
  const files = paths(request, /\.(?:kdl|kdl-schema|json)$/i);
  return [...names, ...files].map((one) => ({ ...one, kind: "value" }));
}
