import { fail } from "../../diagnostics/error.js";
import { describe } from "../../diagnostics/describe.js";
import { encodeUtf8, loneSurrogate, utf8Length } from "../../wasm/utf8.js";

/** KDL text that comes in chunks: a web stream, a Node stream, or any iterable of bytes or strings. */
export type StreamSource =
  | ReadableStream<Uint8Array | string>
  | AsyncIterable<Uint8Array | string>
  | Iterable<Uint8Array | string>;

/** A source of any items, as the functions on streams pull from it. */
export type Pullable<T> = ReadableStream<T> | AsyncIterable<T> | Iterable<T>;

interface Puller<T> {
  next(): Promise<IteratorResult<T, unknown>> | IteratorResult<T, unknown>;
  /** Tells the source that no more is wanted. */
  stop(reason: unknown): unknown;
  release?(): void;
}

/** Longer chunks are taken in slices, so that their nodes are not all in memory at once. */
const SLICE_SIZE = 1 << 16;

/** Waits for a promise, or rejects with the signal's reason as soon as it aborts. */
export function unlessAborted<T>(
  pending: T | Promise<T>,
  signal: AbortSignal | undefined,
): T | Promise<T> {
  if (!signal) return pending;
  // Promise.race with one long-lived promise would keep every result alive.
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal.reason);
    signal.addEventListener("abort", abort);
    if (signal.aborted) abort();
    Promise.resolve(pending)
      .then(resolve, reject)
      .finally(() => signal.removeEventListener("abort", abort));
  });
}

/** The items of a source, each asked for only when it is wanted. Leaving early stops the source. */
export async function* pull<T>(source: Pullable<T>, signal?: AbortSignal): AsyncGenerator<T, void> {
  const puller = pullerOf(source);
  let finished = false;
  try {
    for (;;) {
      signal?.throwIfAborted();
      const result = await unlessAborted(puller.next(), signal);
      if (result.done) break;
      yield result.value;
    }
    finished = true;
  } finally {
    if (!finished) {
      // A source that has failed fails to stop too, and its first error is the one to report.
      const stopped = (async () => puller.stop(signal?.reason))().catch(() => {});
      // An iterator stops only after the step it is in, which an abort must not wait for.
      if (!signal?.aborted) await stopped;
    }
    puller.release?.();
  }
}

function pullerOf<T>(source: Pullable<T>): Puller<T> {
  if (typeof source === "object" && source !== null) {
    if ("getReader" in source) {
      const reader = source.getReader();
      return {
        next: () => reader.read() as Promise<IteratorResult<T>>,
        stop: (reason) => reader.cancel(reason),
        release: () => reader.releaseLock(),
      };
    }
    const iterator =
      Symbol.asyncIterator in source
        ? source[Symbol.asyncIterator]()
        : Symbol.iterator in source && source[Symbol.iterator]();
    if (iterator) {
      return {
        next: () => iterator.next(),
        stop() {
          (source as { destroy?(): void }).destroy?.();
          return iterator.return?.();
        },
      };
    }
  }
  fail("kdl::invalid-stream", `Expected a stream or an iterable, not ${describe(source)}`);
}

/** The text of a source as UTF-8, in chunks of bounded size. */
export async function* bytesOf(
  source: StreamSource,
  signal?: AbortSignal,
): AsyncGenerator<Uint8Array, void> {
  // Iterating over a whole text would give its characters, or numbers.
  const whole = typeof source === "string" || ArrayBuffer.isView(source);
  let highSurrogate = "";
  for await (const chunk of pull(whole ? [source as string | Uint8Array] : source, signal)) {
    if (typeof chunk === "string") {
      for (let at = 0; at < chunk.length; at += SLICE_SIZE) {
        const text = highSurrogate + chunk.slice(at, at + SLICE_SIZE);
        highSurrogate = /[\ud800-\udbff]/.test(text.at(-1)!) ? text.at(-1)! : "";
        yield encode(highSurrogate ? text.slice(0, -1) : text);
      }
    } else if (ArrayBuffer.isView(chunk)) {
      if (highSurrogate) yield encode(highSurrogate);
      highSurrogate = "";
      for (let at = 0; at < chunk.byteLength; at += SLICE_SIZE) {
        yield new Uint8Array(
          chunk.buffer,
          chunk.byteOffset + at,
          Math.min(SLICE_SIZE, chunk.byteLength - at),
        );
      }
    } else {
      fail(
        "kdl::invalid-stream",
        `A chunk must be a string or a Uint8Array, not ${describe(chunk)}`,
      );
    }
  }
  if (highSurrogate) yield encode(highSurrogate);
}

/** A lone surrogate becomes bytes that are not UTF-8 either, so that it is refused in its place. */
function encode(text: string): Uint8Array {
  const bytes = encodeUtf8(text);
  const lone = loneSurrogate(text);
  if (lone >= 0) {
    const unit = text.charCodeAt(lone);
    bytes.set(
      [0xed, 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f)],
      utf8Length(text.slice(0, lone)),
    );
  }
  return bytes;
}
