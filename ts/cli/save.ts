import { cannot } from "../node/file-error.js";
import { prepareReplacement } from "../node/replace-file.js";
import type { InputFile } from "./inputs.js";
import { clearProgress, stdout } from "./output.js";

/** The new text of an input. */
export type NewContent = string | Uint8Array;

/** Whether a result is identical to the input. */
export function isUnchanged(input: InputFile, result: NewContent): boolean {
  if (typeof result === "string") return result === input.content;
  return result === input.bytes || input.bytes.equals(result);
}

/** Puts a result in place of an input: in its file if it differs, or on standard output for a pipe. */
export async function save(input: InputFile, result: NewContent): Promise<void> {
  if (!input.stats) return stdout.print(result);
  if (isUnchanged(input, result)) return;
  holdSignals();
  try {
    const replacement = prepareReplacement(input.name, result, input.stats);
    try {
      replacement.commit();
    } finally {
      replacement.discard();
    }
  } catch (error) {
    throw cannot(`write ${input.name}`, error, "the file was left as it was");
  } finally {
    await releaseSignals();
  }
}

/** Prints the difference between an input and a result. */
export async function preview(input: InputFile, result: NewContent): Promise<void> {
  if (isUnchanged(input, result)) return;
  const { printPatch } = await import("./patch.js");
  printPatch(input.name, input.bytes.toString(), Buffer.from(result).toString());
}

const SIGNALS = ["SIGINT", "SIGTERM"] as const;

function stop(signal: NodeJS.Signals): void {
  clearProgress();
  process.off(signal, stop).kill(process.pid, signal);
}

/** Defers signals until the write is over, so an interrupted run leaves no temporary file. */
function holdSignals(): void {
  for (const signal of SIGNALS) process.on(signal, stop);
}

/** The event loop polls for signals between two of its turns. */
async function releaseSignals(): Promise<void> {
  await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
  for (const signal of SIGNALS) process.off(signal, stop);
}
