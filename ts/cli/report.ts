import { KdlError, render, type RenderOptions } from "../index.js";
import { FileError } from "../node/file-error.js";
import { color, reportError, stderr } from "./output.js";
import { INVALID, raiseStatus, UsageError } from "./status.js";
import { renderOptionsFor } from "./terminal.js";

/** Draws diagnostics on standard error, as its terminal and the environment ask. */
export function showDiagnostics(problem: unknown, options: RenderOptions = {}): void {
  const look = renderOptionsFor(stderr, color.choice);
  stderr.write(`${render(problem, { ...look, ...options })}\n\n`);
}

/** Reports a failure that the command expects and sets the exit status. Any other is rethrown. */
export function reportFailure(error: unknown, filename?: string): void {
  if (error instanceof UsageError || error instanceof FileError) reportError(error);
  else if (!(error instanceof KdlError)) throw error;
  else if (error.code === "kdl::version-needed") {
    reportError(new UsageError(error.message, "add --kdl-version 1 or --kdl-version 2"));
  } else {
    showDiagnostics(error, { filename });
    raiseStatus(INVALID);
  }
}
