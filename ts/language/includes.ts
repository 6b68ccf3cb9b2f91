import { findIncludes, type Include, mayInclude } from "../schema/includes/find.js";
import type { Schema } from "../schema/model.js";
import { ignoredIn } from "../text/ignore-comments.js";
import type { TextOptions } from "../text/options.js";
import { outline } from "./outline/index.js";
import { spelling } from "./outline/literals.js";
import { treeNodes } from "./outline/schema-tree.js";

/** The includes that validation would follow, found in any text, however broken. */
export function includesInOutline(text: string, schema: Schema, options: TextOptions): Include[] {
  if (!mayInclude(text, schema)) return [];
  const tree = outline(text, { ...options, schema });
  const likely = tree.nodes.filter((node) => mayInclude(spelling(tree, node), schema));
  const isIgnored = ignoredIn(text, { version: tree.version });
  return findIncludes(
    treeNodes(tree, likely, () => true),
    schema,
  ).filter(({ span }) => !isIgnored(span.start));
}
