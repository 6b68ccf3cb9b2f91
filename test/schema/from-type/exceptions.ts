// The mistakes that a schema cannot see, as docs/schemas-from-types.md lists them. Each is told by
// the shape of the type and of the text at the error, and never by the error's wording.
import type { Diagnostic } from "../../../ts/diagnostics/index.js";
import type { Field } from "../../../ts/marshal/plan/layout.js";
import { planOf, type Plan } from "../../../ts/marshal/plan/plan.js";
import { settingsFor } from "../../../ts/marshal/plan/settings.js";

type Path = readonly (string | number)[];

/** A plan that a path leads through, and the rest of the path below it. */
interface Visit {
  plan: Plan;
  below: Path;
}

function visitsOf(plan: Plan, path: Path): Visit[] {
  const [step, ...rest] = path;
  const inFields = (fields: readonly Field[]): Visit[] =>
    fields.flatMap((field) => {
      if (field.isWrapper) return visitsOf(field.plan, path);
      return field.key === step ? visitsOf(field.plan, rest) : [];
    });
  const inner = (): Visit[] => {
    if (plan.kind === "struct") return inFields(plan.layout.fields);
    if (plan.kind === "choice") return plan.items.flatMap((item) => visitsOf(item, path));
    if (plan.kind === "union") {
      return [...plan.variants.byKind.values()].flatMap((variant) =>
        visitsOf(variant.plan, variant.spreads || step !== "value" ? path : rest),
      );
    }
    const item = plan.item ?? plan.items[Number(step)];
    return item && step !== undefined ? visitsOf(item, rest) : [];
  };
  return [{ plan, below: path }, ...inner()];
}

/** The name of the listed exception that an error of `unmarshal` falls under, if any. */
export function exceptionFor(error: Diagnostic, type: unknown, text: string): string | undefined {
  const visits = visitsOf(planOf(type, settingsFor({})), error.path ?? []);
  const places = error.labels.map(({ start, end }) => text.slice(start, end));
  if (places.some((place) => Math.abs(Number(place)) > Number.MAX_SAFE_INTEGER)) {
    return "a number that JavaScript would round";
  }
  const isMixedTuple = ({ kind, items }: Plan): boolean =>
    kind === "tuple" && items.some((item) => item.spec !== items[0]!.spec);
  if (visits.some(({ plan }) => isMixedTuple(plan))) return "a tuple written as children";
  const maps = visits.filter(({ plan, below }) => plan.kind === "map" && below.length === 1);
  if (error.code !== "kdl::repeated-field" || maps.length === 0) return undefined;
  const isNested = visits.some(({ plan }) => plan.kind === "map" && plan.nestsKeys);
  if (isNested) return "a key that is given twice under a nested map";
  return places[0] === places[1] ? undefined : "a key that is spelt in two ways";
}
