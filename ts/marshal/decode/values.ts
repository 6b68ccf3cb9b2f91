import type { Span } from "../../diagnostics/diagnostic.js";
import { QUOTING_HELP, wrongAnnotationMessage } from "../../diagnostics/sentences.js";
import type { KdlEntry } from "../../document/index.js";
import type { Value } from "../../syntax/value.js";
import { durationFormat } from "../formats/index.js";
import type { Fields } from "../objects.js";
import type { Plan } from "../plan/plan.js";
import { Mismatch, wrongType } from "../plan/scalars.js";
import { suffixedNumber } from "../plan/suffixes.js";
import type { Variant } from "../plan/variants.js";
import { invalidType } from "../types/tag.js";
import { oneOf, quote, suggest } from "../wording.js";
import { annotationMismatch } from "./annotations.js";
import { FAILED, type Decoder } from "./decoder.js";
import { valueSpan } from "./places.js";

/** A single value in the text: an entry, or a name or key that stands in for one. */
export type Source = KdlEntry | Word;

/** A name, key or annotation. Being text, it may spell a number or a boolean. */
export class Word {
  readonly type = undefined;
  constructor(
    readonly value: Value,
    readonly span: Span | undefined,
  ) {}
}

function spanOf(source: Source): Span | undefined {
  return source instanceof Word ? source.span : valueSpan(source);
}

function partOf(source: Source): KdlEntry | undefined {
  return source instanceof Word ? undefined : source;
}

/** Reads a single value. */
export function readValue(decoder: Decoder, plan: Plan, source: Source): unknown {
  if (decoder.trail) decoder.mark(spanOf(source));
  const { value } = source;
  if (value === null && plan.nullable) return null;
  if (value === null && plan.optional && !takesNull(plan, source.type)) return undefined;
  if (decoder.options.checkAnnotations && !fitsAnnotation(decoder, source)) return FAILED;
  let result = plan.scalar
    ? plan.scalar.read(value, source.type)
    : readOther(decoder, plan, source);
  if (result instanceof Mismatch) result = readLoosely(decoder, plan, source) ?? result;
  if (!(result instanceof Mismatch)) return decoder.refine(plan, result, partOf(source));
  const mismatch = result;
  const help = (): string | undefined => mismatch.help ?? quotingHelp(plan, source);
  return decoder.report(mismatch.code, mismatch.message, spanOf(source), help);
}

/** Whether a value fits its own annotation. Reports it if not. */
export function fitsAnnotation(decoder: Decoder, source: Source): boolean {
  const mismatch = annotationMismatch(source.value, source.type);
  if (mismatch) decoder.report(mismatch.code, mismatch.message, spanOf(source));
  return !mismatch;
}

/** Whether null, with this annotation, is one of a type's own values. */
export function takesNull(plan: Plan, type?: string): boolean {
  if (plan.nullable || plan.kind === "any") return true;
  if (plan.scalar) return plan.scalar.read(null, undefined) === null;
  if (plan.kind !== "union") return plan.items.some((item) => takesNull(item, type));
  const variant = type === undefined ? undefined : plan.variants.byLabel.get(type);
  return variant !== undefined && takesNull(variant.plan);
}

function quotingHelp(plan: Plan, source: Source): string | undefined {
  const { kind } = plan.spec.core;
  const { value } = source;
  if (kind === "string" && value !== null) return QUOTING_HELP.add;
  const meant = typeof value === "string" && plan.scalar ? literalIn(value) : undefined;
  const fits = meant !== undefined && !(plan.scalar!.read(meant, undefined) instanceof Mismatch);
  return fits ? QUOTING_HELP.drop : undefined;
}

function readOther(decoder: Decoder, plan: Plan, source: Source): unknown {
  if (plan.kind === "any") return source.value;
  if (plan.kind === "choice") return readChoice(decoder, plan, source);
  if (plan.kind === "custom") return readCustom(decoder, plan, source);
  const variant = pickByType(decoder, plan, source.type, () => typeSpan(source));
  if (!variant) return FAILED;
  decoder.path.push("value");
  const value = readValue(decoder, variant.plan, source);
  decoder.path.pop();
  return asVariant(plan, variant, source.type, value);
}

function typeSpan(source: Source): Span | undefined {
  return (source instanceof Word ? undefined : source.typeSpan) ?? spanOf(source);
}

/** The variant that an annotation chooses. */
export function pickByType(
  decoder: Decoder,
  plan: Plan,
  type: string | undefined,
  span: () => Span | undefined,
): Variant | undefined {
  const { byLabel, other } = plan.variants;
  const variant = (type === undefined ? undefined : byLabel.get(type)) ?? other;
  if (variant) return variant;
  const message = wrongAnnotationMessage([...byLabel.keys()], type);
  const help = (): string | undefined => type && suggest(type, [...byLabel.keys()]);
  decoder.report("kdl::wrong-type", message, span(), help);
  return undefined;
}

/** A union's value, from that of its variant. */
export function asVariant(
  plan: Plan,
  variant: Variant,
  label: string | undefined,
  value: unknown,
): unknown {
  if (value === FAILED) return FAILED;
  const head: Fields = { [plan.variants.key]: variant.kind };
  if (variant.labelKey && label !== undefined) head[variant.labelKey] = label;
  if (variant.spreads) return { ...head, ...(value as Fields) };
  head.value = value;
  return head;
}

