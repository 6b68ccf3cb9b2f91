import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Value } from "../../syntax/value.js";
import { isFields, isPlain, type Fields } from "../objects.js";
import { describe } from "../wording.js";
import type { Check, ClassOf, Codec, StandardSchema, Transform } from "./hooks.js";
import type { AnyType } from "./infer.js";
import type { JsonRules } from "./json.js";
import type { Naming } from "./names.js";
import type { MergeRule, TimeOptions, UnknownParts, UnmarshalOptions } from "./options.js";
import { invalidType, type Tag } from "./tag.js";

/** A type as its definition gave it. Plans are made from this. */
export interface Spec {
  core: Core;
  tag: Tag;
  optional: boolean;
  nullable: boolean;
  /** The default, how many steps came before it was given, and whether it is the same each time. */
  fallback: { make(): unknown; after: number; fixed?: boolean } | undefined;
  steps: readonly ValueStep[];
  doc: string | undefined;
  /** Present if the value is deprecated: what to do instead, or the empty string. */
  deprecated?: string | undefined;
  /** Set on a schema's string: the values for a template to try, given the usual ones. */
  examples?: ((usual: readonly string[]) => readonly string[]) | undefined;
  /** What `.merge` chose. */
  merge: MergeRule | undefined;
  /** Set on `t.json()`, and on every part of a type that was made from a schema. */
  json?: JsonRules | undefined;
  /** Set on the whole of such a type: what its schema finds wrong with a text, for `validate`. */
  validateText?:
    | ((type: AnyType, text: string, options: UnmarshalOptions) => Diagnostic[])
    | undefined;
}

/** What happens to a value after it is read. Writing takes the steps in reverse. */
export type ValueStep = CheckStep | { transform: Conversion };

/** A check, and the message for a failure that has none of its own. */
export interface CheckStep {
  check: Check<unknown> | StandardSchema;
  message: string | undefined;
  /** Set on a schema's validator, which also checks the rest of a value with unreadable parts. */
  takesGaps?: boolean;
  transform?: undefined;
}

/** A transform. One that only reads has no `write`. */
export type Conversion = Pick<Transform<unknown, unknown, unknown>, "read"> &
  Partial<Transform<unknown, unknown, unknown>> & {
    /** Set if a path into the converted value is also one into the value that was read. */
    keepsPaths?: boolean;
    /** Like `read`, for a value that may have wrong parts, or lack some. */
    readPartial?(value: unknown): unknown;
    /** Like `write`, given the values that the old text holds, before this conversion. */
    rewrite?(value: unknown, old: readonly unknown[]): unknown;
  };

/** The limits of a number, both included. */
export interface Range<T = number> {
  min?: T | undefined;
  max?: T | undefined;
}

/** The part of a type that modifiers leave alone. */
export type Core =
  | { kind: "string" | "boolean" | "duration" | "bytes" | "any" | "node" | "span" }
  | { kind: "flag"; takesBoolean: boolean }
  | { kind: "int" | "number" | "float" | "bigint"; range: Range<number | bigint> }
  | ({ kind: "time" } & TimeOptions)
  | { kind: "enum"; values: readonly Value[] }
  | { kind: "list"; item: Spec; keyOf?: ((item: unknown) => unknown) | undefined }
  | { kind: "tuple" | "choice"; items: readonly Spec[] }
  | { kind: "record" | "map"; key: Spec; item: Spec }
  | { kind: "custom"; source: ClassOf<unknown> | Codec<unknown> }
  | StructCore
  | UnionCore;

/** The members of a struct or union. Getters are left alone until the type is first used. */
export interface Members {
  keys: readonly string[];
  /** Whether some member is a getter. */
  lazy: boolean;
  /** The members that are not getters. */
  eager: ReadonlyMap<string, Spec>;
  all(): ReadonlyMap<string, Spec>;
}

/** A struct's own options for parts that no field takes. */
export interface AllowedParts extends UnknownParts {
  /** Set if they are only a validator's default, as in `z.object`. `unknownNames` then wins. */
  isImplied?: boolean;
}

/** The core of `t.struct`. */
export interface StructCore {
  kind: "struct";
  members: Members;
  names: Naming | undefined;
  scalars: "prop" | "child" | undefined;
  create: ((fields: Fields) => unknown) | undefined;
  strictPlacement?: boolean | undefined;
  allowed?: AllowedParts | undefined;
  /** The property that chose this struct as a variant. No field takes it. */
  chosenBy?: string | undefined;
}

