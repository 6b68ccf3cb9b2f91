/* What edits must allow for in nginx syntax, where a bare word runs on to the next space. */
import { fail } from "../../diagnostics/error.js";
import type { SourceContext } from "../tree/context.js";
import type { EntryData, NodeData } from "../tree/model.js";
import { fieldAfter } from "../tree/tokens.js";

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
  const [text, setText] = fieldAfter(node, entry);
  if (STARTS_COMMENT.test(text)) setText(` ${text}`);
}

/** Makes the layout of a node from standard KDL read the same in nginx syntax. */
export function prepareForNginx(node: NodeData, context: SourceContext): void {
  checkAnnotation(node.type, context);
  spaceBeforeComment(node, undefined, context);
  for (let entry = node.first; entry; entry = entry.next) {
    checkAnnotation(entry.type, context);
    spaceBeforeComment(node, entry, context);
    if (entry.equals.trim() === "=") entry.equals = "=";
  }
  for (let child = node.block?.first; child; child = child.next) prepareForNginx(child, context);
}
