import { describe } from "../../diagnostics/describe.js";
import { fail } from "../../diagnostics/error.js";
import { forbiddenInComment, NEWLINE, USUAL_NEWLINE } from "../../syntax/characters.js";
import { breakBefore, breakAfter, closeContinuation, mergeGaps } from "../layout/breaks.js";
import type { SourceContext } from "../tree/context.js";
import { indentOf } from "../tree/lines.js";
import { reindex } from "../tree/links.js";
import type { NodeData } from "../tree/model.js";
import {
  commentsIn,
  isComment,
  join,
  type LayoutToken,
  tokensOf,
  withoutComments,
} from "../tree/tokens.js";

/** The text of the comments above a node, and of those before it on its line. */
export function commentAbove(node: NodeData): string | undefined {
  const comments = commentsIn(node.comments + node.prefix, node.context);
  if (comments.length === 0) return undefined;
  return comments
    .map((token) => (token.kind === "line-comment" ? textOf(token) : blockCommentText(token)))
    .join("\n");
}

/** The text of the comment at the end of a node's first line, or else of its last. */
export function commentAfter(node: NodeData): string | undefined {
  const last = (layout: string) => commentsIn(layout, node.context).at(-1);
  const comment = last(node.block?.open ?? "") ?? last(node.tail);
  return comment && textOf(comment);
}

