import { oneOf, quote } from "../../diagnostics/wording.js";
import { isJsonScalar, planOfAllowed } from "../../marshal/json.js";
import type { Plan } from "../../marshal/plan/plan.js";
import { labelValue, type Variant, type Variants } from "../../marshal/plan/variants.js";
import type { Range } from "../../marshal/types/spec.js";
import type { Value } from "../../syntax/value.js";
import { expectedOf } from "../expected.js";
import type { Choice, Constraints, TagConstraints, ValueType } from "../model.js";
import { bytesConstraints, durationConstraints, timeConstraints } from "./formats.js";

const NULL: Constraints = { types: ["null"] };

const NON_FINITE: Constraints = {
  types: ["number", "string"],
  patterns: ["^([+-]?[Ii][Nn][Ff]([Ii][Nn][Ii][Tt][Yy])?|[Nn][Aa][Nn])$"],
  expected: 'a number, "inf", "-inf" or "nan"',
};

/** The constraints on an argument or property of a type, or of any type. */
export function valueConstraints(plan: Plan | undefined): Constraints {
  if (plan?.json && plan.kind === "any") {
    const single = planOfAllowed(plan, "value");
    if (single && single.kind !== "any") return valueConstraints(single);
  }
  return plan ? typeConstraints(plan, plan.optional && !plan.json) : {};
}

/** The constraints on a map's key as an argument, where an integer stands for its digits. */
export function keyConstraints(plan: Plan): Constraints {
  const own = valueConstraints(plan);
  return plan.spec.core.kind === "string" ? anyOf([own, { types: ["integer"] }]) : own;
}

/** The constraints on the argument or property that chooses a variant. */
export function labelConstraints({ byLabel }: Variants, { labels, plan }: Variant): Constraints {
  if (labels.length === 0) return { types: ["string"], except: [...byLabel.keys()] };
  const { deprecated, tag } = plan.spec;
  const choices = Array.from(new Set([...labels.map(labelValue), ...labels]), (value) => {
    const isOld = tag.deprecatedAliases?.includes(String(value));
    return { value, deprecated: deprecated ?? (isOld ? `Use ${quote(labels[0]!)}.` : undefined) };
  });
  return { choices };
}

/** The constraints on the annotation that chooses a variant. The catch-all needs none. */
export function tagConstraints({ byLabel }: Variants, { labels }: Variant): TagConstraints {
  if (labels.length > 0) return { choices: choicesOf(labels), required: true };
  return byLabel.size > 0 ? { except: [...byLabel.keys()] } : {};
}

/** The default of a single value, as it is written. One that a function makes has no one spelling. */
export function defaultOf(plan: Plan | undefined): Value | undefined {
  const fallback = plan?.spec.fallback;
  const shown = plan?.json?.shownDefault;
  if (!fallback && isJsonScalar(shown)) return shown;
  if (!plan || !fallback?.fixed || !plan.isScalar) return undefined;
  if (plan.steps.slice(0, fallback.after).some((step) => step.transform)) return undefined;
  const value = fallback.make();
  if (value === null) return null;
  const written = [plan, ...plan.items].map(({ scalar }) => scalar?.write(value));
  return written.find((one) => isJsonScalar(one) || typeof one === "bigint");
}

function choicesOf(values: readonly Value[]): Choice[] {
  return values.map((value) => ({ value }));
}

function typeConstraints(plan: Plan, nullIsAbsent: boolean): Constraints {
  const own = nonNullConstraints(plan);
  return plan.nullable || nullIsAbsent ? anyOf([own, NULL]) : own;
}

function nonNullConstraints(plan: Plan): Constraints {
  const { format, spec } = plan;
  const { core } = spec;
  switch (core.kind) {
    case "string":
    case "boolean":
      return { types: [core.kind] };
    case "int": {
      const { min = -Infinity, max = Infinity } = core.range;
      const safe = plan.json ? Infinity : Number.MAX_SAFE_INTEGER;
      return bounded("integer", { min: min > -safe ? min : -safe, max: max < safe ? max : safe });
    }
    case "bigint":
      return bounded("integer", core.range);
    case "number":
    case "float":
      return { ...bounded("number", core.range), ...(format === "nonfinite" && NON_FINITE) };
    case "enum":
      return { choices: choicesOf(core.values) };
    case "time":
      return timeConstraints(format);
    case "duration":
      return durationConstraints(format);
    case "bytes":
      return bytesConstraints(format);
    case "choice":
      return anyOf(
        plan.items.map((item) =>
          described(typeConstraints(item, item.optional && !item.scalar), item),
        ),
      );
    case "union": {
      const { variants } = plan;
      const alternatives = Array.from(variants.byKind.values(), (variant) => ({
        ...valueConstraints(variant.plan),
        tag: tagConstraints(variants, variant),
      }));
      return { alternatives };
    }
    default:
      return {};
  }
}

/** A literal's doc comment and deprecation are its choice's. */
function described(constraints: Constraints, { spec }: Plan): Constraints {
  const { doc: description, deprecated } = spec;
  const choices = constraints.choices?.map(({ value }) => ({ value, description, deprecated }));
  return choices && (description ?? deprecated) !== undefined
    ? { ...constraints, choices }
    : constraints;
}

function bounded(type: ValueType, { min, max }: Range<number | bigint>): Constraints {
  const bounds: Constraints = { types: [type] };
  if (min !== undefined && min !== -Infinity) bounds.atLeast = min;
  if (max !== undefined && max !== Infinity) bounds.atMost = max;
  return bounds;
}

/** What passes any of these. It uses the `alternative` extension only where standard rules cannot. */
function anyOf(given: readonly Constraints[]): Constraints {
  const all = given.flatMap((one) => (one.alternatives && !one.tag ? one.alternatives : [one]));
  if (all.some((one) => Object.keys(one).length === 0)) return {};
  const listed = all.filter((one) => one.choices || one === NULL);
  if (listed.length === all.length && !all.some(({ tag }) => tag)) {
    return { choices: all.flatMap(({ choices = [{ value: null }] }) => choices) };
  }
  // Constraints on strings ignore numbers and the reverse, so those of different types can be merged.
  const kinds = all.flatMap(({ types = [] }) =>
    types.map((type) => (type === "integer" ? "number" : type)),
  );
  const areDisjoint =
    new Set(kinds).size === kinds.length && all.every((one) => one.types && !one.tag);
  if (!areDisjoint) return all.length === 1 ? all[0]! : { alternatives: all };
  const joined: Constraints = Object.assign({}, ...all, {
    types: all.flatMap(({ types }) => types!),
  });
  if (joined.expected !== undefined) joined.expected = oneOf(all.map(expectedOf));
  return joined;
}

/** The constraints on a name, a key or an annotation. Being text, it may spell a number or a boolean. */
export function nameConstraints(plan: Plan): Constraints {
  const { core } = plan.spec;
  if (core.kind === "boolean") return { choices: choicesOf(["true", "false"]) };
  const isNumeric =
    core.kind === "enum"
      ? core.values.some((value) => /number|bigint/.test(typeof value))
      : "range" in core;
  if (core.kind === "enum" && !isNumeric) return { choices: choicesOf(core.values.map(String)) };
  if (core.kind === "choice") return anyOf(plan.items.map(nameConstraints));
  if (!isNumeric || plan.format !== undefined) return {};
  const number = {
    patterns: [String.raw`^[+-]?\d+(\.\d+)?([eE][+-]?\d+)?$`],
    expected: "a number",
  };
  return core.kind === "enum"
    ? anyOf([{ choices: choicesOf(core.values.map(String)) }, number])
    : number;
}
