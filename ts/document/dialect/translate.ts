import { fail, KdlError } from "../../diagnostics/error.js";
import { BOM, NEWLINE, SPACE_CLASS } from "../../syntax/characters.js";
import { openerAt } from "../../syntax/quotes.js";
import type { Version } from "../../syntax/version.js";
import { convert } from "../../text/index.js";
import { spellValue } from "../../text/spell.js";
import { isValid } from "../../text/tree.js";
import { dialectBits } from "../../wasm/dialect.js";
import { sameNodes } from "../tree/compare.js";
import { contextAfterMove, FRESH, type SourceContext } from "../tree/context.js";
import { assignText, assignEntry, copyEntry } from "../tree/copy.js";
import { parseNode } from "../tree/fragment.js";
import { copyDetached } from "../tree/lines.js";
import { linkEntry, toArray } from "../tree/links.js";
import { type BlockData, type EntryData, type Gap, mapText, NodeData } from "../tree/model.js";
import { printGap, printNode } from "../tree/print.js";
import { join, tokensOf } from "../tree/tokens.js";
import { checkAnnotation, prepareForNginx } from "./nginx.js";
import { type TargetSyntax, respellName, respellType } from "./spell.js";

/** A change that can no longer fail. */
export type PendingChange = () => void;

const STARTS_WITH_SPACE = /* @__PURE__ */ new RegExp(`^[${SPACE_CLASS}${BOM}]`);
const NUMBER = /^[+-]?(?:\d[\d_]*(?:\.\d[\d_]*)?(?:[eE][+-]?\d[\d_]*)?|0[box][\da-fA-F_]+)$/;

/** Works out how a node's text must change to be valid in `context`, and changes nothing yet. */
export function planNode(node: NodeData, context: SourceContext): PendingChange[] {
  const to = contextAfterMove(node.context, context);
  if (sameSyntax(node.context, to)) return [];
  if (node.context !== FRESH) {
    const reparsed = translate(copyDetached(node), to);
    return reparsed ? [() => assignInPlace(node, reparsed)] : [];
  }
  checkAnnotation(node.type, to);
  const ofEntries = toArray(node).flatMap((entry) => planEntry(entry, to) ?? []);
  return ofEntries.concat(toArray(node.block).flatMap((child) => planNode(child, to)));
}

/** The child of a fresh node stays in its list, and so keeps the blank lines above it. */
function assignInPlace(node: NodeData, reparsed: NodeData): void {
  if (node.list) reparsed.gap = node.gap;
  assignText(node, reparsed);
}

/** Like {@link planNode}, for an entry. */
export function planEntry(entry: EntryData, context: SourceContext): PendingChange | undefined {
  const to = contextAfterMove(entry.context, context);
  if (sameSyntax(entry.context, to)) return undefined;
  if (entry.context === FRESH) {
    checkAnnotation(entry.type, to);
    // Throws for a number that KDL 1 lacks.
    if (typeof entry.value === "number") spellValue(entry.value, to.version);
    return undefined;
  }
  const host = new NodeData(entry.context);
  const copy = copyEntry(entry);
  host.name = host.nameText = "_";
  copy.leading = entry.owner?.context === FRESH || !entry.owner ? ` ${entry.leading}` : " ";
  linkEntry(host, copy);
  const reparsed = translate(host, to);
  if (!reparsed) return undefined;
  reparsed.first!.leading = reparsed.first!.leading.slice(1);
  reparsed.first!.trailing = reparsed.tail;
  return () => assignEntry(entry, reparsed.first!);
}

/** Whether text that is written for one context is sure to suit another. */
export function sameSyntax(from: SourceContext, to: SourceContext): boolean {
  return from === to || (from.version === to.target && sameModes(from, to));
}

function sameModes(from: SourceContext, to: SourceContext): boolean {
  return dialectBits(from.relaxed ?? {}) === dialectBits(to.relaxed ?? {});
}

/** A detached copy, respelt for `to` and parsed again, or nothing if it is valid there already. */
function translate(copy: NodeData, to: SourceContext): NodeData | undefined {
  const { version, filename } = copy.context;
  const { relaxed } = to;
  let text = printDetached(copy);
  const versions = to.target === "both" ? ([1, 2] as const) : [to.version];
  const isValidIn = (each: Version): boolean => isValid(text, { version: each, relaxed });
  if (sameModes(copy.context, to) && versions.every(isValidIn)) return undefined;
  if (copy.context.relaxed || relaxed) {
    standardize(copy, { target: version, relaxed: true });
    if (relaxed?.nginx) prepareForNginx(copy, to);
    text = printDetached(copy);
  }
  const common = to.target === "both" ? inBothVersions(copy) : undefined;
  const reparsed = reparse(common ?? convert(text, { to: to.version, version, filename }), to);
  if (relaxed && !sameNodes(reparsed, copy)) {
    const message = `Relaxed syntax would read the node \`${copy.name}\` as other data`;
    fail("kdl::unwritable-value", message, "Call `clearFormat` on the node first.");
  }
  return reparsed;
}

