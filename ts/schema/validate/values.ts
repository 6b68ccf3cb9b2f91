import { wrongAnnotationMessage, wrongTypeMessage } from "../../diagnostics/sentences.js";
import { quote, show } from "../../diagnostics/wording.js";
import type { Value } from "../../syntax/value.js";
import { cached } from "../cache.js";
import { choicesOf, expectedOf } from "../expected.js";
import { isInteger } from "../formats.js";
import type { Budget } from "../limits.js";
import type { Choice, Constraints, TagConstraints, ValueType } from "../model.js";
import { notationMismatch, numberMismatch, stringMismatch } from "./value-limits.js";

/** Why a value does not fit. */
export interface RuleMismatch {
  code: "kdl::wrong-type" | "kdl::wrong-format" | "kdl::out-of-range";
  /** How far off it is: the annotation is wrong, or the type, or the choice, or only a limit. */
  level: "annotation" | "type" | "choice" | "limit";
  message(): string;
  /** Set if the value is right, and only has to be spelt in this notation. */
  notation?: Constraints["notation"];
}

/** Why a value and its annotation fail a rule, if they do. `notation` is how a number was spelt. */
export function mismatchOf(
  rule: Constraints,
  value: Value,
  annotation: string | undefined,
  budget: Budget,
  notation?: Constraints["notation"],
): RuleMismatch | undefined {
  budget.spend(2);
  const { tag, types, choices, except, alternatives } = rule;
  const wrongTag = tag && annotationMismatch(tag, annotation, budget);
  if (wrongTag) return wrongTag;
  if (types && !hasType(types, value)) return wrongType(rule, value, "type");
  if (choices && !choiceFor(rule, value, budget)) return wrongType(rule, value, "choice");
  if (except && exceptions(except).has(keyOf(value)))
    return {
      code: "kdl::wrong-type",
      level: "choice",
      message: () => `must not be ${show(value)}`,
    };
  let mismatch: RuleMismatch | undefined;
  if (typeof value === "string") mismatch = stringMismatch(rule, value, budget);
  else if (typeof value === "number" || typeof value === "bigint") {
    mismatch = numberMismatch(rule, value, budget) ?? notationMismatch(rule, value, notation);
  }
  if (mismatch || !alternatives) return mismatch;

  let near: RuleMismatch | undefined;
  let onlyTags = true;
  for (const alternative of alternatives) {
    mismatch = mismatchOf(alternative, value, annotation, budget, notation);
    if (!mismatch) return undefined;
    // A value that has an alternative's annotation is meant for that alternative.
    if (mismatch.level === "limit" || (alternative.tag && mismatch.level !== "annotation"))
      near ??= mismatch;
    onlyTags &&= mismatch.level === "annotation";
  }
  if (near) return near;
  if (!onlyTags) return wrongType(rule, value, "choice");
  const tags = alternatives.map((one) => one.tag ?? {});
  return wrongAnnotation({ alternatives: tags }, annotation);
}

/** Whether a name or key passes. */
export function admits(rule: Constraints | undefined, name: string, budget: Budget): boolean {
  return rule !== undefined && !mismatchOf(rule, name, undefined, budget);
}

/** Why an annotation, or the lack of one, does not pass. */
export function annotationMismatch(
  rule: TagConstraints,
  annotation: string | undefined,
  budget: Budget,
): RuleMismatch | undefined {
  const passes = annotation === undefined ? !rule.required : admits(rule, annotation, budget);
  return passes ? undefined : wrongAnnotation(rule, annotation);
}

/** The mismatch of an annotation that is none of those that a rule takes. */
export function wrongAnnotation(rule: Constraints, found: string | undefined): RuleMismatch {
  const message = (): string => {
    const known = namesOf(rule);
    if (known.length > 0) return wrongAnnotationMessage(known, found);
    return found === undefined
      ? "missing a type annotation"
      : `unexpected type annotation ${quote(found)}`;
  };
  return { code: "kdl::wrong-type", level: "annotation", message };
}

/** The strings that a rule lists. */
export function namesOf(rule: Constraints | undefined): string[] {
  if (!rule) return [];
  return choicesOf(rule).flatMap(({ value }) => (typeof value === "string" ? [value] : []));
}

/** A value as the key of a map, so that a number and an equal bigint are one key. */
export function keyOf(value: Value): Value {
  return typeof value === "bigint" && Number.isSafeInteger(Number(value))
    ? Number(value)
    : Number.isInteger(value) && !Number.isSafeInteger(value)
      ? BigInt(value as number)
      : value;
}

const exceptions = /* @__PURE__ */ cached((values: readonly Value[]) => new Set(values.map(keyOf)));

const byValue = /* @__PURE__ */ cached(
  (choices: readonly Choice[]) => new Map(choices.map((choice) => [keyOf(choice.value), choice])),
);

const byLowerCase = /* @__PURE__ */ cached(
  (choices: readonly Choice[]) =>
    new Map(
      choices.flatMap((choice) =>
        typeof choice.value === "string" ? [[choice.value.toLowerCase(), choice]] : [],
      ),
    ),
);

/** The choice that a value is. */
export function choiceFor(
  { choices, ignoreCase }: Constraints,
  value: Value,
  budget: Budget,
): Choice | undefined {
  const exact = choices && byValue(choices).get(keyOf(value));
  if (exact || !choices || !ignoreCase || typeof value !== "string") return exact;
  budget.spend(value.length);
  return byLowerCase(choices).get(value.toLowerCase());
}

function hasType(types: readonly ValueType[], value: Value): boolean {
  const type = value === null ? "null" : typeof value === "bigint" ? "number" : typeof value;
  return types.includes(type as ValueType) || (isInteger(value) && types.includes("integer"));
}

function wrongType(rule: Constraints, value: Value, level: "type" | "choice"): RuleMismatch {
  const message = (): string => wrongTypeMessage(expectedOf(rule), value);
  return { code: "kdl::wrong-type", level, message };
}
