import type { Span } from "../diagnostics/diagnostic.js";
import { KdlError } from "../diagnostics/error.js";
import { NEWLINE } from "../syntax/characters.js";
import { tokenize } from "../text/tokenize.js";
import { readTree } from "../text/tree.js";
import { nodesOf } from "../data/located.js";

/** A text's `/- kdl-schema "…"` line. */
export interface SchemaDirective {
  /** The path or built-in name. */
  value: string;
  /** The string, with its quotes. */
  span: Span;
}

const NAME = "kdl-schema";

/** How far into a text the directive is looked for, so that a large text costs nothing more. */
const MAX_HEAD = 1 << 16;

/**
 * The schema that a text names for itself. Only comments and a version marker may stand above the
 * directive. The rest of the text is not looked at, so it may be broken.
 */
export function findSchemaDirective(text: string): SchemaDirective | undefined {
  const last = text.lastIndexOf(NAME, MAX_HEAD);
  if (last < 0) return undefined;
  const lineLength = text.slice(last, last + MAX_HEAD).search(NEWLINE);
  const head = text.slice(0, last + (lineLength < 0 ? MAX_HEAD : lineLength));
  const tokens = tokenize(head).filter(({ kind }) => kind !== "comment");
  for (let at = 0; at < tokens.length; at++) {
    const { kind, start } = tokens[at]!;
    if (kind === "newline" || head[start] === ";") continue;
    const [name, argument] = [tokens[++at], tokens[++at]];
    if (kind !== "slashdash" || !name || !argument) break;
    const word = stringIn(head, name);
    if (word === "kdl-version") continue;
    const value = word === NAME && stringIn(head, argument);
    return value ? { value, span: { start: argument.start, end: argument.end } } : undefined;
  }
  return undefined;
}

/** The string of either version that a token spells, if it spells one. */
function stringIn(text: string, { start, end }: Span): string | undefined {
  try {
    const [node] = nodesOf(readTree(`- ${text.slice(start, end)}`, {}));
    const value = node!.entries[0]?.value;
    return typeof value === "string" ? value : undefined;
  } catch (error) {
    if (error instanceof KdlError) return undefined;
    throw error;
  }
}
