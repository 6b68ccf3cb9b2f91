// The arguments and options that several commands share.
import { Command, InvalidArgumentError, type OptionValues } from "commander";
import type { Relaxed } from "../../index.js";
import { MAX_INDENT } from "../../syntax/limits.js";

/** The help text for the argument of a command that takes many files. */
export const PATHS =
  "files, folders (every .kdl file below that is not ignored), or - for standard input";
/** The help text for the argument of a command that takes one file. */
export const FILE = "a file, or - for standard input";

/** The help text for `--diff`. */
export const DIFF = "write nothing; print the changes as a unified diff";

const RELAXED_MODES = ["nginx", "assignments", "suffixes"];

/** A command of Commander's, with the declarations that several of ours need. */
export class KdlCommand extends Command {
  override createCommand(name?: string): KdlCommand {
    return new KdlCommand(name);
  }

  /** Adds a subcommand that takes text in standard syntax. */
  standardCommand(
    name: string,
    description: string,
    versionMeaning = "the version of the input, 1 or 2 (default: its marker, .editorconfig, or detected)",
  ): KdlCommand {
    return this.command(name)
      .description(description)
      .option("--kdl-version <version>", versionMeaning, version)
      .option("--stdin-filename <path>", "the path that standard input stands for");
  }

  /** Adds a subcommand that can read the relaxed modes too. */
  readingCommand(name: string, description: string): KdlCommand {
    const meaning = `accept syntax beyond KDL: any of ${RELAXED_MODES.join(",")}`;
    return this.standardCommand(name, description).option("--relaxed <modes>", meaning, relaxed);
  }

  /** Adds the paths. Commander takes them as optional, so that our own message can say to pass `.`. */
  paths(): this {
    return this.usage("[options] <paths...>").argument("[paths...]", PATHS);
  }

  /** Adds the options that choose a schema. `strictMeaning` says what `--strict` does here. */
  schemaOptions(strictMeaning: string): this {
    return this.option(
      "--schema <path-or-name>",
      "a schema file, or niri, zellij or zellij-layout (default: the file's directive, .editorconfig, or a guess from its path)",
    )
      .option("--no-schema", "use no schema")
      .option("--strict", strictMeaning);
  }

  /** Adds the options that pick one entry of a node. */
  entryOptions(): this {
    return this.option("--arg <index>", "the argument at this index, from 0", index)
      .conflicts("prop")
      .option("--prop <key>", "the property with this key");
  }

  /** Limits the last option to some words. */
  choices(...words: string[]): this {
    this.options.at(-1)!.choices(words);
    return this;
  }

  /** Refuses the last option beside some others. */
  conflicts(...names: string[]): this {
    this.options.at(-1)!.conflicts(names);
    return this;
  }

  /** Has the last option set others. */
  implies(values: OptionValues): this {
    this.options.at(-1)!.implies(values);
    return this;
  }

  /** Sets the action to a function that is loaded only when the command runs. */
  run(load: () => Promise<Parameters<Command["action"]>[0]>): this {
    return this.action(async (...parameters) => (await load()).apply(this, parameters));
  }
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
function index(text: string): number {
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
