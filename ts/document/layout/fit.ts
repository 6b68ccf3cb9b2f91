import { indentationOf, NEWLINE, USUAL_NEWLINE } from "../../syntax/characters.js";
import { openerAt } from "../../syntax/quotes.js";
import { respellName, respellType, spellValueFor } from "../dialect/spell.js";
import { sameSyntax } from "../dialect/translate.js";
import { contextAfterMove, DEFAULT_UNIT, FRESH, type SourceContext } from "../tree/context.js";
import { changeContext } from "../tree/copy.js";
import { isLineStart } from "../tree/lines.js";
import {
  type BlockData,
  type EntryData,
  type Gap,
  mapText,
  NO_GAP,
  type NodeData,
} from "../tree/model.js";
import { type LayoutToken, tokensOf } from "../tree/tokens.js";

/** How moved text changes: the indentation `from` becomes `to`, and line endings may become `newline`. */
interface Shift {
  context: SourceContext;
  from: string;
  to: string;
  /** Absent if line endings stay as they are. */
  newline: string | undefined;
}

/**
 * Makes a detached node and all below it part of `context`, indented by `indent`. Parsed text must be
 * valid there already. What comes from elsewhere takes on the context's line ending and indentation.
 */
export function fit(node: NodeData, context: SourceContext, indent: string): void {
  const to = contextAfterMove(node.context, context);
  if (to !== node.context || indent !== node.indent) fitNode(node, to, node.indent, indent);
  node.indent = indent;
}

function fitNode(node: NodeData, context: SourceContext, from: string, to: string): void {
  const isForeign = node.context !== context;
  const shift = { context, from, to, newline: isForeign ? context.newline : undefined };
  const isFresh = node.context === FRESH;
  if (isFresh && !sameSyntax(FRESH, context)) {
    node.nameText = respellName(node.nameText, node.name, 2, context);
    respellType(node, 2, context);
  }
  changeContext(node, context);
  node.gap = shiftGap(node.gap, shift);
  mapText(node, node, (text, kind) => {
    if (text === "" || kind === "word") return text;
    if (kind === "lines") return shiftLines(text, shift);
    return kind === "ending" ? shiftEndings(text, shift) : shiftField(text, shift, kind === "head");
  });
  for (let entry = node.first; entry; entry = entry.next) shiftEntry(entry, shift);
  const unit = isForeign ? (context.unit ?? (isFresh ? DEFAULT_UNIT : undefined)) : undefined;
  if (node.block) fitBlock(node.block, shift, unit);
}

/** With a `unit`, children are indented by it. Without one, they move with their parent. */
function fitBlock(block: BlockData, outer: Shift, unit: string | undefined): void {
  const inward = (from: string): Shift => ({
    ...outer,
    from,
    to: unit === undefined ? shiftIndent(from, outer) : outer.to + unit,
  });
  block.open = shiftField(block.open, outer);
  block.openEol = shiftEndings(block.openEol, outer);
  let inner = outer;
  for (let node = block.first; node; node = node.next) {
    if (isLineStart(block, node.previous)) {
      if (inner === outer || inner.from !== node.indent) inner = inward(node.indent);
      node.indent = inner.to;
    }
    fitNode(node, contextAfterMove(node.context, outer.context), inner.from, inner.to);
  }
  if (inner === outer && block.gap.text !== "") inner = inward(indentationOf(block.gap.text));
  block.gap = shiftGap(block.gap, inner);
  block.close = shiftField(block.close, outer);
  if (isLineStart(block, block.last)) block.close = shiftIndent(block.close, outer);
}

function shiftGap(gap: Gap, shift: Shift): Gap {
  if (gap === NO_GAP) return gap;
  return {
    before: shiftEndings(gap.before, shift),
    text: shiftLines(gap.text, shift),
    after: shiftEndings(gap.after, shift),
  };
}

