#!/usr/bin/env node
import { CommanderError } from "commander";
import { FileError } from "../node/file-error.js";
import { provideModule } from "../wasm/modules.js";
import { reportError } from "./output.js";
import { readPackageFile } from "./package-files.js";
import { createProgram } from "./program.js";
import { raiseStatus, UsageError, CANNOT_RUN } from "./status.js";

provideModule("scanner", () => new WebAssembly.Module(readPackageFile("dist/scanner.wasm")));

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    if (error instanceof UsageError || error instanceof FileError) reportError(error);
    else if (!(error instanceof CommanderError)) throw error;
    else if (error.exitCode !== 0) raiseStatus(CANNOT_RUN);
  });
