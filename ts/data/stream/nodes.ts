import { readPart } from "../read.js";
import type { PlainNode } from "../plain-node.js";
import { NodeWriter, type PlainNodeInput, type StringifyOptions } from "../stringify.js";
import { partsOf, type ReadStreamOptions } from "./parts.js";
import { writeEach, type DestinationOptions, type StreamDestination } from "./sink.js";
import type { StreamSource } from "./source.js";

/** How plain nodes are written to a stream. */
export interface WriteStreamOptions extends StringifyOptions, DestinationOptions {}

/**
 * Yields the top-level nodes of a stream as they complete, in the form that `read` gives.
 * It reads no further ahead than one chunk, and stops the source when the loop is left early.
 */
export async function* readStream(
  source: StreamSource,
  options: ReadStreamOptions = {},
): AsyncGenerator<PlainNode, void, undefined> {
  const { signal } = options;
  for await (const { result } of partsOf(source, options, readPart)) {
    for (const node of result) {
      signal?.throwIfAborted();
      yield node;
    }
  }
}

/** Writes plain nodes to a stream as `stringify` would, taking them as fast as it accepts them. */
export async function writeStream(
  destination: StreamDestination,
  nodes: Iterable<PlainNodeInput> | AsyncIterable<PlainNodeInput> | ReadableStream<PlainNodeInput>,
  options: WriteStreamOptions = {},
): Promise<void> {
  const writer = new NodeWriter(options);
  await writeEach(destination, nodes, (node) => writer.next(node), options);
}
