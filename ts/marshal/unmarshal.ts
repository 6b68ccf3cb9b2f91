import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { withDefaultSource } from "../diagnostics/hidden-source.js";
import { KdlDocument, KdlNode, parse } from "../document/index.js";
import type { TextInput } from "../text/options.js";
import { Decoder } from "./decode/decoder.js";
import { diagnosticsOf, errorOf, isAboutText } from "./decode/diagnostics.js";
import { readRoot } from "./decode/nodes.js";
import { planOf } from "./plan/plan.js";
import { settingsFor } from "./plan/settings.js";
import { typeAndOptions } from "./signature.js";
import type { AnyType, Infer, Untyped } from "./types/infer.js";
import type { UnmarshalOptions } from "./types/options.js";

/** What `unmarshal` reads: text, a document, or a node as one value. */
export type UnmarshalInput = TextInput | KdlDocument | KdlNode;

/** What `tryUnmarshal` gives: the value and any warnings of checks, or everything that is wrong. */
export type UnmarshalResult<T> =
  | { ok: true; value: T; diagnostics?: Diagnostic[] }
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
  return decode(input, ...typeAndOptions(second, third)).value;
}

/** Reads a value, and can give its warnings. Those cost a second reading, so they wait until asked. */
function decode(
  input: UnmarshalInput,
  type: unknown,
  options: UnmarshalOptions,
): { value: unknown; warnings(): Diagnostic[] } {
  const plan = planOf(type, settingsFor(options));
  const root =
    input instanceof KdlDocument || input instanceof KdlNode ? input : parse(input, options);
  const read = (decoder: Decoder): unknown => readRoot(decoder, plan, root);
  const decoder = Decoder.of(root, options);
  const value = read(decoder);
  const reading = { decoder, read, root, filename: options.filename };
  if (decoder.problems.length > 0)
    throw errorOf([...decoder.problems, ...decoder.warnings], reading);
  return { value, warnings: () => withText(diagnosticsOf(decoder.warnings, reading), root.source) };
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
    const { value, warnings } = decode(input, ...typeAndOptions(second, third));
    const diagnostics = warnings();
    return diagnostics.length > 0 ? { ok: true, value, diagnostics } : { ok: true, value };
  } catch (error) {
    if (!isAboutText(error)) throw error;
    return { ok: false, diagnostics: withText(error.diagnostics, error.source) };
  }
}

/** Lets `render` find the text of diagnostics that have none of their own. */
function withText(diagnostics: Diagnostic[], text: string | undefined): Diagnostic[] {
  const lacking = diagnostics.filter(({ source }) => source === undefined);
  if (text !== undefined) withDefaultSource(lacking, text);
  return diagnostics;
}
