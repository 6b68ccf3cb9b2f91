import { setOwn } from "../../data/plain-node.js";
import { repeatedMessage } from "../../diagnostics/sentences.js";
import { isFields, type Fields } from "../../marshal/objects.js";
import { WRAPPED } from "../../marshal/plan/rewrite.js";
import { checkFit } from "../../marshal/types/fit.js";
import { ANY_JSON, type JsonShapes } from "../../marshal/types/json.js";
import { rename, type Naming } from "../../marshal/types/names.js";
import {
  mayBeScalar,
  type Core,
  type Members,
  type Spec,
  type ValueStep,
} from "../../marshal/types/spec.js";
import { NO_TAG, parseTag } from "../../marshal/types/tag.js";
import { bareSpec } from "../../marshal/types/type.js";
import { Budget, MAX_SCHEMA_FIELDS, withinBudget } from "../limits.js";
import { deprecationOf, descriptionOf } from "./annotations.js";
import { nameExamples } from "./examples.js";
import { allowedBy, Guides, UNGUIDED, type Branch, type Guide } from "./guide.js";
import { itemSchemas } from "./keywords.js";
import { nativeType, singleValuesOf, type SingleValues } from "./scalars.js";
import type { SchemaIndex } from "./schema-index.js";
import { rulesFor } from "./shapes.js";

/** How many levels of lists and records are made at once. Deeper ones may be recursive, so they are lazy. */
const EAGER_LEVELS = 2;

/** The most items of an array that is read as a tuple. */
const MAX_TUPLE = 16;

/** The most alternatives of an object that a template shows one by one. */
const MAX_VARIANTS = 32;

/** The steps of the budget that preparing one type counts for. */
const TYPE_STEPS = 20;

/** The steps that matching one name against a schema's patterns may take, for each of its characters. */
const NAME_STEPS = 200;

/** The most names for which the result of that matching is cached. */
const NAME_CACHE_SIZE = 4096;

const PLACES_WITHOUT_NODE = ["args", "props", "children", "multiple", "flatten"];

/** Turns a JSON Schema into the definition of a type, one level at a time, as the levels are used. */
export class Converter {
  private readonly guides: Guides;
  private readonly fieldBudget = new Budget(MAX_SCHEMA_FIELDS);
  private readonly shapes = new Map<Guide, GuidedShapes>();
  private readonly structs = new Map<Guide, Spec>();

  /** `isStandard` is set if the JSON Schema was made from a Standard Schema. */
  constructor(
    private readonly index: SchemaIndex,
    private readonly names: Naming,
    private readonly isStandard = false,
  ) {
    this.guides = new Guides(index, isStandard);
  }

  /** The type of a whole document. */
  root(): Spec {
    const spec = this.specOf(() => this.guides.of(this.index.root), 0);
    // Other values need the node `(root)-`, which only a type of several shapes writes.
    const fillsDocument =
      ["struct", "record", "list", "any"].includes(spec.core.kind) && !spec.nullable;
    return fillsDocument ? spec : withAnyShape(spec);
  }

  /** The type of a value. Where a schema is too costly to follow, that is `t.json()`. */
  private specOf(find: () => Guide, level: number): Spec {
    return withinBudget(ANY_JSON.value, () => {
      const guide = find();
      if (guide === UNGUIDED || guide.length === 0) return ANY_JSON.value;
      const shapes = this.shapesOf(guide);
      const { value, arrays, objects, size } = shapes;
      this.guides.budget.spend(TYPE_STEPS + size);
      const nullable = shapes.takes(null);
      let spec = bareSpec({ kind: "any" });
      if (arrays.length + objects.length === 0) spec = value ?? spec;
      else if (!value && arrays.length === 0)
        spec = { ...(this.objectOf(objects, level) ?? spec), nullable };
      else if (!value && objects.length === 0 && level < EAGER_LEVELS)
        spec = { ...this.arrayOf(arrays, level), nullable };
      const doc = descriptionOf(guide);
      const shownDefault = guide.flat().find((one) => one.default !== undefined)?.default;
      const json = { ...rulesFor(() => shapes), description: doc, shownDefault };
      return { ...spec, doc, deprecated: deprecationOf(guide), json };
    });
  }

  private shapesOf(guide: Guide): GuidedShapes {
    let shapes = this.shapes.get(guide);
    if (shapes) return shapes;
    const { budget } = this.guides;
    for (const branch of guide)
      for (const keywords of branch) budget.spend(TYPE_STEPS + (keywords.enum?.length ?? 0));
    const types = guide.map((branch) => (nativeType(branch) ? [] : allowedBy(branch).types));
    const allowing = (type: string): Guide => guide.filter((_, at) => types[at]!.includes(type));
    const [arrays, objects] = [allowing("array"), allowing("object")];
    const lazily = (shape: "array" | "object", branches: Guide, make: () => Spec) => {
      let spec: Spec | undefined;
      return () =>
        branches.length > 0 ? (spec ??= withinBudget(ANY_JSON[shape]()!, make)) : undefined;
    };
    shapes = {
      ...singleValuesOf(guide, this.index),
      arrays,
      objects,
      array: lazily("array", arrays, () => this.arrayOf(arrays, 0)),
      object: lazily("object", objects, () => this.objectOf(objects, 0)!),
      variants: () => withinBudget(undefined, () => this.variantsOf(objects)),
    };
    this.shapes.set(guide, shapes);
    return shapes;
  }

