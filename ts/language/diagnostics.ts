import type { Diagnostic, Span } from "../diagnostics/diagnostic.js";
import { withSource } from "../diagnostics/hidden-source.js";
import { locate } from "../diagnostics/locate.js";
import type { Schema } from "../schema/model.js";
import { validateText, validateTree } from "../schema/validate/index.js";
import { MAX_DIAGNOSTICS } from "../syntax/limits.js";
import { check } from "../text/check.js";
import { isValid } from "../text/tree.js";
import { requestedVersion, type LanguageOptions, schemaIn } from "./options.js";
import { lineage, surroundings } from "./outline/find.js";
import { outline } from "./outline/index.js";
import { treeNodes } from "./outline/schema-tree.js";

/**
 * The problems of a text, in order. Unlike `validate`, this goes on to the schema after a syntax
 * error, so that the marks on other lines stay while one line is being typed.
 */
export function diagnostics(text: string, options: LanguageOptions = {}): Diagnostic[] {
  const schema = schemaIn(options);
  const { version, filename } = options;
  if (!schema) return check(text, { version, filename });
  const found = validateText(text, schema, { version, filename });
  const isWhole = found.length < MAX_DIAGNOSTICS && found.every(({ labels }) => labels.length > 0);
  if (found.length === 0 || !isWhole || isValid(text, { version: requestedVersion(text, options) }))
    return found;
  return [...found, ...awayFrom(found, text, schema, options)]
    .toSorted((a, b) => placeOf(a).start - placeOf(b).start)
    .slice(0, MAX_DIAGNOSTICS);
}

/** Where a diagnostic belongs. One that has no place belongs at the start. */
export function placeOf({ labels }: Pick<Diagnostic, "labels">): Span {
  return labels[0] ?? { start: 0, end: 0 };
}

/** What the schema says of the nodes that the syntax errors leave untouched. */
function awayFrom(
  syntax: readonly Diagnostic[],
  text: string,
  schema: Schema,
  options: LanguageOptions,
): Diagnostic[] {
  const tree = outline(text, options);
  // With a brace too many or too few, any node may be in the wrong block.
  if (!tree.balanced) return [];
  const places = syntax.map((error) => surroundings(tree, placeOf(error).start));
  const broken = new Set(places.flatMap(({ node }) => node ?? []));
  const doubted = new Set(places.flatMap(({ node, block }) => lineage(node ?? block?.owner)));
  const nodes = treeNodes(tree, tree.nodes, (node) => doubted.has(node));
  const checking = { incomplete: true, length: text.length, source: tree };
  const drafts = validateTree(nodes, schema, checking).filter(({ labels = [] }) =>
    labels.every(({ start }) => !broken.has(surroundings(tree, start).node!)),
  );
  return withSource(locate(text, drafts, options.filename), text);
}
