import { badOption } from "../../text/option-checks.js";
import { checkMembers } from "../plan/plan.js";
import { checkChoice } from "../plan/settings.js";
import type { AnyType, ChoiceValues, UnionValues } from "./infer.js";
import type { CheckedMembers } from "./member-check.js";
import { NAMINGS, type Naming } from "./names.js";
import type { Chooser, UnionOptions } from "./options.js";
import { membersOf, specOf, specsOf, type Core } from "./spec.js";
import { invalidType } from "./tag.js";
import { make, type KdlType } from "./type.js";

/** The first of these that fits: single values, or shapes of a node. */
export function union<const T extends readonly AnyType[]>(
  choices: T,
): KdlType<ChoiceValues<T>, "formatted">;
/** One of these variants, chosen by the node's name or by what `by` says. */
export function union<
  S extends object,
  Other extends AnyType = never,
  const Key extends string = "kind",
  By extends Chooser = "name",
>(
  variants: S & CheckedMembers<S>,
  options?: UnionOptions<Other, Key, By>,
): KdlType<
  UnionValues<S, Other, Key, By>,
  By extends "type" ? "open" : By extends "name" ? "union" : "variant"
>;
export function union(
  variants: object,
  options: UnionOptions<AnyType, string, Chooser> = {},
): AnyType {
  if (Array.isArray(variants)) {
    const items = specsOf(variants, "union");
    if (items.length === 0) invalidType("A union given as an array needs at least one type");
    return make({ kind: "choice", items });
  }
  const { by: chooser = "name", key = "kind", names = "as-written" as Naming } = options;
  const prop = typeof chooser === "object" ? chooser?.prop : undefined;
  if (typeof prop !== "string" && !["name", "type", "arg"].includes(chooser as string)) {
    badOption("by", '"name", "type", "arg" or `{ prop: "key" }`', chooser);
  }
  const by = typeof chooser === "object" ? "prop" : chooser;
  checkChoice("names", names, NAMINGS);
  const other = options.other && specOf(options.other, "`other`");
  const members = membersOf("variant", variants);
  const core: Core = { kind: "union", members, other, by, prop, key, names };
  checkMembers(core);
  return make(core);
}
