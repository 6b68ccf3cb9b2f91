import type { AnyType } from "./infer.js";

// The compile-time half of `membersOf`. Asking for the type of a getter here would stop a struct
// from referring to itself, so getters are told apart by being read-only, and are left alone.

type Same<A, B> =
  (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;

// `infer` delays the comparison until the key is known.
type IsWritable<S, K extends keyof S> =
  Pick<{ [P in keyof S]: 0 }, K> extends infer One
    ? Same<One, { -readonly [P in keyof One]: One[P] }>
    : never;

type PlainMembers<S> = {
  [K in keyof S as string extends K ? never : IsWritable<S, K> extends true ? K : never]: AnyType;
};

/** What the members `S` must be. It is looked up, so that a generic `S` is judged by its constraint. */
export type CheckedMembers<S> = (S extends unknown ? [object & PlainMembers<S>] : never)[0];

/** Admits nothing, and lets `S` be inferred from an argument, as `S` cannot constrain itself. */
export type Inferring<S> = [S] extends [never] ? S : never;
