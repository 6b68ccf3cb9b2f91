import { isListItemWord } from "../path-words.js";
import { DIFF, FILE, type KdlCommand } from "./command.js";

const PATH = "the names of the nodes to go through";
const NODE_PATH = `
A path has a word for each node, from the top down:
  name         the nodes of that name
  name[2]      the third of them
  name=value   those whose first argument is that value`;
const FIRST_MATCH = "The first match counts. The last word may also be the key of a property.";
const FIRST_UNLESS_ARGS = `${FIRST_MATCH}\nWith --args, it must lead to just one node.`;
const ONE_MATCH = "It must lead to just one node.";
const SAME_NODE = `
Two nodes are the same if they have the same name and arguments, unless they have no arguments and
the name repeats. A schema knows better: a setting or a key that may be given once is the same
whatever its value.`;

/** Declares the commands that name a node by its path, to read or change it. */
export function addEditCommands(program: KdlCommand): void {
  const pathCommand = (name: string, description: string, rule: string): KdlCommand =>
    acceptListItems(program.readingCommand(name, description))
      .argument("<file>", FILE)
      .addHelpText("after", `${NODE_PATH}\n${rule}`);
  const editCommand = (name: string, description: string, rule = ONE_MATCH): KdlCommand =>
    pathCommand(name, description, rule)
      .option("--diff", DIFF)
      .schemaOptions("refuse an edit that the schema finds a new problem in");

  pathCommand("get", "print a node's arguments, one a line, or a property", FIRST_MATCH)
    .entryOptions()
    .argument("<path...>", PATH)
    .option("--json", "print JSON, which tells a string from a number, and can hold a block")
    .option("--whole", "as --json, with the node's properties and block beside its arguments")
    .implies({ json: true })
    .conflicts("arg", "prop")
    .run(async () => (await import("../commands/get.js")).getCommand);

  editCommand(
    "set",
    "set an argument or a property, and leave the rest as it is",
    FIRST_UNLESS_ARGS,
  )
    .entryOptions()
    .usage("[options] <file> <path...> <value>")
    .argument(
      "<path-and-value...>",
      "the names of the nodes, then a KDL number, keyword or quoted string, or any other text as a string",
    )
    .option("--args [values...]", "replace all the arguments, with these and any after --")
    .conflicts("arg", "prop")
    .option("--string", "take the value as a string, whatever it looks like")
    .option("--create", "add the nodes that are missing")
    .action(async (file: string, words: string[], flags) => {
      const args = flags.args && [
        ...(flags.args === true ? [] : flags.args),
        ...takeLastValues(words),
      ];
      return (await import("../commands/set.js")).setCommand(file, words, { ...flags, args });
    });

  editCommand("add", "append a node to a block, or to the file")
    .usage("[options] <file> [path...] <node>")
    .argument(
      "<path-and-node...>",
      "the names of the nodes, then the new node in KDL of either version",
    )
    .option("--create", "add the nodes of the path that are missing")
    .option("--if-missing", "change nothing if the same node is there")
    .option("--replace", "overwrite the same node if it is there, and keep its place and comments")
    .conflicts("ifMissing")
    .addHelpText("after", SAME_NODE)
    .run(async () => (await import("../commands/add.js")).addCommand);

  editCommand("rm", "remove a node, an argument or a property")
    .entryOptions()
    .argument("<path...>", PATH)
    .option("--with-comments", "remove the node's comments too")
    .option("--if-present", "succeed, and change nothing, if the path leads nowhere")
    .run(async () => (await import("../commands/nodes.js")).removeCommand);

  const switches = { disable: "put /- before a node", enable: "take the /- from a node" };
  for (const action of ["disable", "enable"] as const) {
    editCommand(action, switches[action])
      .argument("<path...>", PATH)
      .action(async (file, path, flags) =>
        (await import("../commands/nodes.js")).switchCommand(action, file, path, flags),
      );
  }
}

/** Takes the words after `--` off the end of `words`, where commander has put them. */
function takeLastValues(words: string[]): string[] {
  const dashes = process.argv.indexOf("--");
  return dashes < 0
    ? []
    : words.splice(Math.max(0, words.length - (process.argv.length - dashes - 1)));
}

/** Commander takes any word that starts with `-` for an option, so such words get a prefix while it parses. */
function acceptListItems(command: KdlCommand): KdlCommand {
  // No real argument can hold this character.
  const mask = "\0";
  const unmasked = (word: string): string => word.replace(mask, "");
  const parseOptions = command.parseOptions.bind(command);
  command.parseOptions = (words) => {
    const { operands, unknown } = parseOptions(
      words.map((word) => (word !== "-" && isListItemWord(word) ? mask + word : word)),
    );
    for (const [key, value] of Object.entries(command.opts())) {
      if (typeof value === "string") command.setOptionValue(key, unmasked(value));
      if (Array.isArray(value)) command.setOptionValue(key, value.map(unmasked));
    }
    return { operands: operands.map(unmasked), unknown: unknown.map(unmasked) };
  };
  return command;
}
