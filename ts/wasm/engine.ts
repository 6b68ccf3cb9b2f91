/** The module could not be started, or it trapped or ran out of memory. The next call starts afresh. */
export class EngineFailure extends Error {
  constructor(
    readonly stage: "start" | "run",
    cause: unknown,
  ) {
    super(cause instanceof Object && "message" in cause ? String(cause.message) : String(cause), {
      cause,
    });
  }
}

/** wasm memory never shrinks, so an instance that has grown past this is dropped. */
const MAX_KEPT_MEMORY = 96 << 20;

/** Lends an instance of a module to `work`. Throws an {@link EngineFailure} if that fails. */
type Engine<Exports> = <T>(work: (wasm: Exports) => T) => T;

/** An engine that calls `start` on first use, and again after a trap or a call that took much memory. */
export function engineOf<Exports extends { memory: { buffer: ArrayBufferLike } }>(
  start: () => Exports,
): Engine<Exports> {
  let kept: Exports | undefined;
  return (work) => {
    let wasm = kept;
    kept = undefined;
    try {
      wasm ??= start();
      const result = work(wasm);
      if (wasm.memory.buffer.byteLength <= MAX_KEPT_MEMORY) kept = wasm;
      return result;
    } catch (cause) {
      throw new EngineFailure(wasm ? "run" : "start", cause);
    }
  };
}
