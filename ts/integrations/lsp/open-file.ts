// An open text, with all that the requests about it need.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { DiagnosticsOptions, OtherFile } from "../../language/index.js";
import { includedPath } from "../../node/included-files.js";
import { kindOf } from "../../node/paths.js";
import { builtinSchema } from "../../schema/builtin/index.js";
import type { Schema } from "../../schema/model.js";
import { unlessMarked } from "../../syntax/marker.js";
import type { RootFile, FileState, Snapshot } from "./snapshot.js";

type FileOptions = DiagnosticsOptions & { schema: Schema | undefined };

/** An open text as it is in a snapshot. */
export interface OpenFile {
  document: TextDocument;
  text: string;
  options: FileOptions;
  /** The config that starts at this text. */
  own: RootFile;
  /** The config whose rules the text is read by: its own, or one that includes it. */
  config: RootFile;
  snapshot: Snapshot;
}

/** All the open files, by URI. */
export type OpenFiles = ReadonlyMap<string, OpenFile>;

/** Puts an open text in its config. */
export function openFile(state: FileState, snapshot: Snapshot): OpenFile {
  const { path, text } = state;
  const own = snapshot.configs.get(state)!;
  const isDeclared = own.source !== undefined && own.source.from !== "path";
  const configs = [...snapshot.configs.values()].filter(({ members }) => members.has(state));
  const outer = configs
    .toSorted((a, b) => b.members.size - a.members.size)
    .find((one) => one !== own);
  // An included file is read by the rules of its largest includer, unless it was given other rules.
  const config = outer && (!isDeclared || own.schema === outer.schema) ? outer : own;
  const options: FileOptions = {
    schema: config.members.get(state),
    version: unlessMarked(text, own.settings.version ?? config.settings.version),
    strict: snapshot.settings.strict,
    // As in `kdl check`, the schema of an includer gives only warnings, like one from the path.
    guessed: !isDeclared,
    included: config !== own,
    otherFiles: () => [
      ...Array.from(config.members)
        .filter(([other]) => other !== state)
        .map(([other, schema]) => ({ filename: other.path!, text: other.text, schema })),
      ...(/^zellij(?:-layout)?$/.test(config.source?.name ?? "")
        ? zellijFiles(state, snapshot)
        : []),
    ],
    // Including the file itself, or one that includes it, would make a cycle.
    listFolder:
      path === undefined ? undefined : (folder) => listFolder(includedPath(folder, path), configs),
  };
  return { document: state.document!, text, options, own, config, snapshot };
}

/** zellij has no includes, but its config, themes and layouts share names. */
function zellijFiles(state: FileState, snapshot: Snapshot): OtherFile[] {
  const { path } = state;
  if (!path?.endsWith(".kdl")) return [];
  // A layout shares its templates with the `.swap.kdl` file of the same name.
  const partnerPath = path.replace(/(\.swap)?\.kdl$/, (_, swap) => (swap ? ".kdl" : ".swap.kdl"));
  const [partner] = snapshot.read(partnerPath, path, false);
  const home = /^(.*)[\\/](?:themes[\\/][^\\/]+|layouts[\\/].+|config\.kdl)$/.exec(path)?.[1];
  const shared = ["config.kdl", "themes/*.kdl", "layouts/**/*.kdl"].flatMap((pattern) =>
    home === undefined ? [] : snapshot.read(pattern, join(home, "config.kdl")),
  );
  // A layout may hold any setting, so its schema serves for all three kinds of file.
  const schema = builtinSchema("zellij-layout");
  return [...new Set([...shared, partner ?? state])]
    .filter((other) => other !== state)
    .map((other) => ({
      filename: other.path!,
      text: other.text,
      schema,
      sameScope: other === partner,
    }));
}

/** The sorted names in a folder, with a `/` after those of folders, and without the roots of some configs. */
function listFolder(folder: string, leftOut: readonly RootFile[]): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
      .filter(({ name }) => leftOut.every(({ root }) => root.path !== join(folder, name)))
      .map((entry) => {
        const isLinked = entry.isSymbolicLink() && kindOf(join(folder, entry.name)) === "folder";
        return entry.isDirectory() || isLinked ? `${entry.name}/` : entry.name;
      })
      .toSorted();
  } catch {
    return [];
  }
}
