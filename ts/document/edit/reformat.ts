import { MAX_INDENT } from "../../syntax/limits.js";
import { styleOf } from "../../syntax/spelling/style.js";
import type { Version } from "../../syntax/version.js";
import { type FormatOptions, layOut } from "../../text/format.js";
import { convert, format } from "../../text/index.js";
import { badOption, indentText, newlineText } from "../../text/option-checks.js";
import { spellValue } from "../../text/spell.js";
import { spellNameFor } from "../dialect/spell.js";
import { printDetached, standardize, standardizeBlock } from "../dialect/translate.js";
import { build } from "../tree/build.js";
import { DEFAULT_UNIT, FRESH, type SourceContext } from "../tree/context.js";
import { assignBlockText, assignText, changeContext, copyRoot } from "../tree/copy.js";
import { parseNode } from "../tree/fragment.js";
import { copyDetached } from "../tree/lines.js";
import { eachPart, toArray, unlink } from "../tree/links.js";
import type { BlockData, EntryData, NodeData, ParentData, PartData, Root } from "../tree/model.js";
import { mapText, NO_GAP } from "../tree/model.js";
import { printRoot } from "../tree/print.js";
import { setType } from "./entries.js";
import { detach, move, whileDetached } from "./move.js";

/** How to lay text out. */
export interface LayoutOptions {
  /** One level of indentation: a number of spaces, or a tab. The default is 4. */
  indent?: number | "tab" | undefined;
  /** The line ending. The default is the document's own, or `"lf"` in a new one. */
  newline?: "lf" | "crlf" | "cr" | undefined;
}

/** How a document is formatted: as by `format`, with a `range` in the text that it now prints. */
export type DocumentFormatOptions = Omit<FormatOptions, "version" | "filename" | "style">;

/** Checks layout options as `format` does, and sets them on a context. */
export function applyLayout(context: SourceContext, { indent, newline }: LayoutOptions): void {
  if (indent !== undefined) context.unit = indentText(indent);
  if (newline !== undefined) context.newline = newlineText(newline);
}

/** The text of a document without relaxed syntax, which `format` and `convert` do not take. */
function strictText(root: Root): string {
  if (!root.context.relaxed) return printRoot(root);
  const copy = copyRoot(root);
  standardizeBlock(copy.block, copy.context, { target: copy.context.version, relaxed: true });
  return printRoot(copy);
}

function assignRootText(root: Root, text: string, version: Version): void {
  const reparsed = build(text, { version, relaxed: root.context.relaxed, parser: "scanner" });
  assignBlockText(root.block, reparsed.block, root.context);
}

/** Lays a document out as `format` would. */
export function formatRoot(root: Root, options: DocumentFormatOptions): void {
  const { context } = root;
  const { version, filename } = context;
  const { newline, range } = options;
  // Relaxed syntax is first respelt throughout, which would change lines outside the range.
  if (range !== undefined && context.relaxed) badOption("range", "absent in relaxed syntax", range);
  const { text, unit } = layOut(strictText(root), { ...options, version, filename });
  assignRootText(root, text, version);
  // Later edits follow the document as a whole, which a range leaves as it was.
  if (range !== undefined) return;
  context.unit = unit;
  applyLayout(context, { newline });
}

/** Respells a document as `convert` would. */
export function convertRoot(root: Root, to: Version): void {
  const { version, filename } = root.context;
  if (to !== version)
    assignRootText(root, convert(strictText(root), { to, version, filename }), to);
  // Nodes that were removed earlier are still spelt for the old version, and keep the old context.
  root.context = root.context.copy(to);
  for (let node = root.block.first; node; node = node.next) {
    eachPart(node, (part) => (part.context = root.context));
  }
}

/** Lays one node out as `format` would, with the indentation and line endings of its context. */
export function formatNode(node: NodeData): void {
  const { context } = node;
  const { version, relaxed, unit = DEFAULT_UNIT } = context;
  const copy = copyDetached(node);
  if (relaxed) standardize(copy, { target: version, relaxed });
  const text = format(printDetached(copy), {
    version,
    indent: unit.includes("\t") ? "tab" : Math.min(unit.length, MAX_INDENT),
    newline: context.newline === "\n" ? "lf" : context.newline === "\r" ? "cr" : "crlf",
  });
  const reparsed = parseNode(text, { version, relaxed });
  whileDetached(node, () => assignText(node, reparsed));
}

/** Resets a node's text to what `new KdlNode` would give for its data. */
export function clearNode(node: NodeData): void {
  whileDetached(node, () => makeFresh(node));
}

/** Applies {@link clearNode} to every node of a document. */
export function clearRoot(root: Root): void {
  const children = takeChildren(root.block);
  root.block.gap = NO_GAP;
  root.block.close = "";
  root.context.unit = undefined;
  appendFresh(root, children);
}

function takeChildren(block: BlockData | undefined): NodeData[] {
  const nodes = toArray(block);
  // A disabled node may be put somewhere again, so its layout is reset as in a removal.
  for (const node of nodes) if (node.disabled) detach(node);
  nodes.forEach(unlink);
  return nodes.filter((node) => !node.disabled);
}

function appendFresh(parent: ParentData, children: readonly NodeData[]): void {
  for (const child of children) {
    makeFresh(child);
    move(child, parent, "before");
  }
}

function makeFresh(node: NodeData): void {
  const children = takeChildren(node.block);
  node.block = undefined;
  eachPart(node, (part) => changeContext(part, FRESH));
  node.gap = NO_GAP;
  const { disabled } = node;
  mapText(node, node, () => "");
  if (disabled) node.slashdash = "/-";
  node.nameText = spellNameFor(node.name, FRESH);
  clearType(node);
  for (let entry = node.first; entry; entry = entry.next) clearEntry(entry);
  appendFresh(node, children);
}

function clearEntry(entry: EntryData): void {
  entry.leading = " ";
  entry.trailing = "";
  if (entry.key !== undefined) {
    entry.keyText = spellNameFor(entry.key, FRESH);
    entry.equals = "=";
  }
  clearType(entry);
  // A decimal may have more digits than its value shows.
  const keepsText =
    styleOf(entry.valueText, entry.value).decimal && !/[a-df-z]/i.test(entry.valueText);
  if (!keepsText) entry.valueText = spellValue(entry.value, 2);
  entry.style = {};
}

function clearType(part: PartData): void {
  const { type } = part;
  part.type = undefined;
  part.typeText = "";
  setType(part, type);
}
