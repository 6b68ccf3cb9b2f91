import { detachedStrings } from "../data/stream/detach.js";
import { inStream, partsOf, type StreamOptions } from "../data/stream/parts.js";
import { writeEach, type DestinationOptions, type StreamDestination } from "../data/stream/sink.js";
import { bytesOf, type StreamSource } from "../data/stream/source.js";
import { fail, KdlError } from "../diagnostics/error.js";
import { parse } from "../document/index.js";
import { MAX_DOCUMENT } from "../syntax/limits.js";
import { marshalNodeText } from "./marshal.js";
import type { AnyType, Infer, Input } from "./types/infer.js";
import type { MarshalNodeOptions, UnmarshalOptions } from "./types/options.js";
import { unmarshal } from "./unmarshal.js";

/** How the nodes of a stream are unmarshalled. Relaxed syntax cannot be cut into nodes. */
export type UnmarshalStreamOptions = Omit<UnmarshalOptions, "relaxed"> & StreamOptions;

/** How typed values are written to a stream. */
export type MarshalStreamOptions = MarshalNodeOptions & DestinationOptions;

/**
 * Yields each top-level node of a stream as a value of `type`, as soon as it is complete.
 * A union lets the nodes differ by name.
 */
export async function* unmarshalStream<T extends AnyType>(
  source: StreamSource,
  type: T,
  options: UnmarshalStreamOptions = {},
): AsyncGenerator<Infer<T>, void, undefined> {
  if ((options as UnmarshalOptions).relaxed) {
    fail(
      "kdl::invalid-option",
      "`unmarshalStream` cannot read relaxed syntax",
      "Use `unmarshalFrom`.",
    );
  }
  // Each part is small enough for kdl-rs, but a stream as a whole is a large text.
  const { parser = "scanner", maxNodes } = options;
  const parts = partsOf(source, options, (text, own) => parse(text, { ...own, parser, maxNodes }));
  for await (const { result, origin } of parts) {
    for (const node of result.nodes) {
      options.signal?.throwIfAborted();
      let value: Infer<T>;
      try {
        value = unmarshal(node, type, options);
      } catch (error) {
        throw inStream(error, origin);
      }
      yield detachedStrings(value);
    }
  }
}

/** Reads a stream to its end, and unmarshals all of it as one value. */
export async function unmarshalFrom<T extends AnyType>(
  source: StreamSource,
  type: T,
  options: UnmarshalOptions & StreamOptions = {},
): Promise<Infer<T>> {
  let bytes = new Uint8Array(0);
  let length = 0;
  for await (const chunk of bytesOf(source, options.signal)) {
    if (length + chunk.length > bytes.length) {
      const larger = new Uint8Array(2 * length + chunk.length);
      larger.set(bytes);
      bytes = larger;
    }
    bytes.set(chunk, length);
    length += chunk.length;
    if (length > MAX_DOCUMENT) {
      const message = `${options.filename ?? "The stream"} is larger than the limit of ${MAX_DOCUMENT >> 20} MiB for one value`;
      fail(
        "kdl::too-large",
        message,
        "Take it a node at a time, with `unmarshalStream` or `readStream`.",
      );
    }
  }
  return unmarshal(bytes.subarray(0, length), type, options);
}

/** Writes each value as a top-level node of a stream, taking them as fast as it accepts them. */
export function marshalStream<T extends AnyType>(
  destination: StreamDestination,
  values: Iterable<Input<T>> | AsyncIterable<Input<T>> | ReadableStream<Input<T>>,
  type: T,
  options: MarshalStreamOptions = {},
): Promise<void> {
  let index = -1;
  const spell = (value: Input<T>): string => {
    index++;
    try {
      return marshalNodeText(value, type, options);
    } catch (error) {
      if (!(error instanceof KdlError)) throw error;
      const diagnostics = error.diagnostics.map((one) => ({
        ...one,
        message: `values[${index}]: ${one.message}`,
      }));
      throw new KdlError(diagnostics, { source: error.source, cause: error.cause });
    }
  };
  return writeEach(destination, values, spell, options);
}