/** Takes the first choice that fits as written, and only then one that fits loosely. */
function readChoice(decoder: Decoder, plan: Plan, source: Source): unknown {
  const misses = plan.items.map((item) => item.scalar?.read(source.value, source.type));
  const exact = plan.items.filter((_, at) => !(misses[at] instanceof Mismatch));
  const loose = plan.items.filter((item, at) => {
    return misses[at] instanceof Mismatch && readLoosely(decoder, item, source) !== undefined;
  });
  const nulls = source.value === null ? plan.items.filter((item) => item.nullable) : [];
  if (decoder.options.looseBooleans) {
    // 1 is sooner "1" than true, and "1" is sooner 1.
    const rank = (item: Plan): number => Number(item.spec.core.kind === "boolean");
    loose.sort((a, b) => rank(a) - rank(b));
  }
  const candidates = [...nulls, ...exact, ...loose];
  for (const [at, item] of candidates.entries()) {
    const trial = decoder.trial(() => readValue(decoder, item, source));
    if (trial.value !== FAILED || at === candidates.length - 1) return decoder.adopt(trial);
  }
  return choiceMismatch(plan, misses as Mismatch[], source.value);
}

/** Why none of a union's choices fits: the reason of one that came close, or else all that they take. */
export function choiceMismatch(plan: Plan, misses: readonly Mismatch[], value: unknown): Mismatch {
  const near = misses.find(({ code }) => code === "kdl::out-of-range");
  return near ?? wrongType(expectedOf(plan), value, () => misses.find(({ help }) => help)?.help);
}

/** What a single value of a type looks like, as in "an integer". */
export function expectedOf(plan: Plan): string {
  if (plan.kind === "choice") return oneOf(plan.items.map(expectedOf));
  return plan.scalar?.expected ?? "a value";
}

function readCustom(decoder: Decoder, plan: Plan, source: Source): unknown {
  const codec = plan.codec!;
  if (!codec.unmarshalKDLValue && !codec.unmarshalText) lacksHook(plan, "unmarshal");
  if (decoder.trail) return undefined;
  const version = decoder.versionOf(partOf(source));
  const context = decoder.context(plan, source.type, spellingOf(source), version);
  try {
    if (codec.unmarshalKDLValue) return codec.unmarshalKDLValue(source.value, context);
    return codec.unmarshalText!(textOf(source), context);
  } catch (cause) {
    return decoder.threw(cause, spanOf(source));
  }
}

function spellingOf(source: Source): string {
  return source instanceof Word ? String(source.value) : source.spelling;
}

/** Refuses a custom type that has no method for the direction and place that it is used in. */
export function lacksHook(plan: Plan, verb: "marshal" | "unmarshal"): never {
  const { core } = plan.spec;
  const source = core.kind === "custom" && core.source;
  const name = typeof source === "function" ? `The class ${quote(source.name)}` : "A codec";
  const methods = oneOf(["KDL", "KDLValue", "Text"].map((form) => quote(verb + form)));
  const kind = verb === "unmarshal" && typeof source === "function" ? "static method" : "method";
  return invalidType(
    `${name} has no method to ${verb} with here`,
    `Give it the ${kind} ${methods}, or pass a codec in the \`codecs\` option.`,
  );
}

/** A value as text. A decimal keeps its digits, so that `1.10` does not become `1.1`. */
function textOf(source: Source): string {
  const { value } = source;
  if (source instanceof Word || (typeof value !== "number" && typeof value !== "bigint")) {
    return String(value);
  }
  return /^(?:#|[+-]?0[box])/.test(source.spelling) ? String(value) : source.spelling;
}

/** Reads a value that does not fit as written, if an option or its being a name allows that. */
function readLoosely(decoder: Decoder, plan: Plan, source: Source): unknown {
  const { scalar } = plan;
  const { value } = source;
  if (!scalar || value === null) return undefined;
  const { kind } = plan.spec.core;
  const suffixes = decoder.options.relaxed?.suffixes;
  const coerce = decoder.options.coerce || source instanceof Word;
  const truth = kind === "boolean" && decoder.options.looseBooleans ? truthOf(value) : undefined;
  if (truth !== undefined) return truth;
  let meant: Value | undefined;
  if (typeof value !== "string") {
    const suffixed = suffixes && !(source instanceof Word) && suffixedNumber(source.spelling);
    if (coerce || (suffixed !== undefined && suffixed !== false)) meant = textOf(source);
  } else if (kind === "duration" && suffixes && hasUnits(value)) {
    return durationFormat().read(value);
  } else {
    if (suffixes && kind !== "duration" && kind !== "time") meant = suffixedNumber(value);
    if (coerce) meant ??= literalIn(value);
  }
  if (meant === undefined) return undefined;
  const result = scalar.read(meant, source.type);
  return result instanceof Mismatch && result.code !== "kdl::out-of-range" ? undefined : result;
}

/** The boolean that a value such as `"yes"` or `0` stands for. */
function truthOf(value: Value): boolean | undefined {
  if (/^(?:1|y|yes|t|true)$/i.test(String(value))) return true;
  return /^(?:0|n|no|f|false)$/i.test(String(value)) ? false : undefined;
}

function hasUnits(text: string): boolean {
  try {
    return Number.isFinite(durationFormat().read(text));
  } catch {
    return false;
  }
}

/** The number or boolean that a string spells. */
export function literalIn(text: string): Value | undefined {
  if (text === "true" || text === "false") return text === "true";
  if (/^[+-]?\d+$/.test(text))
    return Number.isSafeInteger(Number(text)) ? Number(text) : BigInt(text);
  return /^[+-]?\d+(?:\.\d+)?(?:[eE][+-]?\d+)?$/.test(text) ? Number(text) : undefined;
}