function textOf({ kind, text }: LayoutToken): string {
  if (kind === "line-comment") return text.replace(/^(?:\/\/|#) ?/, "");
  return text.slice(2, -2).replace(/^ | $/g, "").split(USUAL_NEWLINE).join("\n");
}

/** A block comment without its margin and the column of stars that it may have. */
function blockCommentText(token: LayoutToken): string {
  const lines = textOf(token).split("\n");
  const bare = lines.map((line) => line.trim().replace(/^\*(?: |$)/, ""));
  return bare.join("\n").trim();
}

/** Checks that a comment can be written, and returns its lines. */
export function linesOf(text: string, context: SourceContext): string[] {
  if (typeof text !== "string") {
    fail("kdl::invalid-comment", `A comment must be a string, not ${describe(text)}`);
  }
  const lines = text.split(/\r?\n/);
  // Another line ending would end the comment early.
  const found = NEWLINE.exec(lines.join(" "))?.[0] ?? forbiddenInComment(text, context.version);
  if (found) {
    const code = found.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
    fail(
      "kdl::invalid-comment",
      `A KDL ${context.version} comment cannot hold U+${code}`,
      "Comments have no escapes, so remove or replace the character.",
    );
  }
  return lines;
}

function lineComment(line: string): string {
  return line === "" ? "//" : `// ${line}`;
}

/** Lines of text as whole lines of `//` comments. */
export function commentLines(
  lines: readonly string[],
  indent: string,
  { newline }: SourceContext,
): string {
  return lines.map((line) => indent + lineComment(line) + newline).join("");
}

/** Replaces the comments above a node with `//` lines, or removes them. */
export function setCommentAbove(node: NodeData, text: string | undefined): void {
  if (text === commentAbove(node)) return;
  const lines = text === undefined ? [] : linesOf(text, node.context);
  if (lines.length > 0) breakBefore(node);
  node.comments = commentLines(lines, indentOf(node), node.context);
  node.prefix = "";
}

/** Replaces or removes the comment at the end of a node's line. */
export function setCommentAfter(node: NodeData, text: string | undefined): void {
  if (text === commentAfter(node)) return;
  const { block, context } = node;
  if (text === undefined) {
    node.tail = join(withoutComments(tokensOf(node.tail, context)));
    if (block) block.open = join(withoutComments(tokensOf(block.open, context)));
    return;
  }
  const comment = trailingComment(linesOf(text, context), context);
  const hasOwn = (layout: string): boolean => commentsIn(layout, context).length > 0;
  if (block && block.openEol !== "" && (hasOwn(block.open) || !hasOwn(node.tail))) {
    block.open = withComment(block.open, comment, context);
    return;
  }
  breakAfter(node);
  closeContinuation(node);
  node.tail = withComment(node.tail, comment, context);
}

/** Only a block comment can hold several lines and still belong to the line where it starts. */
function trailingComment(lines: readonly string[], context: SourceContext): string {
  if (lines.length === 1) return lineComment(lines[0]!);
  const text = lines.join(context.newline);
  if (text.includes("/*") || text.includes("*/")) {
    fail(
      "kdl::invalid-comment",
      "A comment of several lines at the end of a node cannot hold `/*` or `*/`",
      "Put it above the node, or keep it to one line.",
    );
  }
  return `/* ${text} */`;
}

/** Puts a comment at the end, in the place of the last one and with the same space before it. */
function withComment(layout: string, comment: string, context: SourceContext): string {
  const tokens = tokensOf(layout, context);
  const at = tokens.findLastIndex(isComment);
  let space = " ";
  if (at >= 0) {
    const hasSpace = tokens[at - 1]?.kind === "space";
    if (hasSpace) space = tokens[at - 1]!.text;
    tokens.splice(hasSpace ? at - 1 : at, hasSpace ? 2 : 1);
  }
  while (tokens.at(-1)?.kind === "space") tokens.pop();
  return join(tokens) + space + comment;
}

/** Before a node is removed, moves its comments into the gap above it, where they stay. */
export function leaveComments(node: NodeData): void {
  const { list, block, context } = node;
  if (!list) return;
  const beside = [
    ...commentsIn(node.prefix, context),
    ...takeContinuationComments(node),
    ...commentsIn(block?.open ?? "", context),
    ...commentsIn(node.tail, context),
  ];
  if (node.comments + node.below === "" && beside.length === 0) return;
  breakBefore(node);
  breakAfter(node);
  const lines = beside.map(({ text }) => node.indent + text + context.newline).join("");
  const text = node.comments + lines + node.below.slice(0, -context.newline.length);
  // The blank line keeps them from becoming the next node's comments.
  node.gap = mergeGaps(node.gap, { before: "", text, after: context.newline }, false, false);
  node.comments = node.prefix = node.below = "";
  setCommentAfter(node, undefined);
}

/** Removes the comments that follow a `\` between a node's entries, and gives them. */
function takeContinuationComments(node: NodeData): LayoutToken[] {
  const taken: LayoutToken[] = [];
  const strip = (layout: string): string => {
    if (!layout.includes("\\")) return layout;
    let isContinued = false;
    const kept: LayoutToken[] = [];
    for (const token of tokensOf(layout, node.context)) {
      isContinued = token.text === "\\" || (isContinued && token.kind !== "newline");
      (isContinued && isComment(token) ? taken : kept).push(token);
    }
    return join(kept);
  };
  for (let entry = node.first; entry; entry = entry.next) entry.leading = strip(entry.leading);
  node.rest = strip(node.rest);
  node.beforeBlock = strip(node.beforeBlock);
  return taken;
}

/** Puts `/-` before a node, or takes it away. Comments after a `/-` move before the node. */
export function setDisabled(node: NodeData, disabled: boolean): void {
  if (disabled === node.disabled) return;
  for (const { kind, text } of tokensOf(node.slashdash, node.context, true)) {
    if (kind === "block-comment") node.prefix += `${text} `;
    if (kind !== "line-comment") continue;
    breakBefore(node);
    node.comments += indentOf(node) + node.prefix + text + node.context.newline;
    node.prefix = "";
  }
  // In nginx syntax, `/-/health` would be a path.
  const slashdash = node.nameText[0] === "/" ? "/- " : "/-";
  reindex(node.list, node, () => (node.slashdash = disabled ? slashdash : ""));
  if (node.list) node.list.wrappers = undefined;
}
