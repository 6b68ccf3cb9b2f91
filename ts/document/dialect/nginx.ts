/* What edits must heed in nginx syntax, where a bare word runs on to the next space. */
import { fail } from "../../diagnostics/error.js";
import type { SourceContext } from "../tree/context.js";
import type { NodeData, EntryData } from "../tree/model.js";

const STARTS_COMMENT = /^[/#\\]/;

/** Refuses a type annotation where `(` is an ordinary character. */
export function checkAnnotation(type: unknown, context: SourceContext): void {
  if (type === undefined || !context.relaxed?.nginx) return;
  fail("kdl::unwritable-value", "A document in nginx syntax cannot hold a type annotation");
}

/** Puts a space between an entry, or else the name, and a comment that it would swallow. */
export function spaceBeforeComment(
  node: NodeData,
  entry: EntryData | undefined,
  context = node.context,
): void {
  if (!context.relaxed?.nginx) return;
  const next = entry ? entry.next : node.firstEntry;
  if (next) {
    if (STARTS_COMMENT.test(next.leading)) next.leading = ` ${next.leading}`;
    return;
  }
  const field = node.rest ? "rest" : node.beforeBlock || node.block ? "beforeBlock" : "tail";
  if (STARTS_COMMENT.test(node[field])) node[field] = ` ${node[field]}`;
}

/** Makes the layout of a node from standard KDL read the same in nginx syntax. */
export function prepareForNginx(node: NodeData, context: SourceContext): void {
  checkAnnotation(node.type, context);
  spaceBeforeComment(node, undefined, context);
  for (let entry = node.firstEntry; entry; entry = entry.next) {
    checkAnnotation(entry.type, context);
    spaceBeforeComment(node, entry, context);
    if (entry.equals.trim() === "=") entry.equals = "=";
  }
  for (let child = node.block?.first; child; child = child.next) prepareForNginx(child, context);
}
