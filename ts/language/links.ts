import type { Span } from "../diagnostics/diagnostic.js";
import { findSchemaDirective } from "../schema/directive.js";
import { hintsOf } from "./entry-rules.js";
import { type LanguageOptions, schemaIn } from "./options.js";
import { eachNode } from "./outline/find.js";
import { outline } from "./outline/index.js";
import { stringOf } from "./outline/literals.js";

/** A string that names another file. The span has its quotes. */
export interface DocumentLink extends Span {
  /** An `"include"` is a KDL file that is read with this one, and a `"path"` is any other. */
  kind: "schema" | "include" | "path";
  /** As the text gives it: a path from the file's folder, or for a schema perhaps a built-in name. */
  target: string;
}

/**
 * The schema directive, the values that the schema hints are paths or includes, and the arguments
 * of `include` nodes. What is disabled is left out.
 */
export function links(text: string, options: LanguageOptions = {}): DocumentLink[] {
  const tree = outline(text, options);
  const schema = schemaIn(options);
  const directive = findSchemaDirective(text);
  const found: DocumentLink[] = directive
    ? [{ kind: "schema", target: directive.value, ...directive.span }]
    : [];
  eachNode(tree.nodes, (node) => {
    if (node.disabled || !node.entries.some(({ value }) => value?.kind === "string")) return;
    const hints = schema && hintsOf(tree, node, schema);
    for (const entry of node.entries) {
      const { key, value, disabled } = entry;
      const isIncluded = node.name === "include" && key === undefined && !disabled;
      const kind = hints?.get(entry) ?? (isIncluded ? "include" : undefined);
      if (kind !== "include" && kind !== "path") continue;
      const target = stringOf(tree, value);
      if (target) found.push({ kind, target, start: value!.start, end: value!.end });
    }
  });
  return found;
}
