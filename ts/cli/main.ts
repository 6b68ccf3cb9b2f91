#!/usr/bin/env node
import { CommanderError } from "commander";
import { complain } from "./output.js";
import { createProgram } from "./program.js";
import { raiseStatus, Trouble, TROUBLE } from "./status.js";

try {
  await createProgram().parseAsync();
} catch (error) {
  if (error instanceof Trouble) complain(error);
  else if (!(error instanceof CommanderError)) throw error;
  else if (error.exitCode !== 0) raiseStatus(TROUBLE);
}
