import { expect } from "vitest";
import type * as library from "../../ts/index.js";
import { jsonFromNode } from "../package/node.js";

/** What a job is given, since it runs in another process and can use nothing around it. */
export interface Tools {
  kdl: typeof library;
  shapes: typeof import("./shapes.mjs").SHAPES;
  /** "ok", or the code and message of the `KdlError` that `work` gives. Other errors escape. */
  attempt(work: () => unknown): Promise<string>;
}

interface Caps {
  /** The most resident memory allowed. The JavaScript heap and wasm memory are each held to it. */
  megabytes: number;
  /** A lower cap for wasm memory. */
  wasmMegabytes?: number;
}

/** Runs a job on the built package in a new process, under caps on memory and time. */
export function capped<Input, Result>(
  { megabytes, wasmMegabytes = megabytes }: Caps,
  job: (tools: Tools, input: Input) => Result,
  input?: Input,
): Awaited<Result> {
  const program = `
    import * as kdl from "kdl-wasm";
    import { SHAPES as shapes } from "./test/limits/shapes.mjs";
    import { peakMegabytes } from "./scripts/bench/support/memory.mjs";
    async function attempt(work) {
      try {
        await work();
        return "ok";
      } catch (error) {
        if (error instanceof kdl.KdlError) return error.code + " " + error.message;
        throw error;
      }
    }
    const result = await (${job})({ kdl, shapes, attempt }, ${JSON.stringify(input)});
    console.log(JSON.stringify({ result, peak: peakMegabytes() }));`;
  const { result, peak } = jsonFromNode([
    "--expose-gc",
    `--max-old-space-size=${megabytes}`,
    `--wasm-max-mem-pages=${wasmMegabytes * 16}`,
    "--input-type=module",
    "-e",
    program,
  ]) as { result: Awaited<Result>; peak: number };
  expect(peak, "peak resident megabytes").toBeLessThan(megabytes);
  return result;
}
