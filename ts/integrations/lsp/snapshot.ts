// The open texts and the files around them at one moment, with what includes what.
import { dirname, join } from "node:path";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { unlessRefused } from "../../diagnostics/error.js";
import { includesInOutline } from "../../language/includes.js";
import { isPattern } from "../../node/expand-pattern.js";
import { IncludedFiles, includedPath } from "../../node/included-files.js";
import { ancestorsOf, kindOf, realPathOf } from "../../node/paths.js";
import type { Include } from "../../schema/includes/find.js";
import { rulesOf, type Schema } from "../../schema/model.js";
import { unlessMarked } from "../../syntax/marker.js";
import { toText } from "../../text/source.js";
import { Memo } from "./memo.js";
import { chooseSchema, type SchemaChoice } from "./schema-choice.js";
import type { ServerSettings } from "./settings.js";
import { closedDocument, type Located } from "./translate.js";

/** The most files of one config that are followed, as in `load`. */
const MAX_FILES = 10_000;

/** A file of this name, in an open file's folder or above it, is read in case it includes that file. */
const MAIN_FILE = "config.kdl";

/** One version of a file's text, with what has been computed from it. */
export class FileState {
  choice: Promise<SchemaChoice> | undefined;
  readonly includes = new Memo<Include[]>();
  readonly diagnostics = new Memo<Diagnostic[]>();

  /** A text that is no file has no `path`, and a file that is not open has no `document`. */
  constructor(
    readonly path: string | undefined,
    readonly text: string,
    readonly document?: TextDocument,
  ) {}
}

/** A file, and all that it includes. */
export interface RootFile extends SchemaChoice {
  root: FileState;
  /** The root and the included files, each with the rules for its top level. */
  members: Map<FileState, Schema | undefined>;
  /** Whether it has an include, even one of a missing file. */
  includesAny: boolean;
}

/** Reads each file at most once. Open files count with their unsaved text. */
export class Snapshot {
  /** The config that starts at each open file, and at each main file around them. */
  readonly configs = new Map<FileState, RootFile>();
  /** The paths that the configs were read from, or would be if they existed. */
  readonly dependencies: string[] = [];
  readonly files = new IncludedFiles((path) => this.unsavedText(path));
  /** By real path. */
  private readonly states = new Map<string, FileState>();
  private readonly previousStates: ReadonlyMap<string, FileState> | undefined;

  /** The states of `previous` are reused where a file on disk is unchanged. */
  constructor(
    private readonly open: readonly FileState[],
    readonly settings: ServerSettings,
    previous: Snapshot | undefined,
  ) {
    this.previousStates = previous?.states;
    for (const state of open) if (state.path) this.states.set(realPathOf(state.path), state);
  }

  /** Fills in `configs` and `dependencies`. */
  async readConfigs(): Promise<void> {
    const folders = this.open.flatMap(({ path }) => (path ? ancestorsOf(dirname(path)) : []));
    const mainPaths = Array.from(new Set(folders), (folder) => join(folder, MAIN_FILE));
    this.dependencies.push(...mainPaths);
    const mains = mainPaths.flatMap((path) =>
      kindOf(path) === "file" ? this.read(path, path) : [],
    );
    const roots = [...new Set([...this.open, ...mains])];
    const unsavedText = (path: string): string | undefined => this.unsavedText(path);
    const choices = await Promise.all(
      roots.map((root) => (root.choice ??= chooseSchema(root, this.settings, unsavedText))),
    );
    roots.forEach((root, index) => this.configs.set(root, this.configOf(root, choices[index]!)));
  }

  /** The states of the readable files that a path or a pattern names in the file `from`. */
  read(path: string, from: string, withPatterns = true): FileState[] {
    try {
      const found = this.files.read(path, this.files.add(from)) ?? [];
      if (Array.isArray(found) && !withPatterns) return [];
      return [found].flat().map(({ filename, text }) => this.stateOf(filename, toText(text, {})));
    } catch {
      // Validation reports why.
      return [];
    }
  }

  /** Gives places in a file that has been read. An open one goes by the URI that the client gave it. */
  documentOf(filename: string): Located {
    const state = this.states.get(realPathOf(filename));
    return state?.document ?? closedDocument(filename, state?.text ?? "");
  }

  private unsavedText(path: string): string | undefined {
    const state = this.states.get(realPathOf(path));
    return state?.document && state.text;
  }

  private stateOf(filename: string, text: string): FileState {
    const key = realPathOf(filename);
    if (!this.states.has(key)) {
      const old = this.previousStates?.get(key);
      this.states.set(
        key,
        old?.text === text && !old.document ? old : new FileState(filename, text),
      );
    }
    return this.states.get(key)!;
  }

  private configOf(root: FileState, choice: SchemaChoice): RootFile {
    const members = new Map([[root, choice.schema]]);
    const paths: string[] = [];
    for (const [{ path: from, text, includes }, schema] of members) {
      if (!schema || !from) continue;
      const version = unlessMarked(text, choice.settings.version);
      const find = (): Include[] =>
        unlessRefused(() => includesInOutline(text, schema, { version })) ?? [];
      for (const include of includes.get([schema, version], find)) {
        if (paths.length >= MAX_FILES) break;
        const path = includedPath(include.path, from);
        const isGlob = isPattern(include.path) && rulesOf(schema).includes?.patterns !== false;
        const found = this.read(include.path, from, isGlob);
        // A folder's time stamp shows a new match in it.
        paths.push(...(isGlob ? [dirname(path), ...found.map((one) => one.path!)] : [path]));
        for (const inner of found) if (!members.has(inner)) members.set(inner, include.schema);
      }
    }
    this.dependencies.push(...choice.dependencies, ...paths);
    return { ...choice, root, members, includesAny: paths.length > 0 };
  }
}
