import type { Span } from "../../diagnostics/diagnostic.js";
import { KdlError } from "../../diagnostics/error.js";
import { leadingBom, NEWLINE, trimSpaces } from "../../syntax/characters.js";
import type { ReadOptions, TextInput } from "../../text/options.js";
import { errorIn, toText } from "../../text/source.js";
import { isValid } from "../../text/tree.js";
import { build } from "./build.js";
import { SourceContext } from "./context.js";
import { markGenerated } from "./copy.js";
import { unlink, unlinkEntry } from "./links.js";
import type { EntryData, NodeData, PartData, Root } from "./model.js";
import { printGap } from "./print.js";
import { spansOf } from "./spans.js";
import { hasContent, tokensOf } from "./tokens.js";

/** The name of a dummy host node. It goes before the text of an entry, which cannot be parsed alone. */
const HOST = "_ ";

/** Parses the text of one node. */
export function parseNode(input: TextInput, options: ReadOptions): NodeData {
  const root = build(input, options, true);
  const { first, gap, close } = root.block;
  if (!first || first.next) refuse(root.context.source!, options, "node", first?.next);
  first.below = printGap(gap) + close;
  unlink(first);
  return first;
}

/** Parses the text of one argument or property. */
export function parseEntry(input: TextInput, options: ReadOptions): EntryData {
  const whole = toText(input, options);
  const text = whole.slice(leadingBom(whole).length);
  const { block, context } = buildHost(text, options);
  const node = block.first!;
  const entry = node.first;
  const extra = entry?.next ?? node.next;
  const rest = node.rest + node.beforeBlock + node.afterBlock + printGap(block.gap);
  const tokens = tokensOf(node.tail, context);
  const endsWell = tokens.every(({ kind }) => kind === "space" || kind === "block-comment");
  if (!entry || extra || node.block || node.assign || hasContent(rest) || !endsWell) {
    refuse(text, options, "argument or property", extra, withoutHost);
  }
  entry.leading = entry.leading.slice(1);
  entry.trailing = trimSpaces(node.tail);
  const { version, declared, relaxed } = context;
  markGenerated(node, new SourceContext(version, declared, undefined, undefined, relaxed));
  unlinkEntry(entry);
  return entry;
}

/** Parses a value alone: in the syntax of a context if it can, and otherwise in either version. */
export function parseValue(text: string, { version, relaxed }: SourceContext): EntryData {
  const fits = typeof text === "string" && isValid(HOST + text, { version, relaxed });
  const entry = parseEntry(text, fits ? { version, relaxed } : {});
  if (entry.valueText !== text.trim()) refuse(text, {}, "value, with no key, type or comment");
  return entry;
}

function withoutHost<S extends Span>(span: S): S {
  const back = (offset: number): number => Math.max(0, offset - HOST.length);
  return { ...span, start: back(span.start), end: back(span.end) };
}

/** Reports mistakes at their places in the caller's text, not in the host node's. */
function buildHost(text: string, options: ReadOptions): Root {
  try {
    return build(HOST + text, options, true);
  } catch (error) {
    if (!(error instanceof KdlError)) throw error;
    const drafts = error.diagnostics.map(({ line: _line, column: _column, ...draft }) => ({
      ...draft,
      labels: draft.labels.map(withoutHost),
      ...(draft.fix && { fix: withoutHost(draft.fix) }),
    }));
    throw errorIn(text, drafts, options);
  }
}

/** Parses a name alone, as the name of an otherwise empty node. */
export function parseName(input: TextInput, options: ReadOptions): NodeData {
  const { block, context } = build(input, options, true);
  const node = block.first;
  if (!node || context.source!.trim() !== node.nameText || NEWLINE.test(node.nameText)) {
    refuse(context.source!, options, "name, on one line", node?.first ?? node?.next);
  }
  return node;
}

function refuse(
  source: string,
  options: ReadOptions,
  wanted: string,
  extra?: PartData,
  place = (span: Span) => span,
): never {
  const label = extra
    ? { ...place(spansOf(extra)!.span), text: "one too many" }
    : { start: 0, end: source.length };
  const message = `Expected exactly one ${wanted}`;
  throw errorIn(source, [{ code: "kdl::fragment", message, labels: [label] }], options);
}
