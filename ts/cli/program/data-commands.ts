import { FILE, type KdlCommand, PATHS } from "./command.js";

/** Declares the commands that search, compare and translate data. */
export function addDataCommands(program: KdlCommand): void {
  program
    .readingCommand("query", "print the nodes that a KQL selector matches")
    .argument("<selector>", 'such as "server > port"')
    .argument("[paths...]", PATHS, ["-"])
    .option("--json", "print each match as a line of JSON, with its place")
    .run(async () => (await import("../commands/query.js")).queryCommand);

  program
    .readingCommand("diff", "list the differences in data between two files")
    .argument("<first>", FILE)
    .argument("<second>", FILE)
    .run(async () => (await import("../commands/diff.js")).diffCommand);

  program
    .readingCommand("to-json", "print a document as JSON")
    .argument("[file]", FILE, "-")
    .option("--plain", "print an ordinary object, with a key for each node's name")
    .conflicts("jik", "lines")
    .option("--jik", "read it as JSON-in-KDL, rather than print its nodes")
    .option("--lines", "as --jik, with a line of JSON for each top-level node")
    .option("--schema <path>", "print the value that this JSON Schema reads")
    .conflicts("jik", "lines")
    .option("--compact", "print one line")
    .run(async () => (await import("../commands/json.js")).toJsonCommand);

  const versionMeaning = "the version to write, 1 or 2 (default: .editorconfig, or 2)";
  program
    .standardCommand("from-json", "print JSON as KDL", versionMeaning)
    .argument("[file]", FILE, "-")
    .option("--plain", "write an ordinary object as a node for each key")
    .conflicts("jik", "lines")
    .option("--jik", "write any JSON as JSON-in-KDL, rather than read a list of nodes")
    .option("--lines", "as --jik, with a top-level node for each of several JSON values")
    .option("--schema <path>", "write the nodes that this JSON Schema reads back")
    .conflicts("jik", "lines")
    .option("--multiline", "write strings of several lines as multi-line strings, as --schema does")
    .run(async () => (await import("../commands/json.js")).fromJsonCommand);
}