  /** A type for each branch, unless one only adds to another, as the branches of `if` do. */
  private variantsOf(objects: Guide): Spec[] | undefined {
    if (objects.length < 2 || objects.length > MAX_VARIANTS) return undefined;
    const isExtended = (branch: Branch): boolean =>
      objects.some((other) => other !== branch && branch.every((one) => other.includes(one)));
    if (objects.some(isExtended)) return undefined;
    return objects.map((branch) => ({
      ...this.objectOf([branch], 0)!,
      doc: descriptionOf([branch]),
    }));
  }

  private arrayOf(guide: Guide, level: number): Spec {
    const length = guide.length === 1 ? tupleLength(guide[0]!) : undefined;
    const itemAt = (at?: number): Spec => {
      const itemLevel = at === undefined ? level + 1 : EAGER_LEVELS;
      const item = this.specOf(() => this.guides.item(guide, at), itemLevel);
      // A null item may be an argument, which a list or a struct cannot be.
      return item.nullable && !mayBeScalar(item) ? withAnyShape(item) : item;
    };
    if (length === undefined) return withOneShape("array", { kind: "list", item: itemAt() });
    return withOneShape("array", {
      kind: "tuple",
      items: Array.from({ length }, (_, at) => itemAt(at)),
    });
  }

  /** A struct, or a record if no member is named. A record past `EAGER_LEVELS` is left for later. */
  private objectOf(branches: Guide, level: number): Spec | undefined {
    const objects = this.guides.ofMembers(branches);
    let struct = this.structs.get(objects);
    if (struct) return struct;
    const keys = this.guides.keys(objects);
    this.fieldBudget.spend(keys.length);
    const strips = objects.every(stripsUnknown);
    const isOpen = !strips && this.guides.otherMembers(objects).length > 0;
    if (isOpen && keys.length === 0)
      return level < EAGER_LEVELS
        ? withOneShape("object", this.recordOf(objects, level))
        : undefined;
    let fields: Map<string, Spec> | undefined;
    const all = (): Map<string, Spec> => (fields ??= this.fieldsOf(objects, keys, isOpen));
    const allKeys = isOpen ? [...keys, WRAPPED] : keys;
    const members: Members = { keys: allKeys, lazy: true, eager: new Map(), all };
    const allowed = strips
      ? { allowUnknownNodes: true, allowUnknownProps: true, isImplied: true }
      : undefined;
    const core: Core = {
      kind: "struct",
      members,
      names: this.names,
      scalars: undefined,
      create: undefined,
      allowed,
    };
    struct = { ...withOneShape("object", core), steps: isOpen ? [otherMembersStep(all)] : [] };
    this.structs.set(objects, struct);
    return struct;
  }

  /** The record of the members that have no field. With `patternProperties`, each name has its own type. */
  private recordOf(guide: Guide, level: number): Core {
    const { guides } = this;
    const key = { ...bareSpec({ kind: "string" }), examples: nameExamples(this.index, guide) };
    const dependsOnName = guide.flat().some(({ patternProperties = {}, additionalProperties }) => {
      return Object.keys(patternProperties).length + Number(additionalProperties !== false) > 1;
    });
    if (!dependsOnName) {
      const item = this.specOf(() => guides.otherMembers(guide), level + 1);
      return { kind: "record", key, item };
    }
    const byName = new Map<string | undefined, JsonShapes>();
    const shapesAt = (name: string | undefined): JsonShapes => {
      if (byName.has(name)) return byName.get(name)!;
      if (byName.size >= NAME_CACHE_SIZE) byName.clear();
      const find = (): Guide =>
        name === undefined
          ? guides.otherMembers(guide)
          : guides.member(guide, name, new Budget(NAME_STEPS * (name.length + 10)));
      const shapes = withinBudget<JsonShapes>(ANY_JSON, () => this.shapesOf(find()));
      byName.set(name, shapes);
      return shapes;
    };
    return { kind: "record", key, item: { ...ANY_JSON.value, json: rulesFor(shapesAt) } };
  }

