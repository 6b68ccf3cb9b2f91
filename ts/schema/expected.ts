/* What constraints ask for, in words and as lists. Reports and the editor tools share these. */
import { rangeText } from "../diagnostics/sentences.js";
import { oneOf, show } from "../diagnostics/wording.js";
import { NUMBER_FORMATS, STRING_FORMATS } from "./formats.js";
import type { Choice, Constraints, Hint, ValueType } from "./model.js";

const TYPE_NAMES: Record<ValueType, string> = {
  string: "a string",
  number: "a number",
  integer: "an integer",
  boolean: "a boolean",
  null: "null",
};

/** What a value must be, as in "an integer". */
export function expectedOf(rule: Constraints): string {
  const kinds = [...new Set(kindsOf(rule))];
  return kinds.length > 0 ? oneOf(kinds) : "a value";
}

function kindsOf(rule: Constraints): string[] {
  if (rule.expected !== undefined) return [rule.expected];
  if (rule.choices) return rule.choices.map(({ value }) => show(value));
  const inner = rule.alternatives?.map(kindsOf);
  if (inner?.every((kinds) => kinds.length > 0)) return inner.flat();
  if (rule.notation === "decimal" && rule.types?.join() === "number") return ["a decimal"];
  return rule.types?.map((type) => TYPE_NAMES[type]) ?? [];
}

/** What some formats take, as in "a URL". */
export function formatsText(names: readonly string[]): string {
  const expected = names.map(
    (name) => (STRING_FORMATS.get(name) ?? NUMBER_FORMATS.get(name))?.expected ?? name,
  );
  return oneOf([...new Set(expected)]);
}

/** The bounds of a string's length, as in "at most 8 characters long". */
export function lengthText({ minLength, maxLength }: Constraints): string {
  return `${rangeText(minLength, maxLength)} character${(maxLength ?? minLength) === 1 ? "" : "s"} long`;
}

/** What is asked of a value beyond its type, each as a phrase such as "from 1 to 9". */
export function limitsOf(rule: Constraints): string[] {
  const { above, below, minLength, maxLength, formats, except } = rule;
  // The bounds of JavaScript's own integers say nothing to the author of a config.
  const atLeast = rule.atLeast === Number.MIN_SAFE_INTEGER ? undefined : rule.atLeast;
  const atMost = rule.atMost === Number.MAX_SAFE_INTEGER ? undefined : rule.atMost;
  return [
    (atLeast ?? atMost) === undefined ? [] : rangeText(atLeast, atMost),
    above === undefined ? [] : `above ${above}`,
    below === undefined ? [] : `below ${below}`,
    rule.multipleOf?.map((divisor) => `a multiple of ${divisor}`) ?? [],
    (minLength ?? maxLength) === undefined ? [] : lengthText(rule),
    formats ? formatsText(formats) : [],
    rule.expected === undefined
      ? (rule.patterns?.map((pattern) => `matching ${show(pattern)}`) ?? [])
      : [],
    except ? `not ${oneOf(except.map(show))}` : [],
    rule.alternatives?.flatMap(limitsOf) ?? [],
  ].flat();
}

/** The values that can be offered: those of enums, and the booleans and null where they fit. */
export function choicesOf(rule: Constraints): Choice[] {
  if (rule.choices) return [...rule.choices];
  const keywords = (rule.types ?? []).flatMap((type) =>
    type === "boolean" ? [true, false] : type === "null" ? [null] : [],
  );
  const all = [
    ...keywords.map((value) => ({ value })),
    ...(rule.alternatives?.flatMap(choicesOf) ?? []),
  ];
  return mergeChoices(all);
}

/** Each value once. Its first occurrence counts, as in validation, but a later one may describe it. */
export function mergeChoices(choices: readonly Choice[]): Choice[] {
  const merged = new Map<Choice["value"], Choice>();
  for (const choice of choices) {
    const first = merged.get(choice.value);
    const description = first?.description ?? choice.description;
    merged.set(choice.value, first ? { ...first, description } : choice);
  }
  return [...merged.values()];
}

/** What a value stands for, by its rule or by one of the alternatives in it. */
export function hintOf(rule: Constraints): Hint | undefined {
  return rule.hint ?? rule.alternatives?.map(hintOf).find((hint) => hint);
}
