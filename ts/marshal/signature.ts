import { isFields } from "./objects.js";
import { isType } from "./types/spec.js";
import { invalidType } from "./types/tag.js";

/**
 * The last arguments of the overload that takes no type. Given a type, that overload has no room
 * for it, so TypeScript reports only what is wrong with the value. It would otherwise list both
 * overloads and spell out the type. The last branch serves only to infer `Spec` and `Types`, which
 * are two so that `marshal<T>` still means the overload with a type.
 */
export type WithoutType<Options, Spec, Types> = unknown extends Spec
  ? [options?: Options]
  : Spec extends object
    ? []
    : [type: { "~kdl": Spec; "~types": Types }];

/** Sorts out the last arguments of a call, in which the type may be left out. */
export function typeAndOptions<Options extends object>(
  second: unknown,
  third: Options | undefined,
): [type: unknown, options: Partial<Options>] {
  if (second === undefined || isType(second) || !isFields(second)) return [second, third ?? {}];
  // Taken for options, either of these would silently give an untyped result.
  if ("~standard" in second) {
    invalidType(
      "A validator is not a type",
      'Pass `fromStandardSchema(validator)`, from "kdl-wasm/schema".',
    );
  }
  if (third !== undefined || Object.values(second).some(isType)) {
    invalidType("The second argument must be a type", "Wrap its fields in `t.struct({ … })`.");
  }
  return [undefined, second as Partial<Options>];
}
