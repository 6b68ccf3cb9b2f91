import { isFields } from "./objects.js";
import { adviceFor, isType } from "./types/spec.js";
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
  // Taken for options, a schema or an object of types would silently give an untyped result.
  const advice = adviceFor(second);
  if (advice !== undefined || third !== undefined)
    invalidType("The second argument must be a type", advice ?? "Make types with `t`.");
  return [undefined, second as Partial<Options>];
}
