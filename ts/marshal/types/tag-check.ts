import type { Family } from "./infer.js";

// The compile-time half of tag.ts and fit.ts: what can be told from a tag and a type's family.

type Split<S extends string> = S extends `${infer Head},${infer Tail}`
  ? [Head, ...Split<Tail>]
  : [S];

type Unquoted<S extends string> = S extends `${infer Before}'${string}'${infer After}`
  ? `${Before}_${Unquoted<After>}`
  : S;

type Options<S extends string> = Split<Unquoted<S>> extends [string, ...infer Rest] ? Rest : [];

type Single = "scalar" | "formatted" | "bytes" | "open";

interface Places {
  arg: Single;
  prop: Single;
  name: Single;
  type: Single;
  args: "list" | "tuple" | "bytes";
  props: "map" | "struct";
  child: Exclude<Family, "span">;
  children: "list" | "tuple" | "map" | "struct" | "union" | "open";
  multiple: "list" | "map";
  flatten: "struct";
  span: "span" | "open";
}

interface Modifiers {
  "": Family;
  omitempty: Family;
  pairs: "list";
  "pairs:typed": "list";
  childvalues: "map";
  [alias: `${"" | "deprecated-"}alias:${string}`]: Family;
  [format: `format:${string}`]: Exclude<Family, "scalar" | "flag" | "struct" | "node" | "span">;
}

type TagError<List, F, Placed = never> = List extends [infer O extends string, ...infer Rest]
  ? O extends "unwrap" | `unwrap:${string}`
    ? TagError<Rest, "multiple" extends Placed ? Family : F>
    : O extends keyof Places
      ? [Extract<F, Places[O]>] extends [never]
        ? `the tag option ${O} does not suit this type`
        : [Placed] extends [never]
          ? TagError<Rest, F, O>
          : Placed | O extends "child" | "multiple"
            ? TagError<Rest, F, Placed | O>
            : `the tag option ${O} contradicts ${Placed & string}`
      : O extends keyof Modifiers
        ? [Extract<F, Modifiers[O]>] extends [never]
          ? `the tag option ${O} does not suit this type`
          : TagError<Rest, F, Placed>
        : `${O} is not a tag option`
  : never;

/** The tag itself if it is sound, or else a description of its mistake, which no tag equals. */
export type CheckedTag<S extends string, F> = [TagError<Options<S>, F>] extends [never]
  ? S
  : TagError<Options<S>, F>;

/** What a tag changes about a field's static type. */
export type TagTraits<S extends string> = S extends "-"
  ? "skip"
  : | ("omitempty" extends Options<S>[number] ? "omitempty" : never)
    | ("span" extends Options<S>[number] ? "fills" : never);