/** Makes an entry part of `context`, as it moves from a node indented by `from` to one indented by `to`. */
export function fitEntry(entry: EntryData, context: SourceContext, from: string, to: string): void {
  shiftEntry(entry, { context, from, to, newline: context.newline });
}

function shiftEntry(entry: EntryData, shift: Shift): void {
  const context = contextAfterMove(entry.context, shift.context);
  const isFresh = entry.context === FRESH;
  changeContext(entry, context);
  entry.leading = shiftField(entry.leading, shift);
  entry.equals = shiftField(entry.equals, shift);
  entry.typeText = shiftField(entry.typeText, shift, true);
  if (!isFresh) {
    if (typeof entry.value === "string") entry.valueText = shiftString(entry.valueText, shift);
    return;
  }
  const respell = !sameSyntax(FRESH, context);
  if (respell) {
    if (entry.key !== undefined) entry.keyText = respellName(entry.keyText, entry.key, 2, context);
    respellType(entry, 2, context);
  }
  const { value, style = {} } = entry;
  const isNumber = typeof value === "number" || typeof value === "bigint";
  if (typeof value === "string" ? style.quote !== undefined : respell && !isNumber) {
    entry.valueText = spellValueFor(value, context, style, shift.to);
  }
}

/** Shifts the indentation of one line. One that is less indented than `from` stays. */
function shiftIndent(indent: string, { from, to }: Shift): string {
  return indent.startsWith(from) ? to + indent.slice(from.length) : indent;
}

/** Changes the line endings of a text that holds no KDL 1 string. */
function shiftEndings(text: string, { newline }: Shift): string {
  if (newline === undefined || text === "") return text;
  return text === "\n" ? newline : text.split(USUAL_NEWLINE).join(newline);
}

/** Shifts whole lines, such as the comments above a node. */
function shiftLines(text: string, shift: Shift): string {
  if (text === "") return text;
  // Each line of `//` comments stands alone, so the usual case needs no scan.
  if (text.includes("/*") || /[^\n -~\t]/.test(text))
    return shiftTokens(tokensOf(text, shift.context), shift, true);
  return shiftEndings(
    text.replace(/^[ \t]*(?=\S)/gm, (indent) => shiftIndent(indent, shift)),
    shift,
  );
}

/** Shifts the further lines of a field that starts in the middle of one. */
function shiftField(text: string, shift: Shift, isHead = false): string {
  if (text.length < 2 || !NEWLINE.test(text)) return text;
  return shiftTokens(tokensOf(text, shift.context, isHead), shift, false);
}

function shiftTokens(tokens: readonly LayoutToken[], shift: Shift, wholeLines: boolean): string {
  let shifted = "";
  let startsLine = wholeLines;
  tokens.forEach(({ kind, text: token }, at) => {
    if (startsLine && kind === "space") {
      shifted += tokens[at + 1]?.kind === "newline" ? token : shiftIndent(token, shift);
    } else {
      if (startsLine && kind !== "newline") shifted += shiftIndent("", shift);
      shifted += kind === "string" ? shiftString(token, shift) : shiftEndings(token, shift);
    }
    startsLine = kind === "newline";
  });
  return startsLine && !wholeLines ? shifted + shiftIndent("", shift) : shifted;
}

/** Shifts a KDL 2 multi-line string, whose value does not depend on its margin. Others stay. */
function shiftString(text: string, shift: Shift): string {
  if (shift.context.version === 1 || !openerAt(text)?.multiline) return text;
  // Lines and their endings alternate, after the line of the opening quotes.
  const parts = text.split(new RegExp(`(${NEWLINE.source})`));
  const isText = (part: string, at: number): boolean => at > 0 && at % 2 === 0 && /\S/.test(part);
  const canMove = parts.every((part, at) => !isText(part, at) || part.startsWith(shift.from));
  const moved = parts.map((part, at) => {
    if (at % 2 === 1) return shiftEndings(part, shift);
    return canMove && isText(part, at) ? shiftIndent(part, shift) : part;
  });
  return moved.join("");
}
