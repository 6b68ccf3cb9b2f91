import { type Command, Option } from "commander";
import { FILE, PATHS, readingCommand, standardCommand } from "./options.js";

/** Declares the commands that search, compare and translate data. */
export function addDataCommands(program: Command): void {
  readingCommand(program, "query", "print the nodes that a KQL selector matches")
    .argument("<selector>", 'such as "server > port"')
    .argument("[paths...]", PATHS, ["-"])
    .option("--json", "print each match as a line of JSON, with its place")
    .action(async (selector, paths, flags) =>
      (await import("../commands/query.js")).queryCommand(selector, paths, flags),
    );

  readingCommand(program, "diff", "list the differences in data between two files")
    .argument("<first>", FILE)
    .argument("<second>", FILE)
    .action(async (first, second, flags) =>
      (await import("../commands/diff.js")).diffCommand(first, second, flags),
    );

  readingCommand(program, "to-json", "print a document as JSON")
    .argument("[file]", FILE, "-")
    .addOption(plain("print an ordinary object, with a key for each node's name"))
    .option("--jik", "read it as JSON-in-KDL, rather than print its nodes")
    .addOption(lines("as --jik, with a line of JSON for each top-level node"))
    .addOption(schema("print the value that this JSON Schema reads"))
    .option("--compact", "print one line")
    .action(async (file, flags) =>
      (await import("../commands/json.js")).toJsonCommand(file, flags),
    );

  standardCommand(
    program,
    "from-json",
    "print JSON as KDL",
    "the version to write, 1 or 2 (default: .editorconfig, or 2)",
  )
    .argument("[file]", FILE, "-")
    .addOption(plain("write an ordinary object as a node for each key"))
    .option("--jik", "write any JSON as JSON-in-KDL, rather than read a list of nodes")
    .addOption(lines("as --jik, with a top-level node for each of several JSON values"))
    .addOption(schema("write the nodes that this JSON Schema reads back"))
    .option("--multiline", "write strings of several lines as multi-line strings, as --schema does")
    .action(async (file, flags) =>
      (await import("../commands/json.js")).fromJsonCommand(file, flags),
    );
}

function plain(description: string): Option {
  return new Option("--plain", description).conflicts(["jik", "lines"]);
}

function schema(description: string): Option {
  return new Option("--schema <path>", description).conflicts(["jik", "lines"]);
}

function lines(description: string): Option {
  return new Option("--lines", description).implies({ jik: true });
}
