import { setOwn } from "../../data/plain-node.js";
import type { Span } from "../../diagnostics/diagnostic.js";
import type { KdlNode } from "../../document/index.js";
import type { Value } from "../../syntax/value.js";
import { badOption } from "../../text/option-checks.js";
import type { Fields } from "../objects.js";
import { checkMembers } from "../plan/plan.js";
import { checkStructOptions, checkTimeZone } from "../plan/settings.js";
import { describe, quote, suggest } from "../wording.js";
import type { ClassCodec, ClassOf, Codec } from "./hooks.js";
import type {
  AnyType,
  InstanceValues,
  Joined,
  JsonValue,
  KeyedRecordValues,
  ListValues,
  MapValues,
  RecordValues,
  StructValues,
  TupleValues,
  Untyped,
  Values,
} from "./infer.js";
import { ANY_JSON } from "./json.js";
import type { CheckedMembers } from "./member-check.js";
import type { ListOptions, StructOptions, TimeOptions } from "./options.js";
import {
  hasValueHooks,
  mayBeScalar,
  membersOf,
  specOf,
  specsOf,
  type Core,
  type Range,
  type Spec,
} from "./spec.js";
import { invalidType } from "./tag.js";
import { KdlType, make } from "./type.js";

/** A string. */
export function string(): KdlType<Values<string>, "scalar", "zero"> {
  return make({ kind: "string" });
}

/** A whole number in the safe range. */
export function int(range: Range = {}): KdlType<Values<number>, "scalar", "zero"> {
  return make({ kind: "int", range });
}

/** Any number. */
export function number(range: Range = {}): KdlType<Values<number>, "formatted", "zero"> {
  return make({ kind: "number", range });
}

/** Any number, always written with a fraction. */
export function float(range: Range = {}): KdlType<Values<number>, "formatted", "zero"> {
  return make({ kind: "float", range });
}

/** A whole number of any size. */
export function bigint(range: Range<bigint> = {}): KdlType<Values<bigint>, "scalar", "zero"> {
  return make({ kind: "bigint", range });
}

/** `#true` or `#false`. */
export function boolean(): KdlType<Values<boolean>, "scalar", "zero"> {
  return make({ kind: "boolean" });
}

/** True when a node of its name is present. With `boolean`, the node may say `#true` or `#false`. */
export function flag(
  options: { boolean?: boolean } = {},
): KdlType<Values<boolean>, "flag", "fills"> {
  return make({ kind: "flag", takesBoolean: options.boolean === true });
}

/** A `Date`. */
export function time(options: TimeOptions = {}): KdlType<Values<Date>, "formatted"> {
  checkTimeZone(options.timeZone);
  return make({ ...options, kind: "time" });
}

/** A length of time, in milliseconds. */
export function duration(): KdlType<Values<number>, "formatted", "zero"> {
  return make({ kind: "duration" });
}

/** Bytes, in base64 unless the tag gives a format. */
export function bytes(): KdlType<Values<Uint8Array>, "bytes", "zero"> {
  return make({ kind: "bytes" });
}

/** Exactly this value. */
export function literal<const V extends Value>(value: V): KdlType<Values<V>, "scalar"> {
  return enumOf([value]);
}

/** One of these values. */
function enumOf<const V extends Value>(values: readonly V[]): KdlType<Values<V>, "scalar"> {
  const isValue = (value: unknown): boolean =>
    value === null || ["string", "number", "bigint", "boolean"].includes(typeof value);
  if (!Array.isArray(values) || values.length === 0 || !values.every(isValue)) {
    invalidType("An enum or literal needs at least one string, number, bigint, boolean or null");
  }
  return make({ kind: "enum", values: [...values] });
}
export { enumOf as enum };

/** An array. A `key` tells its items apart in write-back and `load`. */
export function list<T extends AnyType>(
  item: T,
  options: ListOptions<T>,
): KdlType<ListValues<T>, "list", "fills">;
/** An array. */
export function list<T extends AnyType>(item: T): KdlType<ListValues<T>, "list", "fills">;
export function list(type: AnyType, options?: { key?: unknown }): AnyType {
  const item = specOf(type, "The item of a list");
  return make({ kind: "list", item, keyOf: keyReader(options?.key, item) });
}

function keyReader(key: unknown, { core, steps }: Spec): ((item: unknown) => unknown) | undefined {
  if (key === undefined) return undefined;
  if (typeof key === "function") return (item) => (item === null ? null : key(item));
  if (typeof key !== "string") badOption("key", "the name of a field, or a function", key);
  const isPlain = core.kind === "struct" && !core.create && !steps.some((step) => step.transform);
  if (isPlain && !core.members.keys.includes(key)) {
    invalidType(`The key ${quote(key)} is no field of the item`, suggest(key, core.members.keys));
  }
  return (item) => (item as Fields | null)?.[key];
}