/** The core of a union whose variants have labels. */
export interface UnionCore {
  kind: "union";
  members: Members;
  other: Spec | undefined;
  by: "name" | "type" | "arg" | "prop";
  /** The key of the property that chooses. */
  prop: string | undefined;
  key: string;
  names: Naming;
}

/** Whether a value is a type made with `t`, by this copy of the package or another. */
export function isType(value: unknown): value is AnyType {
  return typeof value === "object" && value !== null && "~kdl" in value;
}

/** The definition behind a type. `role` names it if it is not one. */
export function specOf(type: unknown, role: string): Spec {
  if (isType(type)) return type["~kdl"] as Spec;
  const help =
    adviceFor(type) ??
    (typeof type === "function"
      ? "Call it, as in `t.string()`. For a class, use `t.custom(Class)`."
      : "Make types with `t`. To refer to one that is defined later, use a getter.");
  return invalidType(`${role} must be a type, not ${describe(type)}`, help);
}

const JSON_SCHEMA_KEY = /^(?:\$schema|\$ref|\$defs|properties|(?:all|any|one)Of)$/;

/** What to pass instead, if a value is one of the things that are mistaken for a type. */
export function adviceFor(value: unknown): string | undefined {
  if (!isFields(value)) return undefined;
  if ("~standard" in value) return 'Pass `fromStandardSchema(validator)`, from "kdl-wasm/schema".';
  if ("~rules" in value)
    return "A KDL schema gives no value. Pass it to `validate`, or make a type with `t`.";
  const holdsType = (fields: Fields, depth: number): boolean =>
    Object.entries(fields).some(
      ([key, held]) =>
        isType(held) ||
        (depth > 0 && key !== "context" && isPlain(held) && holdsType(held, depth - 1)),
    );
  if (holdsType(value, 3)) return "Wrap its fields in `t.struct({ … })`.";
  const isJsonSchema =
    value.type === "object" ||
    value.type === "array" ||
    Object.keys(value).some((key) => JSON_SCHEMA_KEY.test(key));
  return isJsonSchema ? 'Pass `fromJsonSchema(schema)`, from "kdl-wasm/schema".' : undefined;
}

/** Takes the members of a struct or union from the objects that list them. A later one wins. */
export function membersOf(role: string, ...shapes: unknown[]): Members {
  const holders = new Map<string, Fields>();
  for (const shape of shapes) {
    if (!isFields(shape) || isType(shape)) {
      invalidType(`Expected an object with a type for each ${role}, found ${describe(shape)}`);
    }
    for (const key of Object.keys(shape)) holders.set(key, shape);
  }
  const keys = [...holders.keys()];
  const read = (key: string): [string, Spec] => [
    key,
    specOf(holders.get(key)![key], `The ${role} \`${key}\``),
  ];
  const plain = keys.filter((key) => !Object.getOwnPropertyDescriptor(holders.get(key), key)!.get);
  const eager = new Map(plain.map(read));
  const lazy = plain.length < keys.length;
  let all = lazy ? undefined : eager;
  return { keys, lazy, eager, all: () => (all ??= new Map(keys.map(read))) };
}

/** Whether a type can be the value of an argument or property. */
export function mayBeScalar({ core }: Spec): boolean {
  switch (core.kind) {
    case "flag":
    case "node":
    case "span":
    case "list":
    case "tuple":
    case "record":
    case "map":
    case "struct":
      return false;
    case "union": {
      if (core.by !== "type" || core.members.lazy) return false;
      return [...core.members.eager.values(), ...(core.other ? [core.other] : [])].every(
        mayBeScalar,
      );
    }
    case "choice":
      return core.items.every(mayBeScalar);
    case "custom":
      return typeof core.source === "function" || hasValueHooks(core.source);
    default:
      return true;
  }
}

/** Whether a codec reads or writes single values. */
export function hasValueHooks(codec: Codec<unknown>): boolean {
  const { unmarshalKDLValue, unmarshalText, marshalKDLValue, marshalText } = codec;
  return Boolean(unmarshalKDLValue ?? unmarshalText ?? marshalKDLValue ?? marshalText);
}

/** Whether a variant's fields sit beside the union's `kind`, rather than under `value`. */
export function spreads({ core, steps, optional, nullable }: Spec): boolean {
  const plain = core.kind === "struct" && !core.create && !optional && !nullable;
  return plain && !steps.some((step) => step.transform);
}

/** The definitions behind the items of a tuple or union. */
export function specsOf(types: readonly unknown[], kind: string): Spec[] {
  if (!Array.isArray(types))
    invalidType(`A ${kind} takes an array of types, not ${describe(types)}`);
  return types.map((type, index) => specOf(type, `Item ${index} of a ${kind}`));
}
