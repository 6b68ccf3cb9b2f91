import { KdlError } from "../../ts/diagnostics/index.js";

/** The text under an error's primary label. */
export function labelled({ source, diagnostics }: KdlError): string {
  const { start, end } = diagnostics[0]!.labels[0]!;
  return source!.slice(start, end);
}

/** What a stream yields, and the `KdlError` that ends it, if one does. */
export async function drain<T>(
  stream: AsyncIterable<T>,
): Promise<{ items: T[]; error?: KdlError }> {
  const items: T[] = [];
  try {
    for await (const item of stream) items.push(item);
    return { items };
  } catch (error) {
    if (error instanceof KdlError) return { items, error };
    throw error;
  }
}

/** A text's UTF-8 in chunks of one size. */
export function* chunks(text: string, size: number): Generator<Uint8Array> {
  const bytes = Buffer.from(text);
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

/** Settings of a fuzz test: short and always the same, unless the environment says otherwise. */
export const FUZZ = {
  numRuns: Number(process.env.FUZZ_RUNS ?? 2000),
  seed: Number(process.env.FUZZ_SEED ?? 1),
};