/** Text that both versions read alike, if the node has any. */
function inBothVersions(copy: NodeData): string | undefined {
  standardize(copy, { target: "both", relaxed: copy.context.relaxed });
  try {
    const text = convert(printDetached(copy), { to: 1, version: copy.context.version });
    return isValid(text, { version: 2 }) ? text : undefined;
  } catch (error) {
    if (error instanceof KdlError) return undefined;
    throw error;
  }
}

/** The text of a detached node, after a blank line so that it cannot be a version marker. */
export function printDetached(node: NodeData): string {
  return (node.name === "kdl-version" ? "\n" : "") + printGap(node.gap) + printNode(node);
}

/** Parses text from {@link printDetached} after its conversion, and drops the blank line that was added. */
function reparse(text: string, { version, relaxed }: SourceContext): NodeData {
  const reparsed = parseNode(text, { version, relaxed });
  if (reparsed.name === "kdl-version")
    reparsed.gap = { ...reparsed.gap, before: reparsed.gap.before.slice(1) };
  return reparsed;
}

/** Respells what only relaxed syntax allows, and for `"both"` also what only one version does. */
export function standardize(node: NodeData, syntax: TargetSyntax): void {
  const { version } = node.context;
  const respell = (text: string, name: string): string =>
    hasNginxEscape(text, node.context)
      ? spellValue(name, 2)
      : respellName(text, name, version, syntax);
  respellType(node, version, syntax);
  node.nameText = respell(node.nameText, node.name);
  for (let entry = node.first; entry; entry = entry.next) {
    respellType(entry, version, syntax);
    if (entry.key !== undefined) entry.keyText = respell(entry.keyText, entry.key);
    if (!isStandard(entry, syntax)) entry.valueText = spellValue(entry.value, version);
    if (!STARTS_WITH_SPACE.test(entry.leading)) entry.leading = ` ${entry.leading}`;
    entry.leading = withSlashComments(entry.leading, node.context);
  }
  node.assign = node.assign.slice(0, -1).trimEnd();
  node.gap = gapWithSlashes(node.gap, node.context);
  mapText(node, node, (text, kind) =>
    kind === "word" ? text : withSlashComments(text, node.context),
  );
  if (node.block) standardizeBlock(node.block, node.context, syntax);
}

/** Applies {@link standardize} to a block's nodes and comments. */
export function standardizeBlock(
  block: BlockData,
  context: SourceContext,
  syntax: TargetSyntax,
): void {
  if (block.owner) block.open = withSlashComments(block.open, context);
  block.gap = gapWithSlashes(block.gap, context);
  for (let node = block.first; node; node = node.next) standardize(node, syntax);
}

function isStandard({ value, valueText, context }: EntryData, { target }: TargetSyntax): boolean {
  if (typeof value === "number" || typeof value === "bigint") {
    return valueText[0] === "#" || NUMBER.test(valueText);
  }
  if (typeof value !== "string") return false;
  if (target === "both") return /^"[^\\]*"$/.test(valueText) && !NEWLINE.test(valueText);
  if (openerAt(valueText)) return !hasNginxEscape(valueText, context);
  return (
    context.version === 2 && respellName(value, value, 2, { target, relaxed: true }) === valueText
  );
}

/** Whether a string has a `\` that only nginx syntax takes for an ordinary character. */
function hasNginxEscape(text: string, { relaxed, version }: SourceContext): boolean {
  return !!relaxed?.nginx && text[0] === '"' && text.includes("\\") && !isValid(text, { version });
}

function gapWithSlashes(gap: Gap, context: SourceContext): Gap {
  return gap.text === "" ? gap : { ...gap, text: withSlashComments(gap.text, context) };
}

/** Turns the `#` comments of relaxed syntax into `//` comments. */
function withSlashComments(layout: string, context: SourceContext): string {
  if (!context.relaxed?.nginx || !layout.includes("#")) return layout;
  const tokens = tokensOf(layout, context);
  for (const token of tokens)
    if (token.kind === "line-comment") token.text = token.text.replace(/^#/, "//");
  return join(tokens);
}
