import { fail } from "../../diagnostics/error.js";
import { describe } from "../../diagnostics/describe.js";
import { encodeUtf8 } from "../../wasm/utf8.js";
import { pull, unlessAborted, type Pullable } from "./source.js";

/** As much of a Node `Writable` as writing to one needs. */
export interface NodeWritable {
  write(chunk: Uint8Array, callback: (error?: Error | null) => void): unknown;
  end(callback: (error?: Error | null) => void): unknown;
  destroy(): unknown;
  on(event: "error" | "close", listener: (error?: Error) => void): unknown;
  off(event: "error" | "close", listener: (error?: Error) => void): unknown;
}

/** Where UTF-8 text can be written: a web stream or a Node stream. */
export type StreamDestination = WritableStream<Uint8Array> | NodeWritable;

/** How a stream is written. */
export interface DestinationOptions {
  /** Stops the writing, which then rejects with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** Whether to close the destination at the end, and abort it on failure. True by default. */
  close?: boolean | undefined;
}

interface Sink {
  write(bytes: Uint8Array): Promise<void>;
  close(): Promise<void>;
  abort(reason: unknown): void;
  release(): void;
}

/** How much text may gather while the destination is busy. */
const MAX_BACKLOG = 1 << 16;

/**
 * Writes the text of each item. Text goes out at once if the destination is idle, and otherwise
 * gathers into one chunk, so that a slow source is not held back and a fast one makes few writes.
 */
export async function writeEach<T>(
  destination: StreamDestination,
  items: Pullable<T>,
  spell: (item: T) => string,
  { signal, close = true }: DestinationOptions,
): Promise<void> {
  const sink = sinkOf(destination);
  const halt = new AbortController();
  const abort = (): void => halt.abort(signal?.reason);
  signal?.addEventListener("abort", abort);
  if (signal?.aborted) abort();

  let backlog = "";
  let writing: Promise<void> | undefined;
  const flush = (): void => {
    writing = undefined;
    if (!backlog || halt.signal.aborted) return;
    writing = sink.write(encodeUtf8(backlog)).then(flush, (error: unknown) => halt.abort(error));
    backlog = "";
  };
  const drain = async (): Promise<void> => {
    // oxlint-disable-next-line no-unmodified-loop-condition -- `flush` changes it
    while (writing) await unlessAborted(writing, halt.signal);
  };

  try {
    for await (const item of pull(items, halt.signal)) {
      backlog += spell(item);
      if (!writing) flush();
      else if (backlog.length >= MAX_BACKLOG) await unlessAborted(writing, halt.signal);
    }
    await drain();
    if (close) await unlessAborted(sink.close(), halt.signal);
  } catch (error) {
    // What came before a bad item is still written. A failure of that must not hide this error.
    await drain().catch(() => {});
    if (close) sink.abort(error);
    throw error;
  } finally {
    signal?.removeEventListener("abort", abort);
    sink.release();
  }
}

function sinkOf(destination: StreamDestination): Sink {
  if (typeof destination === "object" && destination !== null) {
    if ("getWriter" in destination) return webSink(destination.getWriter());
    if ("write" in destination && "on" in destination) return nodeSink(destination);
  }
  fail("kdl::invalid-stream", `Expected a writable stream, not ${describe(destination)}`);
}

function webSink(writer: WritableStreamDefaultWriter<Uint8Array>): Sink {
  return {
    write: (bytes) => writer.write(bytes),
    close: () => writer.close(),
    abort: (reason) => void writer.abort(reason).catch(() => {}),
    release: () => writer.releaseLock(),
  };
}

function nodeSink(stream: NodeWritable): Sink {
  let failure: Error | undefined;
  let settle: ((error?: Error | null) => void) | undefined;
  // A stream that is destroyed in the middle of a write need not call back.
  const onEnd = (error?: unknown): void => {
    failure ??=
      typeof error === "object" && error
        ? (error as Error)
        : new Error("The stream closed before everything was written");
    settle?.(failure);
  };
  stream.on("error", onEnd);
  stream.on("close", onEnd);
  const call = (start: (callback: (error?: Error | null) => void) => void): Promise<void> =>
    new Promise((resolve, reject) => {
      settle = (error) => (error ? reject((failure ??= error)) : resolve());
      if (failure) settle(failure);
      else start(settle);
    });
  return {
    write: (bytes) => call((callback) => stream.write(bytes, callback)),
    close: () => call((callback) => stream.end(callback)),
    abort: () => void stream.destroy(),
    release() {
      stream.off("close", onEnd);
      // Node emits a failed write's error after its callback, and ends the process if none listens.
      if (!failure) stream.off("error", onEnd);
    },
  };
}
