import { t } from "../../../ts/marshal/index.js";

const snake = { names: "snake" } as const;
const Text = t.string().optional();
const Switch = t.boolean().tag(",omitempty");
const Words = t.list(t.string()).tag(",args");

/** One name as a property, or several as the arguments of a child. */
const Names = t.any().optional();

const Alias = t.struct({ names: Words, hide: Switch });

const described = {
  help: Text,
  longHelp: Text.tag("long_help,child,omitempty"),
  helpLong: Text,
  hide: Switch,
  aliases: t.list(Alias).tag("alias,multiple"),
};

const Choices = t.struct({
  values: Words,
  choices: t.record(t.struct(described, snake)).tag("choice,multiple"),
});

const valued = {
  ...described,
  required: t.boolean().optional(),
  default: Text,
  variadic: t.boolean().tag("var,omitempty"),
  conflicts: Names,
  requiredUnless: Names,
  delimiter: Text,
  valueTerminator: Text,
  hideDefaultValue: Switch,
};

const Arg = t.struct(
  {
    usage: t.string().tag(",arg"),
    ...valued,
    varMin: t.int().optional(),
    varMax: t.int().optional(),
    doubleDash: t.enum(["required", "optional", "automatic", "preserve"]).optional(),
    choices: Choices.optional(),
  },
  snake,
);

const Flag = t.struct(
  {
    usage: t.string().tag(",arg"),
    ...valued,
    global: Switch,
    count: Switch,
    env: Text,
    overrides: Names,
    requires: Names,
    arg: Arg.optional(),
    settings: t.record(t.union([t.string(), t.boolean()])).tag(",props"),
  },
  snake,
);

const Flags = t.list(Flag).tag("flag,multiple");

const command = {
  afterLongHelp: Text,
  subcommandRequired: Switch,
  argsOverrideSelf: t.boolean().optional(),
  unknownFlags: Text,
  flags: Flags,
  args: t.list(Arg).tag("arg,multiple"),
  groups: t
    .record(t.struct({ members: Words, required: Switch, multiple: Switch }))
    .tag("group,multiple"),
  completers: t.record(t.struct({ run: Text, type: Text })).tag("complete,multiple"),
};

const Command = t.struct(
  {
    name: t.string().tag(",arg"),
    effect: Text,
    restartToken: Text,
    displayOrder: t.int().optional(),
    disableHelpFlag: Switch,
    disableVersionFlag: Switch,
    use: Text.tag(",child"),
    mount: t.string().optional().tag(",unwrap:run,prop"),
    get commands() {
      return t.list(Command).tag("cmd,multiple");
    },
  },
  { ...snake, include: { ...described, ...command } },
);

/** A usage spec, which describes a command line. */
export const Usage = t.struct(
  {
    name: Text,
    bin: Text,
    version: Text,
    longVersion: Text,
    minUsageVersion: Text,
    author: Text,
    repository: Text,
    sourceCodeLinkTemplate: Text,
    about: Text,
    longAbout: Text,
    usage: Text,
    defaultSubcommand: Text,
    argRequiredElseHelp: Switch,
    ...command,
    flagsets: t.record(t.struct({ flags: Flags })).tag("flagset,multiple"),
    config: t.node().optional(),
    commands: t.list(Command).tag("cmd,multiple"),
  },
  snake,
);
