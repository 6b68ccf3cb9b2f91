// The open texts and the files around them at one moment, with what includes what.
import { dirname } from "node:path";
import { unlessRefused } from "../../language/formatting.js";
import { includesInOutline } from "../../language/includes.js";
import { isPattern } from "../../node/expand-pattern.js";
import { IncludedFiles, includedPath } from "../../node/included-files.js";
import { kindOf, realPathOf } from "../../node/paths.js";
import type { Include } from "../../schema/includes/find.js";
import { rulesOf, type Schema } from "../../schema/model.js";
import { unlessMarked } from "../../syntax/marker.js";
import { toText } from "../../text/source.js";
import { chooseSchema, type SchemaChoice } from "./schema-choice.js";

/** The most files of one config that are followed, as in `load`. */
const MAX_FILES = 10_000;

/** One version of a file's text, with what has been worked out from it. */
export interface FileState {
  /** Absent for a text that is no file. */
  readonly path: string | undefined;
  readonly text: string;
  choice?: Promise<SchemaChoice>;
  includes?: { schema: Schema; found: Include[] };
}

/** A file, and all that it includes. */
export interface Config {
  root: FileState;
  choice: SchemaChoice;
  /** The root and the included files, each with the rules for its top level. */
  members: Map<FileState, Schema | undefined>;
  /** The paths that its includes name, missing ones too. */
  includedPaths: string[];
}

/** Reads each file at most once. Open files count with their unsaved text. */
export class Snapshot {
  /** By real path. */
  private readonly states = new Map<string, FileState>();
  private readonly previousStates: ReadonlyMap<string, FileState> | undefined;
  readonly files: IncludedFiles;

  /** `open` is by real path. States of `previous` whose text is unchanged are reused. */
  constructor(
    private readonly open: ReadonlyMap<string, FileState>,
    private readonly knownFiles: boolean,
    previous: Snapshot | undefined,
  ) {
    this.previousStates = previous?.states;
    this.files = new IncludedFiles(this.unsavedText);
  }

  private readonly unsavedText = (path: string): string | undefined =>
    this.open.get(realPathOf(path))?.text;

  /** The state of a file, if it can be read. */
  read(path: string): FileState | undefined {
    if (kindOf(path) !== "file") return this.open.get(path);
    return this.readIncluded(path, path, false)[0];
  }

  /** The states of the readable files that `path` names in the file `from`. */
  private readIncluded(path: string, from: string, withPatterns: boolean): FileState[] {
    try {
      const found = this.files.read(path, this.files.add(from)) ?? [];
      if (Array.isArray(found) && !withPatterns) return [];
      return [found].flat().map(({ filename, text }) => this.stateOf(filename, toText(text, {})));
    } catch {
      // Validation reports why.
      return [];
    }
  }

  private stateOf(filename: string, text: string): FileState {
    const key = realPathOf(filename);
    let state = this.open.get(key) ?? this.states.get(key);
    if (state) return state;
    state = this.previousStates?.get(key);
    if (state?.text !== text) state = { path: filename, text };
    this.states.set(key, state);
    return state;
  }

  /** Follows the includes of a file. */
  async configOf(root: FileState): Promise<Config> {
    root.choice ??= chooseSchema(root.text, root.path, this.knownFiles, this.unsavedText);
    const choice = await root.choice;
    const members = new Map([[root, choice.schema]]);
    const includedPaths: string[] = [];
    for (const [state, schema] of members) {
      if (!schema || !state.path) continue;
      if (state.includes?.schema !== schema) {
        const version = unlessMarked(state.text, choice.settings.version);
        const found = unlessRefused(() => includesInOutline(state.text, schema, { version }));
        state.includes = { schema, found: found ?? [] };
      }
      for (const include of state.includes.found) {
        if (includedPaths.length >= MAX_FILES) break;
        const path = includedPath(include.path, state.path);
        const withPatterns =
          isPattern(include.path) && rulesOf(schema).includes?.patterns !== false;
        const found = this.readIncluded(include.path, state.path, withPatterns);
        // A folder's time stamp shows a new match in it.
        if (withPatterns) includedPaths.push(dirname(path), ...found.map((one) => one.path!));
        else includedPaths.push(path);
        for (const inner of found) if (!members.has(inner)) members.set(inner, include.schema);
      }
    }
    return { root, choice, members, includedPaths };
  }
}
