import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { KdlError } from "../diagnostics/error.js";
import { KdlDocument, KdlNode, parse } from "../document/index.js";
import type { TextInput } from "../text/options.js";
import { Decoder } from "./decode/decoder.js";
import { readRoot } from "./decode/nodes.js";
import { planOf } from "./plan/plan.js";
import { settingsFor } from "./plan/settings.js";
import { typeAndOptions } from "./signature.js";
import type { AnyType, Infer, Untyped } from "./types/infer.js";
import type { UnmarshalOptions } from "./types/options.js";

/** What `unmarshal` reads: text, a document, or a node as one value. */
export type UnmarshalInput = TextInput | KdlDocument | KdlNode;

/** What `tryUnmarshal` gives: the value, or everything that is wrong. */
export type UnmarshalResult<T> =
  | { ok: true; value: T; diagnostics?: undefined }
  | { ok: false; value?: undefined; diagnostics: Diagnostic[] };

/** Reads KDL as a value of a type. Throws a `KdlError` that lists everything that is wrong. */
export function unmarshal<T extends AnyType>(
  input: UnmarshalInput,
  type: T,
  options?: UnmarshalOptions,
): Infer<T>;
/** Reads KDL as plain objects, arrays and values. */
export function unmarshal(input: UnmarshalInput, options?: UnmarshalOptions): Untyped;
export function unmarshal(
  input: UnmarshalInput,
  second?: object,
  third?: UnmarshalOptions,
): unknown {
  const [type, options] = typeAndOptions(second, third);
  const plan = planOf(type, settingsFor(options));
  const root =
    input instanceof KdlDocument || input instanceof KdlNode ? input : parse(input, options);
  const decoder = Decoder.of(root, options);
  const value = readRoot(decoder, plan, root);
  if (decoder.problems.length === 0) return value;
  if (decoder.unlocated.length > 0) decoder.locateProblems((again) => readRoot(again, plan, root));
  const { source } = root;
  const { diagnostics, cause } = decoder.finish(source ?? "", options.filename ?? root.filename);
  throw new KdlError(diagnostics, { source, cause });
}

/** Like `unmarshal`, but returns what is wrong with the KDL. A mistake in the type still throws. */
export function tryUnmarshal<T extends AnyType>(
  input: UnmarshalInput,
  type: T,
  options?: UnmarshalOptions,
): UnmarshalResult<Infer<T>>;
/** Like `unmarshal` with no type, but returns what is wrong with the KDL. */
export function tryUnmarshal(
  input: UnmarshalInput,
  options?: UnmarshalOptions,
): UnmarshalResult<Untyped>;
export function tryUnmarshal(
  input: UnmarshalInput,
  second?: object,
  third?: UnmarshalOptions,
): UnmarshalResult<unknown> {
  try {
    return { ok: true, value: unmarshal(input, second as AnyType, third) };
  } catch (error) {
    const isMisuse = (code?: string): boolean =>
      code === "kdl::invalid-type" || code === "kdl::invalid-option";
    if (!(error instanceof KdlError) || isMisuse(error.code)) throw error;
    return { ok: false, diagnostics: error.diagnostics };
  }
}