/** An array with a type for each position. */
export function tuple<const T extends readonly AnyType[]>(
  items: T,
): KdlType<TupleValues<T>, "tuple", "zero"> {
  return make({ kind: "tuple", items: specsOf(items, "tuple") });
}

/** An object with any keys, or with the keys that a first type allows. */
export function record<T extends AnyType>(item: T): KdlType<RecordValues<T>, "map", "fills">;
export function record<K extends AnyType, T extends AnyType>(
  key: K,
  item: T,
): KdlType<KeyedRecordValues<K, T>, "map", "fills">;
export function record(...types: AnyType[]): AnyType {
  return keyed("record", types);
}

/** A `Map`, with string keys or those of a first type. */
export function map<T extends AnyType>(
  item: T,
): KdlType<MapValues<KdlType<Values<string>, "scalar">, T>, "map", "fills">;
export function map<K extends AnyType, T extends AnyType>(
  key: K,
  item: T,
): KdlType<MapValues<K, T>, "map", "fills">;
export function map(...types: AnyType[]): AnyType {
  return keyed("map", types);
}

function keyed(kind: "record" | "map", types: AnyType[]): AnyType {
  const key = specOf(types.length > 1 ? types[0] : string(), `The key of a ${kind}`);
  if (!mayBeScalar(key)) invalidType(`The key of a ${kind} must be a single value`);
  return make({ kind, key, item: specOf(types.at(-1), `The item of a ${kind}`) });
}

/** An object with these fields. Give a field as a getter when it refers to the struct itself. */
export function struct<S extends object, Instance, Shared extends object = {}>(
  fields: S & CheckedMembers<S>,
  options: StructOptions<Shared> &
    (
      | { class: new () => Instance }
      | { create(fields: StructValues<Joined<Shared, S>>["output"]): Instance }
    ),
): KdlType<InstanceValues<Joined<Shared, S>, Instance>, "struct", "zero">;
export function struct<S extends object, Shared extends object = {}>(
  fields: S & CheckedMembers<S>,
  options?: StructOptions<Shared>,
): KdlType<StructValues<Joined<Shared, S>>, "struct", "zero" | "spreads">;
export function struct(
  fields: object,
  options: StructOptions & { class?: new () => unknown; create?(fields: Fields): unknown } = {},
): AnyType {
  const { names, scalars, strictPlacement, class: Class } = options;
  const { allowUnknownNodes, allowUnknownProps, allowUnknownArgs } = options;
  checkStructOptions(options);
  if (Class && options.create) invalidType("A struct takes `class` or `create`, not both");
  const create = Class ? (values: Fields) => assign(new Class() as Fields, values) : options.create;
  const core: Core = {
    kind: "struct",
    members: membersOf("field", options.include ?? {}, fields),
    names,
    scalars,
    create,
    strictPlacement,
    allowed: { allowUnknownNodes, allowUnknownProps, allowUnknownArgs },
  };
  checkMembers(core);
  return make(core);
}

function assign(target: Fields, values: Fields): Fields {
  for (const key of Object.keys(values)) setOwn(target, key, values[key]);
  return target;
}

export { union } from "./union.js";

/** Whatever is there, by the rules for untyped values. */
export function any(): KdlType<Values<Untyped, unknown>, "open"> {
  return make({ kind: "any" });
}

/** Any JSON value, exactly, by the rules of `toPlainJson` and `fromPlainJson`. */
export function json(): KdlType<Values<JsonValue, unknown>, "open"> {
  return new KdlType(ANY_JSON.value);
}

/** The node itself, with its comments and formatting. */
export function node(): KdlType<Values<KdlNode>, "node"> {
  return make({ kind: "node" });
}

/** Where the struct's node lies in the text. It is never written. */
export function span(): KdlType<Values<Span>, "span", "fills"> {
  return make({ kind: "span" });
}

/** An instance of a class, through its own methods or through the call's `codecs`. */
export function custom<T>(source: ClassOf<T>): KdlType<Values<T>, "open">;
/** A value that this codec reads and writes. */
export function custom<T>(codec: Codec<T>): KdlType<Values<T>, "open">;
export function custom(source: ClassOf<unknown> | Codec<unknown>): AnyType {
  if (typeof source !== "function") checkCodec(source);
  return make({ kind: "custom", source });
}

/** Pairs a class with a codec, for the `codecs` option of a call. */
export function codec<T>(target: ClassOf<T>, methods: Codec<NoInfer<T>>): ClassCodec {
  if (typeof target !== "function") invalidType(`Expected a class, found ${describe(target)}`);
  checkCodec(methods);
  return { class: target, codec: methods };
}

function checkCodec(methods: Codec<unknown>): void {
  if (methods && (hasValueHooks(methods) || methods.unmarshalKDL || methods.marshalKDL)) return;
  invalidType(
    "A codec needs a method such as `unmarshalKDL`, `unmarshalKDLValue` or `unmarshalText`",
  );
}
