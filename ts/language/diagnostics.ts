import type { Included, IncludeOptions } from "../config/options.js";
import type { Diagnostic, Span } from "../diagnostics/diagnostic.js";
import { IncludeWalk } from "../schema/includes/follow.js";
import type { Schema } from "../schema/model.js";
import { locateFindings, type SeverityOptions } from "../schema/severity.js";
import { validateText, validateTree } from "../schema/validate/index.js";
import { MAX_DIAGNOSTICS } from "../syntax/limits.js";
import { check } from "../text/check.js";
import { isValid } from "../text/tree.js";
import { includesToCheck } from "./includes.js";
import { requestedVersion, type LanguageOptions, schemaIn } from "./options.js";
import { withAncestors, surroundings } from "./outline/find.js";
import { outline } from "./outline/index.js";
import { treeNodes } from "./outline/schema-tree.js";

/** The options of {@link diagnostics}. */
export interface DiagnosticsOptions extends LanguageOptions, SeverityOptions {
  /** Reads included files, as for `validate`. Their problems follow the text's, each with its `filename`. */
  include?: IncludeOptions<Included> | undefined;
  /** Whether another file includes this text, which then need not have the required nodes. */
  included?: boolean | undefined;
}

/**
 * The problems of a text, in order. Unlike `validate`, this goes on to the schema after a syntax
 * error, so that the marks on other lines stay while one line is being typed.
 */
export function diagnostics(text: string, options: DiagnosticsOptions = {}): Diagnostic[] {
  const schema = schemaIn(options);
  const { version, filename, strict, guessed, included, include } = options;
  if (!schema) return check(text, { version, filename });
  const validation = { version, filename, strict, guessed, incomplete: included };
  let found = validateText(text, schema, validation);
  // A problem without a place concerns the whole text, which could not be read at all.
  if (found.some(({ labels }) => labels.length === 0)) return found;
  const hasRoom = found.length > 0 && found.length < MAX_DIAGNOSTICS;
  if (hasRoom && !isValid(text, { version: requestedVersion(text, options) })) {
    found = [...found, ...findingsAwayFrom(found, text, schema, options)]
      .toSorted((a, b) => placeOf(a).start - placeOf(b).start)
      .slice(0, MAX_DIAGNOSTICS);
  }
  if (!include) return found;
  return new IncludeWalk(include, includesToCheck).from(text, schema, validation, found);
}

/** Where a diagnostic belongs. One that has no place belongs at the start. */
export function placeOf({ labels }: Pick<Diagnostic, "labels">): Span {
  return labels[0] ?? { start: 0, end: 0 };
}

/** What the schema says of the nodes that the syntax errors leave untouched. */
function findingsAwayFrom(
  syntax: readonly Diagnostic[],
  text: string,
  schema: Schema,
  options: DiagnosticsOptions,
): Diagnostic[] {
  const tree = outline(text, options);
  // With a brace too many or too few, any node may be in the wrong block.
  if (!tree.balanced) return [];
  const places = syntax.map((error) => surroundings(tree, placeOf(error).start));
  const broken = new Set(places.flatMap(({ node }) => node ?? []));
  const incomplete = new Set(
    places.flatMap(({ node, block }) => withAncestors(node ?? block?.owner)),
  );
  const nodes = treeNodes(tree, tree.nodes, { isIncomplete: (node) => incomplete.has(node) });
  const checking = { incomplete: true, length: text.length, source: tree };
  const drafts = validateTree(nodes, schema, checking).filter(({ labels = [] }) =>
    labels.every(({ start }) => !broken.has(surroundings(tree, start).node!)),
  );
  return locateFindings(text, drafts, options);
}
