import { KdlError } from "../diagnostics/error.js";
import type { ReadOptions, TextInput } from "../text/options.js";
import { errorIn, toText } from "../text/source.js";
import { build } from "./build.js";
import { rehome } from "./copy.js";
import { Home } from "./home.js";
import type { Item, Root, Slot } from "./model.js";
import { hasContent, LINE_BREAK, piecesOf, trimSpaces } from "./pieces.js";
import { printGap } from "./print.js";
import { unlink } from "./siblings.js";
import { unlinkSlot } from "./slots.js";

/** What goes before the text of an entry to make it a node. */
const CARRIER = "_ ";

/** Parses the text of one node. */
export function parseItem(input: TextInput, options: ReadOptions): Item {
  const root = build(input, options, true);
  const { first, gap, close } = root.block;
  if (!first || first.next) refuse(root.home.source!, options, "node", first?.next);
  first.below = printGap(gap) + close;
  unlink(first);
  return first;
}

/** Parses the text of one argument or property. */
export function parseSlot(input: TextInput, options: ReadOptions): Slot {
  const text = toText(input, options).replace(/^\ufeff/, "");
  const { block, home } = buildCarrier(text, options);
  const item = block.first!;
  const slot = item.firstSlot;
  const extra = slot?.next ?? item.next;
  const rest = item.rest + item.beforeBlock + item.afterBlock + printGap(block.gap);
  const pieces = piecesOf(item.tail, home.version);
  const endsWell = pieces.every(({ kind }) => kind === "space" || kind === "block");
  if (!slot || extra || item.block || item.assign || hasContent(rest) || !endsWell) {
    const span = extra && { start: extra.start - CARRIER.length, end: extra.end - CARRIER.length };
    refuse(text, options, "argument or property", span);
  }
  slot.leading = slot.leading.slice(1);
  slot.trailing = trimSpaces(item.tail);
  rehome(item, new Home(home.version, home.declared, undefined, undefined, home.relaxed), false);
  unlinkSlot(slot);
  return slot;
}

/** Reports mistakes at their places in the caller's text, not in the carrier. */
function buildCarrier(text: string, options: ReadOptions): Root {
  const back = <S extends { start: number; end: number }>(span: S): S => ({
    ...span,
    start: Math.max(0, span.start - CARRIER.length),
    end: Math.max(0, span.end - CARRIER.length),
  });
  try {
    return build(CARRIER + text, options, true);
  } catch (error) {
    if (!(error instanceof KdlError)) throw error;
    const drafts = error.diagnostics.map(({ line: _line, column: _column, ...draft }) => ({
      ...draft,
      labels: draft.labels.map(back),
      ...(draft.fix && { fix: back(draft.fix) }),
    }));
    throw errorIn(text, drafts, options);
  }
}

/** Parses a name alone, as the name of an otherwise empty node. */
export function parseName(input: TextInput, options: ReadOptions): Item {
  const { block, home } = build(input, options, true);
  const item = block.first;
  if (!item || home.source!.trim() !== item.nameText || LINE_BREAK.test(item.nameText)) {
    refuse(home.source!, options, "name, on one line", item?.firstSlot ?? item?.next);
  }
  return item;
}

function refuse(
  source: string,
  options: ReadOptions,
  wanted: string,
  extra: { start: number; end: number } | undefined,
): never {
  const label = extra
    ? { start: extra.start, end: extra.end, text: "one too many" }
    : { start: 0, end: source.length };
  const message = `Expected exactly one ${wanted}`;
  throw errorIn(source, [{ code: "kdl::fragment", message, labels: [label] }], options);
}
