import { bytesFormat, durationFormat, FormatError, timeFormat } from "../formats/index.js";
import { describe, oneOf, quote } from "../wording.js";
import type { MergeRule } from "./options.js";
import { mayBeScalar, type Core, type Spec } from "./spec.js";
import { invalidTag, invalidType, type Placement, type Tag } from "./tag.js";

/** Refuses a tag that contradicts its type. */
export function checkFit(spec: Spec): void {
  const { tag, core } = spec;
  const { place, inner } = tag;
  if (place === "skip") return;
  checkPlace(spec, place, tag);
  const held = inner && place === "multiple" && "item" in core ? core.item : spec;
  if (inner) checkPlace(held, inner.place, tag);
  checkName(tag, place, tag.name);
  checkName(tag, inner?.place, inner?.name);
  if (tag.aliases.length > 0 && !NAMED.includes(place)) {
    invalidTag(tag, `\`alias\` contradicts ${quote(place!)}`);
  }
  if (tag.pairs) checkPairs(spec);
  if (tag.childvalues) checkChildValues(spec);
  if (tag.format !== undefined && !takesFormat(spec, tag.format, tag)) {
    invalidTag(tag, `this ${core.kind} has no formats`);
  }
}

/** The rule, if it suits a type. */
export function checkMerge(rule: MergeRule, core: Core): MergeRule {
  const rules: MergeRule[] = ["replace"];
  if (core.kind === "list") rules.push("join");
  const hasKeys =
    core.kind === "list" ? core.keyOf : ["struct", "record", "map"].includes(core.kind);
  if (hasKeys) rules.push("by-key");
  if (rules.includes(rule)) return rule;
  return invalidType(
    `This ${core.kind} merges by ${oneOf(rules.map(quote))}, not by ${describe(rule)}`,
    core.kind === "list" && rule === "by-key" ? "Give the list a `key`." : undefined,
  );
}

const NAMED: readonly (Placement | undefined)[] = [undefined, "prop", "child", "multiple"];

function checkName(tag: Tag, place: Placement | undefined, name: string | undefined): void {
  if (name === undefined || NAMED.includes(place) || place === "arg" || place === "args") return;
  const help =
    place === "children" ? `For the nodes of one name, use "${name},multiple".` : undefined;
  invalidTag(tag, `a name contradicts ${quote(place!)}`, help ?? `Use ",${place}".`);
}

function checkPlace(spec: Spec, place: Placement | undefined, tag: Tag): void {
  const need = unmet(spec, place, tag);
  if (need) invalidTag(tag, `${quote(place!)} needs ${need}, not this ${spec.core.kind}`);
  const spansParts = ["args", "props", "children", "multiple", "flatten"].includes(place ?? "");
  if (spansParts && spec.nullable) {
    invalidTag(tag, `${quote(place!)} leaves no place for a null`, "Use `.optional()`.");
  }
}

/** What a place needs, if the type is not that. */
function unmet(spec: Spec, place: Placement | undefined, tag: Tag): string | false {
  const { core } = spec;
  const { kind } = core;
  const keyed = kind === "record" || kind === "map";
  const scalars =
    "items" in core ? core.items.every(mayBeScalar) : "item" in core && mayBeScalar(core.item);
  switch (place) {
    case "arg":
      return !mayBeScalar(spec) && "a single value";
    case "prop":
    case "name":
    case "type":
      return (
        (!mayBeScalar(spec) || (kind === "bytes" && tag.format === "array")) && "a single value"
      );
    case "args": {
      if (kind === "bytes") return (tag.format ?? "array") !== "array" && "`format:array`";
      return (
        !((kind === "list" || kind === "tuple") && scalars) && "a list or tuple of single values"
      );
    }
    case "props":
      return (
        !(keyed && scalars) && kind !== "struct" && "a struct, or a record or map of single values"
      );
    case "children": {
      const fits = keyed || ["list", "tuple", "struct", "any"].includes(kind);
      return !fits && !(kind === "union" && core.by === "name") && "a list, record, map or struct";
    }
    case "multiple":
      return !keyed && kind !== "list" && "a list, record or map";
    case "flatten":
      return kind !== "struct" && "a struct";
    case "span":
      return kind !== "span" && kind !== "any" && "`t.span()`";
    case "child":
      return kind === "span" && "a value";
    default:
      return false;
  }
}

function checkPairs({ core, tag }: Spec): void {
  const place = tag.inner ? tag.inner.place : tag.place;
  const item = core.kind === "list" ? core.item : undefined;
  const fits = item?.core.kind === "string" || item?.core.kind === "any";
  if (!fits || item.steps.some((step) => step.transform)) {
    invalidTag(tag, "`pairs` needs a list of `t.string()` or of `t.any()`");
  }
  if (place !== undefined && place !== "child" && place !== "args") {
    invalidTag(tag, `\`pairs\` contradicts ${quote(place)}`);
  }
}

function checkChildValues({ core, tag }: Spec): void {
  if (core.kind !== "record" && core.kind !== "map") {
    invalidTag(tag, `\`childvalues\` needs a record or map, not this ${core.kind}`);
  }
  const { place } = tag.inner ?? tag;
  if (place === "props" || place === "multiple") {
    invalidTag(tag, `\`childvalues\` contradicts ${quote(place)}`);
  }
}

/** Whether the type, or something in it, has formats. Refuses one that it does not know. */
function takesFormat({ core }: Spec, format: string, tag: Tag): boolean {
  if ("item" in core) return takesFormat(core.item, format, tag);
  if ("items" in core)
    return core.items.filter((item) => takesFormat(item, format, tag)).length > 0;
  try {
    if (core.kind === "time") timeFormat(format);
    else if (core.kind === "duration") durationFormat(format);
    else if (core.kind === "bytes") void (format === "array" || bytesFormat(format));
    else if (core.kind !== "number" && core.kind !== "float") return core.kind === "custom";
    else if (format !== "nonfinite") invalidTag(tag, "the only format of a number is `nonfinite`");
    return true;
  } catch (error) {
    if (error instanceof FormatError) invalidTag(tag, error.message);
    throw error;
  }
}
