import { KdlEntry } from "../../document/index.js";
import { planOfRepeats } from "../json.js";
import { absentValue, REQUIRED } from "../plan/absent.js";
import type { Plan } from "../plan/plan.js";
import {
  isArg,
  isEntry,
  NONE,
  parentOf,
  viewOfNodes,
  type NodePart,
  type View,
} from "../view/parts.js";
import { nameSpan } from "../view/spans.js";
import { FAILED, type Decoder } from "./decoder.js";
import { mayBeDeprecated, warnIfDeprecated } from "./deprecation.js";
import { readPart } from "./nodes.js";
import { expectedOf } from "./values.js";

/** Reads a list or tuple from its items. */
export function readItems(
  decoder: Decoder,
  plan: Plan,
  given: readonly NodePart[],
  view: View,
  valueNamesNode = true,
): unknown {
  const { path } = decoder;
  const parts = plan.spec.tag.pairs ? argsFirst(given) : given;
  const groups = view.shares && decoder.merger!.groupItems(decoder, plan, parts, valueNamesNode);
  const count = plan.item ? (groups ?? parts).length : plan.items.length;
  const result: unknown[] = [];
  let failed = false;
  for (let at = 0; at < count; at++) {
    const item = plan.item ?? plan.items[at]!;
    const part = groups ? groups[at]!.at(-1) : parts[at];
    path.push(at);
    if (mayBeDeprecated(item))
      for (const each of groups?.[at] ?? [part])
        warnIfDeprecated(decoder, item, each, item.names[0], { isInPath: true });
    let value: unknown;
    if (groups) value = readItemGroup(decoder, item, groups[at]!, valueNamesNode);
    else if (part && plan.spec.tag.pairs) value = readItem(decoder, item, part, valueNamesNode);
    else if (part) value = readPart(decoder, item, part, 0, valueNamesNode);
    else value = readAbsentItem(decoder, item, view);
    if (part) decoder.noteOrigin(value, part);
    path.pop();
    if (value === FAILED) failed = true;
    result.push(value);
  }
  if (!plan.item) for (const part of parts.slice(count)) decoder.unknown(part);
  return failed ? decoder.partialValue(plan, result) : result;
}

/** Reads the parts of one name as the items of a JSON list. Gives undefined if they are not that. */
export function readRepeated(decoder: Decoder, plan: Plan, parts: readonly NodePart[]): unknown {
  const list = planOfRepeats(plan, parts);
  if (!list) return undefined;
  if (decoder.isDryRun) decoder.mark(nameSpan(parts[0]));
  const view = viewOfNodes(parentOf(parts[0]!), NONE);
  return decoder.applySteps(plan, readItems(decoder, list, parts, view, false));
}

/** The order in which a list tagged `pairs` holds its parts. */
function argsFirst(parts: readonly NodePart[]): NodePart[] {
  const isPair = (part: NodePart): boolean => isEntry(part) && !isArg(part);
  return [...parts.filter((part) => !isPair(part)), ...parts.filter(isPair)];
}

/** Reads one item of a list. A property is one only under `pairs`. */
export function readItem(
  decoder: Decoder,
  plan: Plan,
  part: NodePart | View,
  valueNamesNode: boolean,
): unknown {
  if (!(part instanceof KdlEntry) || part.key === undefined)
    return readPart(decoder, plan, part, 0, valueNamesNode);
  if (decoder.isDryRun) decoder.mark(part.span && { ...part.span, part });
  const { key, value } = part;
  return decoder.applySteps(plan, plan.kind === "any" ? [key, value] : `${key}=${value}`);
}

/** Reads an item of a list that merges by key, from all the parts that have its key. */
export function readItemGroup(
  decoder: Decoder,
  plan: Plan,
  parts: readonly NodePart[],
  valueNamesNode: boolean,
): unknown {
  const read = (part: NodePart | View): unknown => readItem(decoder, plan, part, valueNamesNode);
  return decoder.merger!.read(decoder, plan, parts, 0, read);
}

function readAbsentItem(decoder: Decoder, plan: Plan, view: View): unknown {
  const value = absentValue(plan, false, decoder);
  if (value !== REQUIRED) return value;
  return decoder.missing(plan.isScalar ? `an item: ${expectedOf(plan)}` : "an item", view.block);
}
