import { DIFF, indent, type KdlCommand, version } from "./command.js";

const CHECK = "write nothing; list the files that would change, and exit with 1 if any would";

/** Declares the commands that go through many files: `fmt`, `check`, `convert` and `infer-schema`. */
export function addFileCommands(program: KdlCommand): void {
  const rewriteCommand = (name: string, description: string): KdlCommand =>
    program
      .standardCommand(name, description)
      .paths()
      .option("--check", CHECK)
      .option("--diff", DIFF);

  rewriteCommand("fmt", "format files in place, or standard input to standard output")
    .option(
      "--indent <width>",
      'spaces for each level, "tab", or "auto" for the file\'s own (default: .editorconfig, or 4)',
      indent,
    )
    .option("--align <mode>", "what to do with columns (default: .editorconfig, or none)")
    .choices("none", "keep", "always")
    .option("--newline <ending>", "the line ending (default: .editorconfig, or the file's first)")
    .choices("lf", "crlf", "cr")
    .option("--style <style>", "kdl-rs drops some comments and respells values (default: keep)")
    .choices("keep", "kdl-rs")
    .run(async () => (await import("../commands/fmt.js")).fmtCommand);

  program
    .readingCommand("check", "report errors and warnings, in included files too")
    .paths()
    .schemaOptions(
      "fail wherever the app would: on unknown names, on includes, and under a guessed schema",
    )
    .option("--fix", "apply the corrections that are certain")
    .option("--diff", "write nothing; print those corrections as a unified diff")
    .implies({ fix: true })
    .option("--parser <name>", "kdl-rs tells what a Rust app will say (default: scanner)")
    .choices("scanner", "kdl-rs")
    .option("--deny-warnings", "exit with 1 for a warning too")
    .option("--format <format>", "how to report", "human")
    .choices("human", "json", "github")
    .run(async () => (await import("../commands/check.js")).checkCommand);

  rewriteCommand("convert", "convert files in place to the other version of KDL")
    .requiredOption("--to <version>", "1 or 2", version)
    .run(async () => (await import("../commands/convert.js")).convertCommand);

  program
    .readingCommand("infer-schema", "print a first KDL Schema that accepts some samples")
    .paths()
    .option("--to <version>", "the version to write the schema in, 1 or 2 (default: 2)", version)
    .run(async () => (await import("../commands/infer-schema.js")).inferSchemaCommand);
}
