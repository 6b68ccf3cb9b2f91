import { ANY_JSON } from "../../marshal/types/json.js";
import type { Core, Spec } from "../../marshal/types/spec.js";
import { NO_TAG, parseTag } from "../../marshal/types/tag.js";
import { bareSpec } from "../../marshal/types/type.js";
import type { Value } from "../../syntax/value.js";
import { descriptionOf } from "./annotations.js";
import { stringExamples } from "./examples.js";
import { allowedBy, type Branch, type Guide } from "./guide.js";
import { typeOf, type Keywords } from "./keywords.js";
import type { SchemaIndex } from "./schema-index.js";

/** The single values that a guide allows. */
export interface SingleValues {
  takes(value: Value): boolean;
  /** Their type, unless there are none but null. */
  value: Spec | undefined;
  /** How many types and values `value` lists, for the budget. */
  size: number;
}

/** The type of a branch that wants a `Date` or a bigint. */
export function nativeType(branch: Branch): Core | undefined {
  const names = branch.map((keywords) => keywords["x-kdl-type"]);
  if (names.includes("date")) return { kind: "time" };
  return names.includes("bigint") ? { kind: "bigint", range: {} } : undefined;
}

/** Works out the single values of a guide. */
export function singleValuesOf(guide: Guide, index: SchemaIndex): SingleValues {
  const types = new Set<string>();
  const values = new Set<unknown>();
  const undocumented: Value[] = [];
  const choices = new Map<unknown, Spec>();
  const add = (core: Core, doc?: string, tag = NO_TAG): void => {
    const key = core.kind === "enum" ? core : core.kind + tag.text;
    // Where two branches allow numbers, neither range covers both.
    const whole = "range" in core && choices.has(key) ? { ...core, range: {} } : core;
    const examples = core.kind === "string" ? stringExamples(index, () => guide.flat()) : undefined;
    choices.set(key, { ...bareSpec(whole), doc, tag, examples, json: ANY_JSON.value.json });
  };
  for (const branch of guide) {
    const native = nativeType(branch);
    const allowed = native
      ? { types: ["string", "integer"], values: undefined }
      : allowedBy(branch);
    if (!allowed.values) {
      for (const type of allowed.types) types.add(type);
      for (const core of native ? [native] : coresOf(allowed.types, branch)) add(core);
      if (native?.kind === "time") add(native, undefined, parseTag(",format:DateOnly"));
      continue;
    }
    const fresh = allowed.values.filter(
      (one) => !values.has(one) && typeof one !== "object",
    ) as Value[];
    for (const value of allowed.values) values.add(value);
    // A description that the branches do not share describes this branch's values.
    const isOwn = (one: Keywords): boolean =>
      !guide[0]!.includes(one) || !guide.at(-1)!.includes(one);
    const doc = descriptionOf([branch.filter(isOwn)]);
    if (doc !== undefined && fresh.length > 0) add({ kind: "enum", values: fresh }, doc);
    else for (const value of fresh) undocumented.push(value);
  }
  if (undocumented.length > 0) add({ kind: "enum", values: undocumented });
  const takes = (value: Value): boolean => {
    // KDL gives a large integer as a bigint, which is a number in JSON.
    const json = typeof value === "bigint" ? Number(value) : value;
    return types.has(typeOf(json)) || values.has(json);
  };
  const items = [...choices.values()];
  const spec = items.length > 1 ? bareSpec({ kind: "choice", items }) : items[0];
  const value = spec && { ...spec, nullable: takes(null), json: ANY_JSON.value.json };
  return { takes, value, size: values.size + items.length };
}

function coresOf(types: readonly string[], branch: Branch): Core[] {
  const min = branch.find(({ minimum }) => minimum !== undefined)?.minimum;
  const max = branch.find(({ maximum }) => maximum !== undefined)?.maximum;
  const kind = types.includes("number") ? "number" : types.includes("integer") ? "int" : undefined;
  const plain = (["boolean", "string"] as const).filter((type) => types.includes(type));
  const numbers: Core[] = kind ? [{ kind, range: { min, max } }] : [];
  return [...numbers, ...plain.map((type) => ({ kind: type }))];
}
