import { oneOf } from "../../diagnostics/wording.js";
import type { Plan } from "../../marshal/plan/plan.js";
import { Mismatch } from "../../marshal/plan/scalars.js";
import type { Range } from "../../marshal/types/spec.js";
import type { Annotation, Wanted } from "../../marshal/walk/form.js";
import { labelOf } from "../../marshal/walk/index.js";
import type { Value } from "../../syntax/value.js";
import { expectedOf } from "../expected.js";
import type { Choice, Constraints, TagConstraints, ValueType } from "../model.js";
import { bytesConstraints, durationConstraints, timeConstraints } from "./formats.js";

const NULL: Constraints = { types: ["null"] };

/** The validations for an argument or property. */
export function valueConstraints({ plan, isKey, among, except }: Wanted): Constraints {
  if (among) return { choices: choicesOf(among) };
  if (except) return { types: ["string"], except };
  if (!plan) return {};
  const own = typeConstraints(plan, plan.optional);
  return isKey && plan.spec.core.kind === "string" ? anyOf([own, { types: ["integer"] }]) : own;
}

/** The validations for a name, a key or an annotation. Being text, it may spell a number or a boolean. */
export function nameConstraints({ plan, among, except }: Wanted = {}): Constraints {
  const own = among ? { choices: choicesOf(among) } : plan ? wordConstraints(plan) : {};
  return except?.length ? { ...own, except } : own;
}

/** The validations for a node's annotation. */
export function tagConstraints(annotation: Annotation): TagConstraints {
  return { ...nameConstraints(annotation), required: annotation.required };
}

/** The default of a single value, as it is written. One that a function makes has no one spelling. */
export function defaultOf({ plan }: Wanted): Value | undefined {
  const fallback = plan?.spec.fallback;
  if (!plan || !fallback?.fixed || !plan.isScalar) return undefined;
  if (plan.steps.slice(0, fallback.after).some((step) => step.transform)) return undefined;
  const value = fallback.make();
  if (value === null) return null;
  const written = [plan, ...plan.items].map(({ scalar }) => scalar?.write(value));
  return written.find((one): one is Value => {
    return (
      one !== undefined &&
      !(one instanceof Mismatch) &&
      (typeof one !== "number" || Number.isFinite(one))
    );
  });
}

function choicesOf(values: readonly Value[]): Choice[] {
  return values.map((value) => ({ value }));
}

function typeConstraints(plan: Plan, nullIsAbsent: boolean): Constraints {
  const own = bareConstraints(plan);
  return plan.nullable || nullIsAbsent ? anyOf([own, NULL]) : own;
}

function bareConstraints(plan: Plan): Constraints {
  const { format, spec } = plan;
  const { core } = spec;
  switch (core.kind) {
    case "string":
    case "boolean":
      return { types: [core.kind] };
    case "int": {
      const { min = -Infinity, max = Infinity } = core.range;
      const safe = Number.MAX_SAFE_INTEGER;
      return bounded("integer", { min: min > -safe ? min : -safe, max: max < safe ? max : safe });
    }
    case "bigint":
      return bounded("integer", core.range);
    case "number":
    case "float": {
      const number = bounded("number", core.range);
      const words = "^([+-]?[Ii][Nn][Ff]([Ii][Nn][Ii][Tt][Yy])?|[Nn][Aa][Nn])$";
      return format === "nonfinite"
        ? {
            ...number,
            types: ["number", "string"],
            patterns: [words],
            expected: 'a number, "inf", "-inf" or "nan"',
          }
        : number;
    }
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
      const alternatives = Array.from(variants.byKind.values(), (variant): Constraints => {
        const inner = valueConstraints({ plan: variant.plan });
        const tag = tagConstraints({
          ...labelOf(variants, variant),
          required: variant !== variants.other,
        });
        return { ...inner, tag };
      });
      return { alternatives };
    }
    default:
      return {};
  }
}

/** A literal's doc comment describes its choice. */
function described(constraints: Constraints, { spec: { doc } }: Plan): Constraints {
  const { choices } = constraints;
  if (doc === undefined || !choices) return constraints;
  return { ...constraints, choices: choices.map(({ value }) => ({ value, description: doc })) };
}

function bounded(type: ValueType, { min, max }: Range<number | bigint>): Constraints {
  const bounds: Constraints = { types: [type] };
  if (min !== undefined && min !== -Infinity) bounds.atLeast = min;
  if (max !== undefined && max !== Infinity) bounds.atMost = max;
  return bounds;
}

/** What passes any of these, without the extension for alternatives where the standard words will do. */
function anyOf(given: readonly Constraints[]): Constraints {
  const all = given.flatMap((one) => (one.alternatives && !one.tag ? one.alternatives : [one]));
  if (all.some((one) => Object.keys(one).length === 0)) return {};
  const listed = all.filter((one) => one.choices || one === NULL);
  if (listed.length === all.length && !all.some(({ tag }) => tag)) {
    return { choices: all.flatMap(({ choices = [{ value: null }] }) => choices) };
  }
  // Validations for strings pass numbers by, and the other way round.
  const kinds = all.flatMap(({ types = [] }) =>
    types.map((type) => (type === "integer" ? "number" : type)),
  );
  const areApart =
    new Set(kinds).size === kinds.length && all.every((one) => one.types && !one.tag);
  if (!areApart) return all.length === 1 ? all[0]! : { alternatives: all };
  const joined: Constraints = Object.assign({}, ...all, {
    types: all.flatMap(({ types }) => types!),
  });
  if (joined.expected !== undefined) joined.expected = oneOf(all.map(expectedOf));
  return joined;
}

function wordConstraints(plan: Plan): Constraints {
  const { core } = plan.spec;
  if (core.kind === "boolean") return { choices: choicesOf(["true", "false"]) };
  const isNumeric =
    core.kind === "enum"
      ? core.values.some((value) => /number|bigint/.test(typeof value))
      : "range" in core;
  if (core.kind === "enum" && !isNumeric) return { choices: choicesOf(core.values.map(String)) };
  if (core.kind === "choice") return anyOf(plan.items.map(wordConstraints));
  if (!isNumeric || plan.format !== undefined) return {};
  const number = {
    patterns: [String.raw`^[+-]?\d+(\.\d+)?([eE][+-]?\d+)?$`],
    expected: "a number",
  };
  return core.kind === "enum"
    ? anyOf([{ choices: choicesOf(core.values.map(String)) }, number])
    : number;
}
