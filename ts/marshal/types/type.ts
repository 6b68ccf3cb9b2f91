import { forbiddenInComment, NEWLINE } from "../../syntax/characters.js";
import { copy } from "../objects.js";
import { describe } from "../wording.js";
import { checkFit, checkMerge } from "./fit.js";
import type { Check, ReadTransform, StandardSchema, Transform } from "./hooks.js";
import type { Family, Lookup, Reading, Trait, Values } from "./infer.js";
import type { MergeRule } from "./options.js";
import type { Core, Spec } from "./spec.js";
import type { CheckedTag, TagTraits } from "./tag-check.js";
import { invalidType, NO_TAG, parseTag } from "./tag.js";

type Null<T> = "nullable" extends T ? null : never;

/** How a value is read from KDL and written to it. Each modifier gives a new type. */
export class KdlType<V, F extends Family = Family, T extends Trait = never> {
  /** The definition, which is private to this package. */
  readonly "~kdl": object;
  /** What `Infer` and `Input` read. It does not exist at run time. */
  declare readonly "~types": { values: V; family: F; traits: T };

  /** @internal */
  constructor(spec: Spec) {
    if (spec.tag !== NO_TAG) checkFit(spec);
    const { core } = spec;
    if (core.kind === "flag" && (spec.nullable || (spec.fallback && !core.takesBoolean))) {
      invalidType(
        "A flag is false when absent, so it has no default or null",
        "Use `t.boolean()`, or for a default `t.flag({ boolean: true })`.",
      );
    }
    this["~kdl"] = spec;
  }

  /** Names and places a field, as a Go struct tag does: `"name,child,omitempty"`. */
  tag<const S extends string>(
    tag: CheckedTag<S, F>,
  ): KdlType<V, F, Exclude<T, "omitempty" | "skip"> | TagTraits<S>> {
    return derive(this, () => ({ tag: parseTag(tag) }));
  }

  /** Lets the field be absent. A null reads as absent too, unless the type is nullable. */
  optional(): KdlType<V, F, Exclude<T, "spreads"> | "optional"> {
    return derive(this, () => ({ optional: true, fallback: undefined }));
  }

  /** Lets the value be null. */
  nullable(): KdlType<V, F, Exclude<T, "spreads"> | "nullable"> {
    return derive(this, () => ({ nullable: true }));
  }

  /** Gives the value of an absent field, or a function that makes it. Plain data is copied. */
  default(
    value: Lookup<V, "input"> | Null<T> | (() => Lookup<V, "input"> | Null<T>),
  ): KdlType<V, F, Exclude<T, "optional"> | "fills"> {
    if (value === undefined) invalidType("A default cannot be undefined", "Use `.optional()`.");
    const make = typeof value === "function" ? (value as () => unknown) : () => copy(value);
    return derive(this, ({ steps }) => ({
      optional: false,
      fallback: { make, after: steps.length, fixed: typeof value !== "function" },
    }));
  }

  /** Tests each value, read or written, with a function or a Standard Schema validator. */
  check(check: StandardSchema): KdlType<V, F, T>;
  check(check: Check<Lookup<V, "output">>, message?: string): KdlType<V, F, T>;
  check(check: StandardSchema | Check<Lookup<V, "output">>, message?: string): KdlType<V, F, T> {
    if (typeof check !== "function" && typeof check?.["~standard"]?.validate !== "function") {
      invalidType(`A check is a function or a Standard Schema, not ${describe(check)}`);
    }
    const step = { check: check as Check<unknown>, message };
    return derive(this, ({ steps }) => ({ steps: [...steps, step] }));
  }

  /**
   * Converts values after reading, and back before writing. Null and absent values pass by.
   * Without `write`, a value can be written only into a `base` that already holds it.
   */
  transform<Held>(
    transform:
      | Transform<Lookup<V, "output">, Lookup<V, "input">, Held>
      | ReadTransform<Lookup<V, "output">, Held>,
  ): KdlType<Values<Held>, F, Exclude<T, "spreads">> {
    const { read, write = read } = transform ?? {};
    if (typeof read !== "function" || typeof write !== "function") {
      invalidType("A transform is an object with the function `read`, and for writing, `write`");
    }
    return derive(this, ({ steps }) => ({ steps: [...steps, { transform }] }));
  }

  /** Says that the value is your own `Value`, which the compiler checks in both directions. */
  as<Value extends Lookup<V, "input">>(
    this: Reading<Value, Lookup<V, "output">>,
  ): KdlType<Values<Value, Lookup<V, "input">>, F, T>;
  as(): unknown {
    return this;
  }

  /** Chooses what `load` does when several sources give this value. */
  merge(rule: MergeRule): KdlType<V, F, T> {
    return derive(this, ({ core }) => ({ merge: checkMerge(rule, core) }));
  }

  /** Gives the comment that fresh text has above the field's node. */
  doc(text: string): KdlType<V, F, T> {
    return derive(this, () => ({ doc: commentText("A doc comment", text) }));
  }

  /** Makes each use of a field, variant or literal a warning. `advice` says what to do instead. */
  deprecated(advice = ""): KdlType<V, F, T> {
    return derive(this, () => ({ deprecated: commentText("The advice", advice) }));
  }
}

function commentText(role: string, given: string): string {
  if (typeof given !== "string") invalidType(`${role} is a string, not ${describe(given)}`);
  const text = given.split(NEWLINE).join("\n");
  if (forbiddenInComment(text, 2) !== undefined)
    invalidType(`${role} cannot hold control characters`);
  return text;
}

function derive<V, F extends Family, T extends Trait>(
  type: { readonly "~kdl": object },
  changes: (spec: Spec) => Partial<Spec>,
): KdlType<V, F, T> {
  const spec = type["~kdl"] as Spec;
  return new KdlType({ ...spec, ...changes(spec) });
}

/** @internal The definition of a type with no modifiers. */
export function bareSpec(core: Core): Spec {
  const modifiers = { optional: false, nullable: false, fallback: undefined, doc: undefined };
  return { core, tag: NO_TAG, steps: [], merge: undefined, ...modifiers };
}

/** @internal A type with no modifiers. */
export function make<V, F extends Family, T extends Trait>(core: Core): KdlType<V, F, T> {
  return new KdlType(bareSpec(core));
}
