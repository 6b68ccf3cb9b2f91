// What keeps `kdl-wasm/lite` and `kdl-wasm/slim` from using a kdl-rs that another entry has provided.
// They say so in the options of each call, so nothing else that runs meanwhile is affected.
import type { format } from "./text/format.js";
import { KDL_RS_UNAVAILABLE, refuseKdlRs } from "./text/option-checks.js";
import { typeAndOptions } from "./marshal/signature.js";

/** Rewrites the arguments of a call, so that it does not use kdl-rs. */
type Restriction = (args: unknown[]) => unknown[];

function withScanner(options: unknown = {}): unknown {
  if (typeof options !== "object" || options === null) return options;
  const { parser = "scanner" } = options as { parser?: unknown };
  return { ...options, parser: parser === "kdl-rs" ? KDL_RS_UNAVAILABLE : parser };
}

/** For a function of an input and options. */
export function parserInSecond([input, options]: unknown[]): unknown[] {
  return [input, withScanner(options)];
}

/** For a function of an input, a type and options. */
export function parserInThird([input, type, options]: unknown[]): unknown[] {
  return [input, type, withScanner(options)];
}

/** For a function of an input, perhaps a type, and options. */
export function parserInLast([input, second, third]: unknown[]): unknown[] {
  return parserInThird([input, ...typeAndOptions(second, third as object | undefined)]);
}

/** For `format`. */
export function ownStyle(args: unknown[]): unknown[] {
  const [, options] = args as Parameters<typeof format>;
  return options?.style === "kdl-rs" ? refuseKdlRs("style") : args;
}

/** A function of the library with a restriction, which applies whenever `hasKdlRs` does not say otherwise. */
export function restricted<F extends (...args: never[]) => unknown>(
  full: F,
  restrict: Restriction,
  hasKdlRs?: () => boolean,
): F {
  const call = (...args: unknown[]): unknown =>
    full(...((hasKdlRs?.() ? args : restrict(args)) as never[]));
  return Object.defineProperty(call, "name", { value: full.name }) as unknown as F;
}
