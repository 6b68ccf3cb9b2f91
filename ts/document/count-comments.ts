// What an edit asks before it removes something. A slashdash counts as a comment.
import { tokenize } from "../text/tokenize.js";
import type { KdlNode } from "./node.js";
import type { SourceContext } from "./tree/context.js";
import { printBody } from "./tree/print.js";

/** How many comments a node has: above it, beside it and inside it. */
export function countComments(node: KdlNode): number {
  return countIn(node.toString(), node.model.context);
}

/** Whether a node has a comment between its name and the end of its last entry or block. */
export function hasInnerComments({ model }: KdlNode): boolean {
  return countIn(printBody(model).slice(model.prefix.length), model.context) > 0;
}

function countIn(text: string, { version, relaxed }: SourceContext): number {
  const tokens = tokenize(text, { version, relaxed });
  return tokens.filter(({ kind }) => kind === "comment" || kind === "slashdash").length;
}
