// Where entries have a line each, the comment at the end of a line is about the entry on it.
import { fail } from "../../diagnostics/error.js";
import { NEWLINE, trimSpaces } from "../../syntax/characters.js";
import { spaceBeforeComment } from "../dialect/nginx.js";
import { breakAfter } from "../layout/breaks.js";
import { DEFAULT_UNIT, FRESH } from "../tree/context.js";
import { indentOf } from "../tree/lines.js";
import { linkEntry, toArray, unlinkEntry } from "../tree/links.js";
import type { EntryData, NodeData } from "../tree/model.js";
import {
  fieldAfter,
  hasContent,
  isComment,
  join,
  type LayoutToken,
  tokensOf,
  withoutComments,
} from "../tree/tokens.js";

function endsNode(node: NodeData, entry: EntryData | undefined): boolean {
  return entry === node.last && node.rest + node.beforeBlock === "" && !node.block;
}

/** The tokens from an entry to the end of its line, if no other part is there, and what follows. */
function lineEnd(
  node: NodeData,
  entry: EntryData | undefined,
): [LayoutToken[], string] | undefined {
  const tokens = tokensOf(fieldAfter(node, entry)[0], node.context);
  const newline = tokens.findIndex(({ kind }) => kind === "newline");
  if (newline < 0) return endsNode(node, entry) ? [tokens, ""] : undefined;
  const line = tokens.splice(0, newline);
  return line.some(({ text }) => text === "/-") ? undefined : [line, join(tokens)];
}

/** Whether a comment, and no other part, follows an entry on its line. With no entry, it is about the name. */
export function hasLineComment(node: NodeData, entry: EntryData | undefined): boolean {
  return hasContent(fieldAfter(node, entry)[0]) && !!lineEnd(node, entry)?.[0].some(isComment);
}

/** Removes the comments that end an entry's line, and returns them with the space before each. */
export function takeComment(node: NodeData, entry: EntryData | undefined): string {
  if (!hasLineComment(node, entry)) return "";
  const [line, rest] = lineEnd(node, entry)!;
  const kept = withoutComments(line);
  fieldAfter(node, entry)[1](join(kept) + rest);
  return join(line.filter((token) => !kept.includes(token)));
}

/** Puts comments from {@link takeComment} after an entry. Anything else on that line moves to the next. */
export function putComment(node: NodeData, entry: EntryData | undefined, taken: string): void {
  if (taken === "") return;
  // In nginx syntax, a word would run on into a comment that touches it.
  const comment = node.context.relaxed?.nginx && taken[0] !== " " ? ` ${taken}` : taken;
  const isLast = endsNode(node, entry);
  if (isLast && !hasContent(node.tail) && !node.tail.includes("\\")) {
    breakAfter(node);
    node.tail = trimSpaces(node.tail) + comment;
    return;
  }
  const [line, rest] = lineEnd(node, entry) ?? [[], ""];
  const [field, setField] = fieldAfter(node, entry);
  if (rest !== "" && !line.some(isComment))
    return setField(trimSpaces(join(line)) + comment + rest);
  const { newline, unit = DEFAULT_UNIT } = node.context;
  const continuation = ` \\${comment}${newline}${indentOf(node)}${unit}`;
  if (entry === node.last) node.rest = continuation + node.rest;
  else setField(continuation + field.trimStart());
}

/** Puts some entries in the given order, in the places that they now hold, with their comments. */
export function reorderEntries(node: NodeData, order: readonly EntryData[]): void {
  const chosen = new Set(order);
  if (chosen.size < order.length || order.some((entry) => entry.owner !== node)) {
    fail("kdl::invalid-edit", "`reorderEntries` takes entries of this node, each only once");
  }
  const before = toArray(node);
  let taken = 0;
  const after = before.map((entry) => (chosen.has(entry) ? order[taken++]! : entry));
  const isMultiline = before.some((entry) => NEWLINE.test(entry.leading));
  const moved = isMultiline ? before.filter((entry, at) => entry !== after[at]) : [];
  const comments = moved.map((entry) => takeComment(node, entry));
  const leadings = before.map((entry) => entry.leading);
  node.indexes = undefined;
  before.forEach(unlinkEntry);
  after.forEach((entry, at) => {
    // A parsed entry in a fresh node keeps its `leading`, which is converted along with it.
    if (node.context !== FRESH) entry.leading = leadings[at]!;
    linkEntry(node, entry);
  });
  for (const entry of after) spaceBeforeComment(node, entry);
  moved.forEach((entry, at) => putComment(node, entry, comments[at]!));
}
