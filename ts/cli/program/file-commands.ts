import { type Command, Option } from "commander";
import {
  choice,
  diffOption,
  indent,
  PATHS,
  readingCommand,
  standardCommand,
  version,
  withSchema,
} from "./options.js";

/** Declares the commands that go through many files: `fmt`, `check`, `convert` and `infer-schema`. */
export function addFileCommands(program: Command): void {
  rewriteCommand(program, "fmt", "format files in place, or standard input to standard output")
    .option(
      "--indent <width>",
      'spaces for each level, "tab", or "auto" for the file\'s own (default: .editorconfig, or 4)',
      indent,
    )
    .addOption(
      choice("--align <mode>", "what to do with columns (default: .editorconfig, or none)", [
        "none",
        "keep",
        "always",
      ]),
    )
    .addOption(
      choice(
        "--newline <ending>",
        "the line ending (default: .editorconfig, or the file's first)",
        ["lf", "crlf", "cr"],
      ),
    )
    .addOption(
      choice("--style <style>", "kdl-rs drops some comments and respells values (default: keep)", [
        "keep",
        "kdl-rs",
      ]),
    )
    .action(async (paths, flags) => (await import("../commands/fmt.js")).fmtCommand(paths, flags));

  withSchema(
    withPaths(
      readingCommand(program, "check", "report errors and warnings, in included files too"),
    ),
    "fail wherever the app would: on unknown names, on includes, and under a guessed schema",
  )
    .option("--fix", "apply the corrections that are certain")
    .addOption(
      new Option("--diff", "write nothing; print those corrections as a unified diff").implies({
        fix: true,
      }),
    )
    .addOption(
      choice("--parser <name>", "kdl-rs tells what a Rust app will say (default: scanner)", [
        "scanner",
        "kdl-rs",
      ]),
    )
    .option("--deny-warnings", "exit with 1 for a warning too")
    .addOption(
      choice("--format <format>", "how to report", ["human", "json", "github"]).default("human"),
    )
    .action(async (paths, flags) =>
      (await import("../commands/check.js")).checkCommand(paths, flags),
    );

  rewriteCommand(program, "convert", "convert files in place to the other version of KDL")
    .requiredOption("--to <version>", "1 or 2", version)
    .action(async (paths, flags) =>
      (await import("../commands/convert.js")).convertCommand(paths, flags),
    );

  withPaths(
    readingCommand(program, "infer-schema", "print a first KDL Schema that accepts some samples"),
  )
    .option("--to <version>", "the version to write the schema in, 1 or 2 (default: 2)", version)
    .action(async (paths, flags) =>
      (await import("../commands/infer-schema.js")).inferSchemaCommand(paths, flags),
    );
}

/** Commander is told that the paths are optional, so that our own message can say to pass `.`. */
function withPaths(command: Command): Command {
  return command.usage("[options] <paths...>").argument("[paths...]", PATHS);
}

function rewriteCommand(program: Command, name: string, description: string): Command {
  return withPaths(standardCommand(program, name, description))
    .option(
      "--check",
      "write nothing; list the files that would change, and exit with 1 if any would",
    )
    .addOption(diffOption());
}
