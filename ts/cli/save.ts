import { prepareReplacement } from "../node/replace-file.js";
import type { Input } from "./inputs.js";
import { clearProgress, stdout } from "./output.js";
import { cannot } from "../node/file-error.js";

/** Puts `text` in place of an input: in its file if it differs, or on standard output for a pipe. */
export function save({ name, content, stats }: Input, text: string): void {
  if (!stats) return stdout.print(text);
  if (text === content) return;
  try {
    holdSignals();
    const r = prepareReplacement(name, text, stats);
    try {
      r.commit();
    } finally {
      r.discard();
    }
  } catch (error) {
    throw cannot(`write ${name}`, error, "the file was left as it was");
  }
}

let holding = false;

/** A handler runs only between files, so an interrupted run leaves no temporary file behind. */
function holdSignals(): void {
  if (holding) return;
  holding = true;
  for (const signal of ["SIGINT", "SIGTERM"] as const) {
    process.once(signal, () => {
      clearProgress();
      process.kill(process.pid, signal);
    });
  }
}