  private fieldsOf(guide: Guide, keys: readonly string[], isOpen: boolean): Map<string, Spec> {
    const fields = new Map<string, Spec>();
    const taken = new Set(keys);
    const required = guide.map(
      (branch) => new Set(branch.flatMap((keywords) => keywords.required ?? [])),
    );
    for (const key of keys) {
      const member = withinBudget(UNGUIDED, () => this.guides.member(guide, key));
      if (member.length === 0) continue;
      const text = member.flat().find(({ kdl }) => kdl !== undefined)?.kdl;
      let tag = text === undefined ? NO_TAG : parseTag(text);
      // Of two keys that `names` would spell alike, the later keeps its own spelling.
      const name = rename(key, this.names);
      if (name !== key && taken.has(name) && tag.name === undefined) tag = { ...tag, name: key };
      taken.add(name);
      let spec = this.specOf(() => member, 0);
      if (["flatten", "props", "children"].includes(tag.place!)) spec = withoutOtherMembers(spec);
      // zod's `catch` and valibot's `fallback` give a default, and yet are listed as required.
      const hasDefault = this.isStandard && spec.json!.shownDefault !== undefined;
      const isRequired = !hasDefault && required.every((names) => names.has(key));
      // A required field that has no node of its own is empty if nothing is written for it.
      const mayBeEmpty = isRequired && PLACES_WITHOUT_NODE.includes(tag.place!);
      const json = { ...spec.json!, isRequired: isRequired && !mayBeEmpty };
      fields.set(key, (spec = { ...spec, tag, optional: !mayBeEmpty, json }));
      if (text !== undefined) checkFit(spec);
    }
    const hasRest = [...fields.values()].some(
      ({ tag, core }) => tag.place === "children" && core.kind !== "struct",
    );
    if (isOpen && !hasRest) {
      const core = withinBudget(ANY_JSON.object()!.core, () => this.recordOf(guide, 0));
      fields.set(WRAPPED, {
        ...withOneShape("object", core),
        tag: { ...NO_TAG, place: "children" },
      });
    }
    return fields;
  }
}

/** The shapes of a value, with the branches that allow an array and those that allow an object. */
interface GuidedShapes extends JsonShapes, SingleValues {
  arrays: Guide;
  objects: Guide;
}

/** The same value, as a type that finds out its shape from each node. */
function withAnyShape({ json, doc, deprecated }: Spec): Spec {
  return { ...bareSpec({ kind: "any" }), json, doc, deprecated };
}

/** A type that has just one shape. */
function withOneShape(shape: "array" | "object", core: Core): Spec {
  const shapes: JsonShapes = {
    takes: () => false,
    value: undefined,
    array: () => undefined,
    object: () => undefined,
    [shape]: () => spec,
  };
  const spec: Spec = { ...bareSpec(core), json: rulesFor(() => shapes) };
  return spec;
}

/** The length of the arrays of a branch, if they have one length and a schema for each item. */
function tupleLength(branch: Branch): number | undefined {
  for (const keywords of branch) {
    const { prefix, rest } = itemSchemas(keywords);
    const { length } = prefix;
    const isClosed = rest === false || keywords.maxItems === length;
    if (isClosed && keywords.minItems === length && length > 0 && length <= MAX_TUPLE)
      return length;
  }
  return undefined;
}

/** Whether a Standard Schema drops the members that it does not know, as `z.object` does. */
function stripsUnknown(branch: Branch): boolean {
  const objects = branch.filter(({ type }) => type === "object");
  return objects.length > 0 && objects.every((keywords) => keywords["x-kdl-type"] === "strip");
}

/** Spreads the record of a struct's other members among its fields, and gathers it again for writing. */
function otherMembersStep(fields: () => ReadonlyMap<string, Spec>): ValueStep {
  const read = (value: unknown): unknown => {
    // A node of another shape is passed on, for the validator to report.
    if (!isFields(value)) return value;
    const { [WRAPPED]: others, ...named } = value;
    // Under a naming rule, a key that is spelt as in the schema is one of the others.
    const twice = Object.keys(others ?? {}).find((key) => Object.hasOwn(named, key));
    if (twice !== undefined) throw new Error(repeatedMessage(twice));
    return { ...named, ...(others as Fields) };
  };
  const write = (value: unknown): unknown => {
    if (!isFields(value) || !fields().has(WRAPPED)) return value;
    const [named, others]: [Fields, Fields] = [{}, {}];
    for (const [key, member] of Object.entries(value))
      if (member !== undefined) setOwn(fields().has(key) ? named : others, key, member);
    return { ...named, [WRAPPED]: others };
  };
  return { transform: { read, write, keepsPaths: true } };
}

/** A struct that is flattened into another leaves the other members to that one. */
function withoutOtherMembers(spec: Spec): Spec {
  const { core } = spec;
  if (core.kind !== "struct") return spec;
  const all = (): Map<string, Spec> =>
    new Map([...core.members.all()].filter(([key]) => key !== WRAPPED));
  return { ...spec, steps: [], core: { ...core, members: { ...core.members, all } } };
}
