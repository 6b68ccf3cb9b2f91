// oxlint-disable no-control-regex -- a vertical tab ends a line in KDL 2
import { fail } from "../../diagnostics/error.js";
import { breakAfter, closeContinuation, endsLine, indentOf } from "../layout/lines.js";
import { DEFAULT_UNIT, FRESH } from "../tree/context.js";
import type { NodeData, EntryData } from "../tree/model.js";
import { spaceBeforeComment } from "../dialect/nginx.js";
import { LINE_BREAK, trimSpaces } from "../layout/pieces.js";
import { linkEntry, entriesOf, unlinkEntry } from "../tree/entries.js";

/** A continuation that has only a line comment after it, if anything. */
const CONTINUED = /^([ \t]*\\)([ \t]*\/\/[^\n\r\f\v\u0085\u2028\u2029]*)?(?=[\r\n])/;
const FINAL = /^[ \t]*\/\/.*$/;

/**
 * Puts some entries in the given order, in the places that they now hold. An entry that ends its
 * line takes that line's comment along. All other layout stays in place.
 */
export function reorderEntries(node: NodeData, order: readonly EntryData[]): void {
  const chosen = new Set(order);
  if (chosen.size < order.length || order.some((entry) => entry.owner !== node)) {
    fail("kdl::invalid-edit", "`reorderEntries` takes entries of this node, each only once");
  }
  const before = entriesOf(node);
  let taken = 0;
  const after = before.map((entry) => (chosen.has(entry) ? order[taken++]! : entry));
  const isMultiline = before.some((entry) => LINE_BREAK.test(entry.leading));
  const moved = isMultiline ? before.filter((entry, at) => entry !== after[at]) : [];
  const comments = moved.map((entry) => takeComment(node, entry));
  const leadings = before.map((entry) => entry.leading);
  node.index = undefined;
  before.forEach(unlinkEntry);
  after.forEach((entry, at) => {
    // A fragment in a fresh node keeps its own, to be converted with it.
    if (node.context !== FRESH) entry.leading = leadings[at]!;
    linkEntry(node, entry);
  });
  for (const entry of after) spaceBeforeComment(node, entry);
  moved.forEach((entry, at) => comments[at] && giveComment(node, entry, comments[at]));
}

function endsNode(node: NodeData, entry: EntryData): boolean {
  return !entry.next && node.rest + node.beforeBlock === "" && !node.block;
}

function takeComment(node: NodeData, entry: EntryData): string | undefined {
  if (entry.next) {
    const found = CONTINUED.exec(entry.next.leading);
    if (found) entry.next.leading = found[1] + entry.next.leading.slice(found[0].length);
    return found?.[2];
  }
  if (!endsNode(node, entry) || !FINAL.test(node.tail)) return undefined;
  const comment = node.tail;
  node.tail = "";
  return comment;
}

function giveComment(node: NodeData, entry: EntryData, comment: string): void {
  if (endsNode(node, entry) && /^[ \t;]*$/.test(node.tail)) {
    if (!endsLine(node)) breakAfter(node.list!, node);
    closeContinuation(node);
    node.tail = trimSpaces(node.tail) + comment;
    return;
  }
  const { newline, unit = DEFAULT_UNIT } = node.context;
  const continuation = ` \\${comment}${newline}${indentOf(node)}${unit}`;
  if (!entry.next) {
    node.rest = continuation + node.rest;
    return;
  }
  const { leading } = entry.next;
  const found = CONTINUED.exec(leading);
  entry.next.leading =
    found && !found[2]
      ? found[1] + comment + leading.slice(found[0].length)
      : continuation + leading.trimStart();
}
