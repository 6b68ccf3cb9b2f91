import { BOM, NEWLINE_CLASS, SPACE_CLASS, trimSpaces } from "../../syntax/characters.js";
import { openerAt } from "../../syntax/quotes.js";
import type { ReadOptions } from "../../text/options.js";
import { tokenize } from "../../text/tokenize.js";
import type { TokenKind } from "../../wasm/tokens.js";
import type { SourceContext } from "./context.js";
import type { EntryData, NodeData } from "./model.js";

/** A token of one of the tree's text fields. Words and strings are in types and slashdashed parts. */
export interface LayoutToken {
  kind: "space" | "newline" | "line-comment" | "block-comment" | "string" | "word" | "mark";
  text: string;
}

/** Finds anything but white space, continuations and semicolons. */
const CONTENT = /* @__PURE__ */ new RegExp(`[^${SPACE_CLASS}${NEWLINE_CLASS}${BOM}\\\\;]`);
const LINE_COMMENTS = /* @__PURE__ */ new RegExp(`(?://|#)[^${NEWLINE_CLASS}]*`, "g");

/**
 * Tokenizes a text field. A field is no document by itself, so it is scanned as part of
 * a node: after the name, or with `isHead` before it.
 */
export function tokensOf(
  field: string,
  { version, relaxed }: ReadOptions,
  isHead = false,
): LayoutToken[] {
  if (trimSpaces(field) === "") return field === "" ? [] : [{ kind: "space", text: field }];
  const [before, after] = isHead ? [" ", "_"] : ["_ ", ""];
  const tokens: LayoutToken[] = [];
  let at = 0;
  for (const token of tokenize(before + field + after, { version, relaxed })) {
    const [start, end] = [token.start - before.length, token.end - before.length];
    if (start < 0 || start >= field.length) continue;
    if (start > at) tokens.push({ kind: "space", text: field.slice(at, start) });
    const text = field.slice(start, (at = end));
    tokens.push({ kind: kindOf(token.kind, text), text });
  }
  if (at < field.length) tokens.push({ kind: "space", text: field.slice(at) });
  return tokens;
}

function kindOf(kind: TokenKind, text: string): LayoutToken["kind"] {
  if (kind === "newline") return kind;
  if (kind === "comment") return text.startsWith("/*") ? "block-comment" : "line-comment";
  if (kind === "punctuation" || kind === "slashdash" || kind === "continuation") return "mark";
  return openerAt(text) ? "string" : "word";
}

/** The comments in a text field that holds no slashdashed part. */
export function commentsIn(field: string, context: SourceContext): LayoutToken[] {
  if (field.length < 2 && field !== "#") return [];
  // A call of the scanner costs several times as much, and only these two need it.
  if (field.includes("/*") || field.includes("\v"))
    return tokensOf(field, context).filter(isComment);
  return (field.match(LINE_COMMENTS) ?? []).map((text) => ({ kind: "line-comment", text }));
}

/** Tokens without their comments and the space before each. */
export function withoutComments(tokens: readonly LayoutToken[]): LayoutToken[] {
  const isCommentAt = (at: number): boolean => at < tokens.length && isComment(tokens[at]!);
  return tokens.filter(
    ({ kind }, at) => !isCommentAt(at) && !(kind === "space" && isCommentAt(at + 1)),
  );
}

/** Puts tokens back together. */
export function join(tokens: readonly LayoutToken[]): string {
  return tokens.map((token) => token.text).join("");
}

/** Whether a token is a comment of either kind. */
export function isComment(token: LayoutToken): boolean {
  return token.kind === "line-comment" || token.kind === "block-comment";
}

/** Whether layout holds more than space and continuations: a comment or a slashdashed part. */
export function hasContent(layout: string): boolean {
  return CONTENT.test(layout);
}

/** The text field that follows an entry, or the name, and a way to replace it. */
export function fieldAfter(
  node: NodeData,
  entry: EntryData | undefined,
): [string, (text: string) => void] {
  const next = entry ? entry.next : node.first;
  if (next) return [next.leading, (text) => (next.leading = text)];
  const field = node.rest ? "rest" : node.beforeBlock || node.block ? "beforeBlock" : "tail";
  return [node[field], (text) => (node[field] = text)];
}
