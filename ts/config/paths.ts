import { fail } from "../diagnostics/error.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { quote, spellPath, type Path } from "../diagnostics/wording.js";
import { planOfShape } from "../marshal/json.js";
import { get, isFields, isMap, type Fields } from "../marshal/objects.js";
import type { Field } from "../marshal/plan/layout.js";
import { hidesPaths, planAt, planOf, untyped, type Plan } from "../marshal/plan/plan.js";
import { struct } from "../marshal/types/builders.js";
import { NO_TAG } from "../marshal/types/tag.js";
import { KdlType } from "../marshal/types/type.js";
import { badOption } from "../text/option-checks.js";
import { singleValue } from "./text-values.js";

// Follows the path of a setting through a type.

/** A path, with the types along it. */
export interface TypedPath {
  path: Path;
  /** The type that each key is in. It ends early at a type that does not say what is in it. */
  containers: Plan[];
  /** The type at the end of the path, if `containers` goes all the way. */
  plan: Plan | undefined;
}

/** The type inside `unwrap`, or the type itself. */
export function unwrapped(plan: Plan): Plan {
  const first = plan.kind === "struct" ? plan.layout.fields[0] : undefined;
  // In a JSON object, the wrapper is the record of the other members.
  return first?.isWrapper && !plan.json ? first.plan : plan;
}

/** The type by which an untyped or JSON value is a list, or else an object. */
export function shapedAs(plan: Plan, isList: boolean, name?: string): Plan {
  if (plan.json) return planOfShape(plan, isList ? "array" : "object", name);
  return untyped(plan.settings)[isList ? "list" : "map"];
}

/** The fields that a user can set, each with its path. Those of a flattened struct count as the struct's own. */
export function settingsOf(
  fields: readonly Field[],
  outer: string[] = [],
): { path: string[]; field: Field }[] {
  return fields.flatMap((field) => {
    if (field.isWrapper || field.place === "skip" || field.place === "span") return [];
    const path = [...outer, field.key];
    return [{ path, field }, ...settingsOf(field.fields ?? [], path)];
  });
}

/** What a value holds at one key. The keys of a `Map` are matched as text. */
export function valueAt(value: unknown, key: string | number): unknown {
  if (isMap(value)) return value.get(mapKey(value, key));
  return typeof value === "object" && value !== null
    ? get(value as Fields, String(key))
    : undefined;
}

/** The key that a `Map` has for a step of a path, or else that step. */
export function mapKey(map: Map<unknown, unknown>, key: string | number): unknown {
  return map.has(key) ? key : ([...map.keys()].find((own) => String(own) === String(key)) ?? key);
}

/**
 * Resolves a path, or a text such as `server.max-age`, in which a field goes by its key or by its name
 * in KDL. `value` says which variant each union on the way has.
 */
export function resolvePath(root: Plan, key: string | Path, value: unknown): TypedPath {
  const isText = typeof key === "string";
  const steps = isText ? key.split(/[.[\]]+/).filter((step) => step !== "") : key;
  if (!Array.isArray(steps) || steps.length === 0)
    badOption("key", 'a path such as ["server", "port"] or "server.port"', key);
  const path: (string | number)[] = [];
  const containers: Plan[] = [];
  let plan: Plan | undefined = root;
  for (const step of steps as Path) {
    const held = path.reduce(valueAt, value);
    const isIndex = typeof step === "number" || (isText && /^\d+$/.test(step));
    const container: Plan | undefined =
      plan && containerFor(plan, step, held, isIndex, path.at(-1));
    const [keys, next]: PathStep = container
      ? stepInto(container, step, path)
      : [[step], undefined];
    path.push(...keys);
    if (container) containers.push(...keys.map(() => container));
    plan = next;
  }
  return { path, containers, plan };
}

/** The keys that one step adds to a path, and the type there. */
type PathStep = [keys: Path, plan: Plan | undefined];

function containerFor(
  given: Plan,
  step: string | number,
  held: unknown,
  isIndex: boolean,
  name: unknown,
): Plan | undefined {
  const plan = unwrapped(given);
  if (hidesPaths(plan) || ["choice", "node", "custom"].includes(plan.kind)) return undefined;
  if (plan.kind === "any")
    return shapedAs(plan, isIndex && !isFields(held), typeof name === "string" ? name : undefined);
  if (plan.kind !== "union") return plan;
  const { key, byKind } = plan.variants;
  const variant = byKind.get(valueAt(held, key) as string);
  if (!variant || step === key || step === variant.labelKey) return undefined;
  return variant.spreads ? variant.plan : structOf("value", variant.plan);
}

/** The plan of a struct with one field, wherever that field's own tag would place it. */
export function structOf(key: string, { spec, format, settings }: Plan): Plan {
  return planOf(struct({ [key]: new KdlType({ ...spec, tag: { ...NO_TAG, format } }) }), settings);
}

function stepInto(plan: Plan, step: string | number, outer: Path): PathStep {
  const name = String(step);
  if (plan.kind === "map") {
    const key = plan.spec.core.kind === "map" ? singleValue(plan.key!, name) : name;
    return [[typeof key === "number" ? key : name], plan.item];
  }
  const item =
    /^\d+$/.test(name) && plan.kind !== "struct" ? planAt(plan, Number(name)) : undefined;
  if (item) return [[Number(name)], item];
  const fields = plan.kind === "struct" ? plan.layout.fields : [];
  const settings = settingsOf(fields);
  const found =
    settings.find(({ path }) => path.length === 1 && path[0] === name) ??
    settings.find(({ field }) => field.key === name || field.names.includes(name));
  if (found) return [found.path, found.field.plan];
  // An open object of a JSON Schema has a record for its other members.
  const others = fields.find(({ isWrapper }) => isWrapper)?.plan.item;
  if (others) return [[name], others];
  const names = settings.map(({ field }) => field.names[0]!);
  const message = `There is no setting ${quote(spellPath([...outer, step]))}`;
  return fail("kdl::unknown-setting", message, didYouMean(name, names));
}
