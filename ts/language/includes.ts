import { findIncludes, type Include, mayInclude } from "../schema/includes/find.js";
import type { Schema } from "../schema/model.js";
import { ignoredIn } from "../text/ignore-comments.js";
import type { TextOptions } from "../text/options.js";
import { outline } from "./outline/index.js";
import { spelling } from "./outline/literals.js";
import { treeNodes } from "./outline/schema-tree.js";
import { versionOf } from "./version.js";

/** The includes of any text, however broken. */
export function includesInOutline(text: string, schema: Schema, options: TextOptions): Include[] {
  if (!mayInclude(text, schema)) return [];
  const tree = outline(text, { ...options, schema });
  const likely = tree.nodes.filter((node) => mayInclude(spelling(tree, node), schema));
  return findIncludes(treeNodes(tree, likely), schema);
}

/** Those that validation follows: all that are not under `// kdl-check: ignore`. */
export function includesToCheck(text: string, schema: Schema, options: TextOptions): Include[] {
  const found = includesInOutline(text, schema, options);
  if (found.length === 0) return found;
  const isIgnored = ignoredIn(text, { version: versionOf(text, { ...options, schema }) });
  return found.filter(({ span }) => !isIgnored(span.start));
}
