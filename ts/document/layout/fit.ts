import { changeContext } from "../tree/copy.js";
import { DEFAULT_UNIT, FRESH, type SourceContext, contextAfterMove } from "../tree/context.js";
import { isLineStart } from "./lines.js";
import { type Block, type Gap, type NodeData, NO_GAP, type EntryData } from "../tree/model.js";
import { indentationOf } from "./pieces.js";
import {
  type Shift,
  shiftEndings,
  shiftField,
  shiftIndent,
  shiftLines,
  shiftString,
} from "./shift.js";
import { nameInType, respellName, valueFor, withType } from "../dialect/spell.js";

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
  const shift = {
    version: context.version,
    from,
    to,
    newline: isForeign ? context.newline : undefined,
  };
  const isFresh = node.context === FRESH;
  if (isFresh && needsRespelling(context)) {
    node.nameText = respellName(node.nameText, node.name, 2, context);
    respellType(node, context);
  }
  changeContext(node, context);
  node.gap = shiftGap(node.gap, shift);
  node.comments = shiftLines(node.comments, shift);
  node.prefix = shiftField(node.prefix, shift);
  node.slashdash = shiftField(node.slashdash, shift);
  node.typeText = shiftField(node.typeText, shift);
  for (let entry = node.firstEntry; entry; entry = entry.next) fitEntry(entry, context, shift);
  node.rest = shiftField(node.rest, shift);
  node.beforeBlock = shiftField(node.beforeBlock, shift);
  node.afterBlock = shiftField(node.afterBlock, shift);
  node.tail = shiftField(node.tail, shift);
  node.eol = shiftEndings(node.eol, shift);
  node.below = shiftLines(node.below, shift);
  const unit = isForeign ? (context.unit ?? (isFresh ? DEFAULT_UNIT : undefined)) : undefined;
  if (node.block) fitBlock(node.block, context, shift, unit);
}

/** With a `unit`, children are indented by it. Without one, they move with their parent. */
function fitBlock(
  block: Block,
  context: SourceContext,
  outer: Shift,
  unit: string | undefined,
): void {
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
    fitNode(node, contextAfterMove(node.context, context), inner.from, inner.to);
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

/** Makes an entry part of a node of `nodeHome`, whose indentation is `shift.to`. */
export function fitEntry(entry: EntryData, nodeContext: SourceContext, shift: Shift): void {
  const context = contextAfterMove(entry.context, nodeContext);
  const isFresh = entry.context === FRESH;
  changeContext(entry, context);
  entry.leading = shiftField(entry.leading, shift);
  entry.equals = shiftField(entry.equals, shift);
  entry.typeText = shiftField(entry.typeText, shift);
  if (!isFresh) {
    if (typeof entry.value === "string") entry.valueText = shiftString(entry.valueText, shift);
    return;
  }
  const respell = needsRespelling(context);
  if (respell) {
    if (entry.key !== undefined) entry.keyText = respellName(entry.keyText, entry.key, 2, context);
    respellType(entry, context);
  }
  const { value, style = {} } = entry;
  const isNumber = typeof value === "number" || typeof value === "bigint";
  if (typeof value === "string" ? style.quote !== undefined : respell && !isNumber) {
    entry.valueText = valueFor(value, context, style, shift.to);
  }
}

/** Fresh parts are spelt for plain KDL 2. */
function needsRespelling(context: SourceContext): boolean {
  return context.target !== 2 || context.relaxed !== undefined;
}

function respellType(part: NodeData | EntryData, context: SourceContext): void {
  if (part.type === undefined) return;
  part.typeText = withType("", respellName(nameInType(part.typeText, 2), part.type, 2, context), 2);
}
