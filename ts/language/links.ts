import type { Span } from "../diagnostics/diagnostic.js";
import { findSchemaDirective } from "../schema/directive.js";
import type { LanguageOptions } from "./options.js";
import { argumentsOf, eachNode } from "./outline/find.js";
import { outline } from "./outline/index.js";
import { stringOf } from "./outline/literals.js";

/** A string that names another file. The span has its quotes. */
export interface DocumentLink extends Span {
  kind: "schema" | "include";
  /** As the text gives it: a path from the file's folder, or for a schema perhaps a built-in name. */
  target: string;
}

/** The schema directive, and the arguments of `include` nodes that are not disabled. */
export function links(text: string, options: LanguageOptions = {}): DocumentLink[] {
  const tree = outline(text, options);
  const directive = findSchemaDirective(text);
  const found: DocumentLink[] = directive
    ? [{ kind: "schema", target: directive.value, ...directive.span }]
    : [];
  eachNode(tree.nodes, (node) => {
    if (node.name !== "include" || node.disabled) return;
    for (const { value } of argumentsOf(node)) {
      const target = stringOf(tree, value);
      if (target) found.push({ kind: "include", target, start: value!.start, end: value!.end });
    }
  });
  return found;
}
