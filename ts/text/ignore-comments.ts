import type { Span } from "../diagnostics/diagnostic.js";
import { countWhile } from "../syntax/sorted.js";
import type { Token } from "../wasm/tokens.js";
import type { ReadOptions } from "./options.js";
import { tokenize } from "./tokenize.js";

/** A prefix of `kdl-check`, to search for. V8 searches for six characters several times as fast as for more. */
const MARK = "kdl-ch";
const IGNORE = /^\/\/\s*kdl-check:\s*ignore(?:\s|$)/;

/** Returns a test of whether an offset is in a node that has `// kdl-check: ignore` on a line above it. */
export function ignoredIn(text: string, options: ReadOptions): (offset: number) => boolean {
  let nodes: Span[] | undefined;
  let searched = 0;
  return (offset) => {
    // Most texts have no such comment, and only the text before an offset can silence it.
    if (!nodes && offset > searched) {
      if (text.slice(searched, offset + MARK.length).includes(MARK))
        nodes = ignoredNodes(text, options);
      searched = offset;
    }
    const before = countWhile(nodes?.length ?? 0, (at) => nodes![at]!.start < offset);
    return offset < (nodes?.[before - 1]?.end ?? 0);
  };
}

/** The spans of the ignored nodes, each from its comment on. */
function ignoredNodes(text: string, options: ReadOptions): Span[] {
  const nodes: Span[] = [];
  const tokens = tokenize(text, options);
  for (let at = 0; at < tokens.length; at++) {
    const { kind, start, end } = tokens[at]!;
    const startsLine = at === 0 || tokens[at - 1]!.kind === "newline";
    if (kind !== "comment" || !startsLine || !IGNORE.test(text.slice(start, end))) continue;
    while (tokens[at]?.kind === "comment" || tokens[at]?.kind === "newline") at++;
    at = endOfNode(text, tokens, at);
    nodes.push({ start, end: tokens[at]?.start ?? text.length });
  }
  return nodes;
}

/** The index of the line break, `;` or `}` that ends the node which starts at the token `at`. */
function endOfNode(text: string, tokens: readonly Token[], at: number): number {
  let continues = false;
  for (let depth = 0; at < tokens.length; at++) {
    const { kind, start } = tokens[at]!;
    const mark = kind === "punctuation" && text[start];
    if (depth === 0 && (mark === ";" || mark === "}" || (kind === "newline" && !continues))) break;
    if (mark === "{") depth++;
    else if (mark === "}") depth--;
    if (kind !== "comment") continues = kind === "continuation" || kind === "slashdash";
  }
  return at;
}
