import { readFileSync } from "node:fs";
import { Command, InvalidArgumentError, Option } from "commander";
import { settings, stderr, stdout } from "./output.js";
import type { ColorChoice } from "./terminal.js";

const PATHS =
  "files, folders (every .kdl file below that git does not ignore), or - for standard input";
const FILE = "a file, or - for standard input";
const NODE_PATH = `
A path has a word for each node, from the top down:
  name         the first node of that name
  name[2]      the third
  name=value   the first whose first argument is that value
Its last word may also be the key of a property.`;
const EXIT_STATUS = `
Exit status:
  0  all is well
  1  a text is invalid, would be changed (--check), or lacks what was asked for
  2  the call is wrong, or a path cannot be read or written`;

/** The command line. Each command loads its own code, so that none waits for what it does not use. */
export function createProgram(): Command {
  const program = new Command("kdl")
    .description("Format, check, convert, query and edit KDL files, of version 1 or 2.")
    .version(packageVersion())
    // So that `kdl fmt --version 1` is an error, not a run that does nothing and succeeds.
    .enablePositionalOptions()
    .configureOutput({
      writeOut: (text) => stdout.print(text),
      writeErr: (text) => stderr.print(text),
    })
    .showHelpAfterError("(add --help to see how to call it)")
    .addHelpText("after", EXIT_STATUS)
    .exitOverride();
  addFileCommands(program);
  addValueCommands(program);
  addDataCommands(program);
  program
    .command("explain")
    .description("explain a diagnostic's code, or list the codes")
    .argument("[code]", "such as kdl::unclosed-string, with or without kdl::")
    .action(async (code) => (await import("./commands/explain.js")).explainCommand(code));
  for (const command of [program, ...program.commands]) {
    command
      .addOption(choice("--color <when>", "colour the output", ["auto", "always", "never"]))
      .on("option:color", (when: ColorChoice) => (settings.color = when));
  }
  return program;
}

function addFileCommands(program: Command): void {
  rewriting(reading(program, "fmt", "format files in place, or standard input to standard output"))
    .option(
      "--indent <width>",
      'spaces for each level, or "tab" (default: .editorconfig, or 4)',
      indent,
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
    .action(async (paths, flags) =>
      (await import("./commands/rewrite.js")).fmtCommand(paths, flags),
    );

  reading(program, "check", "report errors and warnings")
    .argument("<paths...>", PATHS)
    .option("--fix", "apply the corrections that are certain")
    .option("--deny-warnings", "exit with 1 for a warning too")
    .addOption(
      choice("--format <format>", "how to report", ["human", "json", "github"]).default("human"),
    )
    .action(async (paths, flags) =>
      (await import("./commands/check.js")).checkCommand(paths, flags),
    );

  rewriting(reading(program, "convert", "convert files in place to the other version of KDL"))
    .requiredOption("--to <version>", "1 or 2", version)
    .action(async (paths, flags) =>
      (await import("./commands/rewrite.js")).convertCommand(paths, flags),
    );
}

function addValueCommands(program: Command): void {
  addressing(reading(program, "get", "print a node's arguments, one a line, or a property"))
    .argument("<path...>", "the names of the nodes to go through")
    .option("--json", "print JSON, which tells a string from a number")
    .action(async (file, path, flags) =>
      (await import("./commands/values.js")).getCommand(file, path, flags),
    );

  addressing(
    reading(program, "set", "set an argument or a property, leaving the rest of the file as it is"),
  )
    .usage("[options] <file> <path...> <value>")
    .argument(
      "<path-and-value...>",
      "the names of the nodes, then a KDL number, keyword or quoted string, or any other text as a string",
    )
    .option("--string", "take the value as a string, whatever it looks like")
    .option("--create", "add the nodes that are missing")
    .action(async (file, words, flags) =>
      (await import("./commands/values.js")).setCommand(file, words, flags),
    );
}

function addDataCommands(program: Command): void {
  reading(program, "query", "print the nodes that a KQL selector matches")
    .argument("<selector>", 'such as "server > port"')
    .argument("[paths...]", PATHS, ["-"])
    .option("--json", "print each match as a line of JSON, with its place")
    .action(async (selector, paths, flags) =>
      (await import("./commands/query.js")).queryCommand(selector, paths, flags),
    );

  reading(program, "to-json", "print a document as JSON")
    .argument("[file]", FILE, "-")
    .option("--jik", "read it as JSON-in-KDL, rather than print its nodes")
    .addOption(lines("as --jik, with a line of JSON for each top-level node"))
    .option("--compact", "print one line")
    .action(async (file, flags) => (await import("./commands/json.js")).toJsonCommand(file, flags));

  reading(program, "from-json", "print JSON as KDL", "the version to write, 1 or 2 (default: 2)")
    .argument("[file]", FILE, "-")
    .option("--jik", "write any JSON as JSON-in-KDL, rather than read a list of nodes")
    .addOption(lines("as --jik, with a top-level node for each of several JSON values"))
    .action(async (file, flags) =>
      (await import("./commands/json.js")).fromJsonCommand(file, flags),
    );
}

/** Adds a command that reads text. */
function reading(
  program: Command,
  name: string,
  description: string,
  versionMeaning = "the version of the input, 1 or 2 (default: detected)",
): Command {
  return program
    .command(name)
    .description(description)
    .option("--kdl-version <version>", versionMeaning, version)
    .option("--stdin-filename <path>", "the path that standard input stands for");
}

function rewriting(command: Command): Command {
  return command
    .argument("<paths...>", PATHS)
    .option(
      "--check",
      "write nothing; list the files that would change, and exit with 1 if any would",
    )
    .option("--diff", "write nothing; print the changes as a unified diff");
}

function addressing(command: Command): Command {
  return command
    .argument("<file>", FILE)
    .addOption(
      new Option("--arg <index>", "the argument at this index, from 0")
        .argParser(index)
        .conflicts("prop"),
    )
    .option("--prop <key>", "the property with this key")
    .addHelpText("after", NODE_PATH);
}

function lines(description: string): Option {
  return new Option("--lines", description).implies({ jik: true });
}

function choice(flags: string, description: string, choices: string[]): Option {
  return new Option(flags, description).choices(choices);
}

function version(text: string): number {
  if (text !== "1" && text !== "2") throw new InvalidArgumentError("It must be 1 or 2.");
  return Number(text);
}

function indent(text: string): number | "tab" {
  if (text === "tab") return text;
  if (/^\d+$/.test(text) && Number(text) <= 16) return Number(text);
  throw new InvalidArgumentError('It must be a number up to 16, or "tab".');
}

function index(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("It must be a whole number, from 0.");
  return Number(text);
}

function packageVersion(): string {
  const manifest = readFileSync(new URL("../package.json", import.meta.url), "utf8");
  return (JSON.parse(manifest) as { version: string }).version;
}
