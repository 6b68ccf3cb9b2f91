import type { Diagnostic, Span } from "../diagnostics/diagnostic.js";
import { visible } from "../diagnostics/visible.js";
import { quote } from "../diagnostics/wording.js";
import { BOM, indentationOf, usualNewline } from "../syntax/characters.js";
import { isValid } from "../text/tree.js";
import type { CodeAction } from "./actions.js";
import type { TextEdit } from "./edits.js";
import type { LanguageOptions } from "./options.js";
import { indexAt, overlaps, surroundings } from "./outline/find.js";
import { outline } from "./outline/index.js";
import type { Outline, OutlineNode } from "./outline/model.js";

const COMMENT = "// kdl-check: ignore";

/** For each node with one of these problems, an action that puts the ignore comment above it. */
export function ignoreActions(
  text: string,
  problems: readonly Diagnostic[],
  range: Span,
  options: LanguageOptions,
): CodeAction[] {
  if (problems.length === 0) return [];
  const tree = outline(text, options);
  const isParsed = isValid(text, { version: tree.version });
  const actions = new Map<OutlineNode, CodeAction>();
  for (const diagnostic of problems) {
    const { labels, path, code } = diagnostic;
    // No comment silences a syntax error or a limit. In a broken text, only a schema's finding has a path.
    if ((!isParsed && !path) || code === "kdl::too-large") continue;
    // The last of several labels is context, such as the first of some repeated nodes.
    const marked = labels.length > 1 ? labels.slice(0, -1) : labels;
    const label = marked.find((one) => overlaps(one, range)) ?? marked[0]!;
    const { node } = surroundings(tree, label.start);
    // An empty label stands for the whole document.
    if (!node || node.disabled || label.end === 0 || actions.has(node)) continue;
    const title = `Ignore the problems in ${visible(quote(node.name))}`;
    const edits = [commentAbove(tree, node)];
    actions.set(node, { title, kind: "fix", edits, diagnostic, preferred: false });
  }
  return [...actions.values()];
}

/** The comment needs a line of its own, so a node that does not start its line moves to a new one. */
function commentAbove({ text, tokens }: Outline, { start }: OutlineNode): TextEdit {
  const newline = usualNewline(text);
  const index = indexAt(tokens, start);
  const lineStart = tokens.findLast(({ kind }, at) => at < index && kind === "newline")?.end ?? 0;
  const margin = indentationOf(text.slice(lineStart, start).replace(BOM, ""));
  const previous = tokens[index - 1];
  if (!previous || previous.kind === "newline")
    return { start, end: start, text: COMMENT + newline + margin };
  const lineBreak = newline + margin + (margin.includes("\t") ? "\t" : "    ");
  return { start: previous.end, end: start, text: lineBreak + COMMENT + lineBreak };
}
