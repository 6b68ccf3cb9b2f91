import type { Value } from "../../syntax/value.js";

// Each composite's values are members of an interface, which TypeScript works out only when they
// are asked for. That, and `AnyType` saying nothing of them, is what lets a type refer to itself.

/** Any type made with `t`. */
export interface AnyType {
  readonly "~kdl": object;
}

/** What decides which tags a type can take. */
export type Family =
  | "scalar"
  | "formatted"
  | "bytes"
  | "flag"
  | "list"
  | "tuple"
  | "map"
  | "struct"
  | "union"
  | "variant"
  | "node"
  | "span"
  | "open";

/**
 * A fact about a type. `fills`: it has a value when absent. `zero`: it has an empty value for
 * `omitempty`. `spreads`: as a variant, its fields sit beside the union's `kind`.
 */
export type Trait = "optional" | "nullable" | "fills" | "zero" | "spreads" | "omitempty" | "skip";

/** The values of a type: as `unmarshal` gives them, and as `marshal` takes them. */
export interface Values<Output, In = Output> {
  output: Output;
  input: In;
}

/** Looks up a member of `T` without making TypeScript prove that it is there. */
export type Lookup<T, K> = T[K & keyof T];

type Meta<T, K> = Lookup<Lookup<T, "~types">, K>;
type Has<T, F extends Trait> = [Extract<Meta<T, "traits">, F>] extends [never] ? false : true;
type Bare<T, Side> = Lookup<Meta<T, "values">, Side>;
type OrNull<T> = Has<T, "nullable"> extends true ? null : never;

type MayLack<T> =
  Has<T, "fills"> extends true
    ? Has<T, "optional">
    : Has<T, "optional" | "skip"> extends true
      ? true
      : Has<T, "omitempty"> extends true
        ? Has<T, "zero" | "nullable"> extends true
          ? false
          : true
        : false;

type OrAbsent<T> = MayLack<T> extends true ? undefined : never;

type MayOmit<T> = Has<T, "optional" | "fills" | "omitempty" | "skip">;

// The result of a conditional type takes no name, so that editors show `string | undefined`.

/** What `unmarshal` returns for a type. */
export type Infer<T> = [T] extends [unknown] ? Bare<T, "output"> | OrNull<T> | OrAbsent<T> : never;

/** What `marshal` takes for a type. Fields that have a value when absent may be left out. */
export type Input<T> = [T] extends [unknown] ? Bare<T, "input"> | OrNull<T> | OrAbsent<T> : never;

type Flat<T> = { [K in keyof T]: T[K] } & {};

/** A struct's own fields, and those that it includes and does not replace. */
export type Joined<Shared, S> = [keyof Shared] extends [never] ? S : Omit<Shared, keyof S> & S;

/** The values of `t.struct`. */
export interface StructValues<S> {
  output: Flat<
    { -readonly [K in keyof S as MayLack<S[K]> extends true ? never : K]: Infer<S[K]> } & {
      -readonly [K in keyof S as MayLack<S[K]> extends true ? K : never]?: Infer<S[K]>;
    }
  >;
  input: Flat<
    { -readonly [K in keyof S as MayOmit<S[K]> extends true ? never : K]: Input<S[K]> } & {
      -readonly [K in keyof S as MayOmit<S[K]> extends true ? K : never]?: Input<S[K]> | undefined;
    }
  >;
}

/** The fields of a struct, or else any string. Unlike `keyof Infer<T>`, this calls on no getter. */
export type FieldName<T> =
  Has<T, "spreads"> extends true
    ? Meta<T, "values"> extends StructValues<infer S>
      ? unknown extends S
        ? string
        : keyof S & string
      : string
    : string;

/** The fields of `Value` that `Output` lacks. Assignment alone would let an optional one by. */
type Lacking<Value, Output> = [Value] extends [readonly unknown[]]
  ? never
  : Exclude<keyof Value, keyof Output>;

/** A type that reads `Value`s, or else a description of why the one that reads `Output` is not. */
export type Reading<Value, Output> = [Lacking<Value, Output>] extends [never]
  ? { readonly "~types": { values: { output: Value } } }
  : `the type lacks the field ${Lacking<Value, Output> & string}`;

/** The values of a struct that makes instances. */
export interface InstanceValues<S, Instance> {
  output: Instance;
  input: StructValues<S>["input"];
}

/** The values of `t.list`. */
export interface ListValues<T> {
  output: Infer<T>[];
  input: readonly Input<T>[];
}

/** The values of `t.tuple`. */
export interface TupleValues<T> {
  output: { -readonly [I in keyof T]: Infer<T[I]> };
  input: { readonly [I in keyof T]: Input<T[I]> };
}

/** The values of `t.record` with any keys. */
export interface RecordValues<T> {
  output: { [key: string]: Infer<T> };
  input: { readonly [key: string]: Input<T> };
}

type Keyed<K, V> = string extends K ? Record<string, V> : { [Key in K & PropertyKey]?: V };

/** The values of `t.record` with a type for its keys. */
export interface KeyedRecordValues<K, T> {
  output: Keyed<Infer<K>, Infer<T>>;
  input: Keyed<Input<K>, Input<T>>;
}

/** The values of `t.map`. */
export interface MapValues<K, T> {
  output: Map<Infer<K>, Infer<T>>;
  input: ReadonlyMap<Input<K>, Input<T>>;
}

/** The values of a union given as an array. */
export interface ChoiceValues<T extends readonly unknown[]> {
  output: { [I in keyof T]: Infer<T[I]> }[number];
  input: { [I in keyof T]: Input<T[I]> }[number];
}

type Payload<T, Side> =
  Has<T, "spreads"> extends true
    ? Bare<T, Side>
    : { value: Side extends "output" ? Infer<T> : Input<T> };

type VariantValue<S, Key extends string, Side> = [
  {
    [K in keyof S]: Flat<{ [_ in Key]: `${K & (string | number)}` } & Payload<S[K], Side>>;
  }[keyof S],
][0];

type VariantLabel<T, By> = [Meta<T, "family">, By] extends ["node", "name" | "type"]
  ? {}
  : By extends "type"
    ? { type?: string }
    : { name: string };

type Other<T, Key extends string, By, Side> = [T] extends [never]
  ? never
  : Flat<{ [_ in Key]: "other" } & VariantLabel<T, By> & Payload<T, Side>>;

/** The values of a union whose variants have labels. */
export interface UnionValues<S, Rest, Key extends string, By> {
  output: VariantValue<S, Key, "output"> | Other<Rest, Key, By, "output">;
  input: VariantValue<S, Key, "input"> | Other<Rest, Key, By, "input">;
}

/** What `unmarshal` gives when it has no type. */
export type Untyped = Value | Untyped[] | { [key: string]: Untyped };

/** The value of `t.json()`: what `JSON.parse` can give. */
export type JsonValue =
  | string
  | number
  | boolean
  | null
  | JsonValue[]
  | { [key: string]: JsonValue };
