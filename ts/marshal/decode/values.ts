import type { Span } from "../../diagnostics/diagnostic.js";
import { QUOTING_HELP, wrongAnnotationMessage } from "../../diagnostics/sentences.js";
import type { Value } from "../../syntax/value.js";
import { isJsonScalar } from "../json.js";
import type { Fields } from "../objects.js";
import type { Plan } from "../plan/plan.js";
import { Mismatch, wrongType } from "../plan/scalars.js";
import type { Variant } from "../plan/variants.js";
import { oneOf, suggest } from "../wording.js";
import { fitsAnnotation } from "./annotations.js";
import { literalIn, readLoosely } from "./coerce.js";
import { readCustom } from "./custom.js";
import { FAILED, type Decoder } from "./decoder.js";
import { warnIfDeprecated } from "./deprecation.js";
import { partOf, spanOf, type ValueSource } from "./source.js";

/** Reads a single value. */
export function readValue(decoder: Decoder, plan: Plan, source: ValueSource): unknown {
  if (decoder.isDryRun) decoder.mark(spanOf(source));
  const { value } = source;
  if (value === null && plan.nullable) return null;
  if (value === null && plan.optional && !takesNull(plan, source.type)) return undefined;
  if (decoder.options.checkAnnotations && !fitsAnnotation(decoder, source)) return FAILED;
  let result = plan.scalar
    ? plan.scalar.read(value, source.type)
    : readOther(decoder, plan, source);
  if (result instanceof Mismatch) result = readLoosely(decoder, plan, source) ?? result;
  if (plan.json && (result instanceof Mismatch || plan.kind === "any")) result = readJson(value);
  if (!(result instanceof Mismatch)) return decoder.applySteps(plan, result, partOf(source));
  const mismatch = result;
  const help = (): string | undefined => mismatch.help ?? quotingHelp(plan, source);
  return decoder.report(mismatch.code, mismatch.message, spanOf(source), help);
}

/** A single value as JSON has it, whatever its type: the schema's validator reports a wrong one. */
function readJson(value: Value): unknown {
  const read = typeof value === "bigint" ? Number(value) : value;
  return isJsonScalar(read) ? read : wrongType("a JSON value", read);
}

/** Whether null, with this annotation, is one of a type's own values. */
export function takesNull(plan: Plan, type?: string): boolean {
  if (plan.nullable || plan.kind === "any" || plan.json) return true;
  if (plan.scalar) return plan.scalar.read(null, undefined) === null;
  if (plan.kind !== "union") return plan.items.some((item) => takesNull(item, type));
  const variant = type === undefined ? undefined : plan.variants.byLabel.get(type);
  return variant !== undefined && takesNull(variant.plan);
}

function quotingHelp(plan: Plan, source: ValueSource): string | undefined {
  const { kind } = plan.spec.core;
  const { value } = source;
  if (kind === "string" && value !== null) return QUOTING_HELP.add;
  const meant = typeof value === "string" && plan.scalar ? literalIn(value) : undefined;
  const fits = meant !== undefined && !(plan.scalar!.read(meant, undefined) instanceof Mismatch);
  return fits ? QUOTING_HELP.drop : undefined;
}

function readOther(decoder: Decoder, plan: Plan, source: ValueSource): unknown {
  if (plan.kind === "any") return source.value;
  if (plan.kind === "choice") return readChoice(decoder, plan, source);
  if (plan.kind === "custom") return readCustom(decoder, plan, source);
  const variant = pickByType(decoder, plan, source.type, () => source.typeSpan ?? spanOf(source));
  if (!variant) return FAILED;
  warnIfDeprecated(decoder, variant.plan, partOf(source), variant.labels[0], {
    label: source.type,
  });
  decoder.path.push("value");
  const value = readValue(decoder, variant.plan, source);
  decoder.path.pop();
  return asVariant(plan, variant, source.type, value);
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
function readChoice(decoder: Decoder, plan: Plan, source: ValueSource): unknown {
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
    // Only a literal is quoted, as another value may be a secret.
    const label = item.spec.core.kind === "enum" ? String(source.value) : undefined;
    if (trial.value !== FAILED)
      warnIfDeprecated(decoder, item, partOf(source), undefined, { label });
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
