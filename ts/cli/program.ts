import { Option } from "commander";
import { readPackageFile } from "./package-files.js";
import { addDataCommands } from "./program/data-commands.js";
import { addEditCommands } from "./program/edit-commands.js";
import { addFileCommands } from "./program/file-commands.js";
import { KdlCommand } from "./program/command.js";
import { color, stderr, stdout } from "./output.js";
import type { ColorChoice } from "./terminal.js";

const EXIT_STATUS = `
Exit status:
  0  all is well
  1  a text is invalid, would be changed (--check), differs (diff), or lacks what was asked for
  2  the call is wrong, or a path cannot be read or written`;

/** The command line. Each command loads its own code, so that none waits for what it does not use. */
export function createProgram(): KdlCommand {
  const program = new KdlCommand("kdl")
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
  // Declaring every command takes a tenth of a short run, so this stops at the one that is called.
  for (const addCommands of [addFileCommands, addEditCommands, addDataCommands, addToolCommands]) {
    addCommands(program);
    if (program.commands.some((command) => command.name() === process.argv[2])) break;
  }
  for (const command of [program, ...program.commands] as KdlCommand[]) {
    command
      .option("--color <when>", "colour the output")
      .choices("auto", "always", "never")
      .on("option:color", (when: ColorChoice) => (color.choice = when));
  }
  return program;
}

function addToolCommands(program: KdlCommand): void {
  program
    .command("lsp")
    .description("run the language server, on standard input and output")
    .option("--stdio", "accepted for the editors that pass it")
    .option("--no-known-files", "do not know niri's and zellij's files by their paths")
    // The protocol recommends this option, and vscode-languageserver reads it from `process.argv`.
    .addOption(new Option("--clientProcessId <id>").hideHelp())
    .action(async ({ knownFiles }) => {
      (await import("../integrations/lsp/server.js")).startServer({ knownFiles });
    });
  program
    .command("explain")
    .description("explain a diagnostic's code, or list the codes")
    .argument("[code]", "such as kdl::unclosed-string, with or without kdl::")
    .run(async () => (await import("./commands/explain.js")).explainCommand);
}

function packageVersion(): string {
  const manifest = readPackageFile("package.json").toString();
  return (JSON.parse(manifest) as { version: string }).version;
}
