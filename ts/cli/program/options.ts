// The arguments and options that several commands share.
import { type Command, InvalidArgumentError, Option } from "commander";
import type { Relaxed } from "../../index.js";
import { MAX_INDENT } from "../../syntax/limits.js";

/** The help text for the argument of a command that takes many files. */
export const PATHS =
  "files, folders (every .kdl file below that is not ignored), or - for standard input";
/** The help text for the argument of a command that takes one file. */
export const FILE = "a file, or - for standard input";

const RELAXED_MODES = ["nginx", "assignments", "suffixes"];

/** Adds a command that takes text in standard syntax. */
export function standardCommand(
  program: Command,
  name: string,
  description: string,
  versionMeaning = "the version of the input, 1 or 2 (default: its marker, .editorconfig, or detected)",
): Command {
  return program
    .command(name)
    .description(description)
    .option("--kdl-version <version>", versionMeaning, version)
    .option("--stdin-filename <path>", "the path that standard input stands for");
}

/** Adds a command that can read the relaxed modes too. */
export function readingCommand(program: Command, name: string, description: string): Command {
  const meaning = `accept syntax beyond KDL: any of ${RELAXED_MODES.join(",")}`;
  return standardCommand(program, name, description).option("--relaxed <modes>", meaning, relaxed);
}

/** Adds the options that choose a schema. `strictMeaning` says what `--strict` does in this command. */
export function withSchema(command: Command, strictMeaning: string): Command {
  return command
    .option(
      "--schema <path-or-name>",
      "a schema file, or niri, zellij or zellij-layout (default: the file's directive, .editorconfig, or a guess from its path)",
    )
    .option("--no-schema", "use no schema")
    .option("--strict", strictMeaning);
}

/** The option that previews a change. */
export function diffOption(): Option {
  return new Option("--diff", "write nothing; print the changes as a unified diff");
}

/** An option that takes one of some words. */
export function choice(flags: string, description: string, choices: string[]): Option {
  return new Option(flags, description).choices(choices);
}

/** Reads a KDL version. */
export function version(text: string): number {
  if (text !== "1" && text !== "2") throw new InvalidArgumentError("It must be 1 or 2.");
  return Number(text);
}

/** Reads one level of indentation. */
export function indent(text: string): number | "tab" | "auto" {
  if (text === "tab" || text === "auto") return text;
  if (/^\d+$/.test(text) && Number(text) <= MAX_INDENT) return Number(text);
  throw new InvalidArgumentError(`It must be a number up to ${MAX_INDENT}, "tab" or "auto".`);
}

/** Reads the index of an argument. */
export function index(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number, from 0.");
  return Number(text);
}

function relaxed(text: string, earlier: Relaxed | undefined): Relaxed {
  const modes = text.split(",");
  if (modes.some((mode) => !RELAXED_MODES.includes(mode))) {
    throw new InvalidArgumentError(`Choose from ${RELAXED_MODES.join(", ")}, joined by commas.`);
  }
  return { ...earlier, ...Object.fromEntries(modes.map((mode) => [mode, true])) };
}
