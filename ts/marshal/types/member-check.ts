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

/** Takes a type, and whatever is too vague to be known for none, such as `unknown`. */
type Expected<Member> = [Member] extends [AnyType | undefined]
  ? unknown
  : AnyType extends Member
    ? unknown
    : AnyType;

type PlainMembers<S> = {
  [K in keyof S as string extends K ? never : IsWritable<S, K> extends true ? K : never]: Expected<
    S[K]
  >;
};

/**
 * Asks more of the members `S` only when one is known to be no type. While `S` is generic the test
 * stays open, and TypeScript then lets a lookup take what either branch would.
 */
export type CheckedMembers<S> = ([S] extends [PlainMembers<S>] ? [unknown] : [PlainMembers<S>])[0];
