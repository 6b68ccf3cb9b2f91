import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { KdlError } from "../diagnostics/error.js";
import { withSource } from "../diagnostics/hidden-source.js";
import { locate } from "../diagnostics/locate.js";
import { atPath, type Path } from "../diagnostics/wording.js";
import { filePath } from "../marshal/decode/file-path.js";
import { nameSpan, fileOf, type PartSpan } from "../marshal/view/spans.js";
import { changeRoot } from "../marshal/write/nodes.js";
import { compareRoot } from "../marshal/write/write-back.js";
import { Writer, type Origins, type SaveContext } from "../marshal/write/writer.js";
import { Config } from "./config.js";
import { FileSet } from "./files.js";
import type { SaveOptions, SetOptions } from "./options.js";

/** Removing a part can uncover what an earlier file says, which a further round then overrides. */
const MAX_ROUNDS = 4;

/** The texts of the files that changed, and the config that they now give. */
export interface EditedConfig {
  texts: Map<string, string>;
  config: Config;
}

/** Edits a config's files until loading them gives a value, or says why it would not. */
export function save(
  loaded: Config,
  value: unknown,
  origins: Origins,
  options: SaveOptions,
): EditedConfig {
  const { plan } = loaded;
  const edit = (writer: Writer): Path | undefined => {
    const difference = compareRoot(writer, plan, value);
    if (difference) changeRoot(writer, plan, value);
    return difference;
  };
  return editFiles(loaded, options, { edit, origins });
}

/** An edit of a config's files. */
interface Editing extends Omit<SaveContext, "refuse"> {
  /** Edits the files if they are not yet right, and then gives the path of the first value that was not. */
  edit(writer: Writer): Path | undefined;
  /** For an edit of one setting: its path, and the last layer that the edit sees. */
  scope?: { layer: number; path: Path };
}

/** Repeats an edit on copies of a config's files until they are right. */
export function editFiles(
  loaded: Config,
  { onRemove = "keep-comments", strict, in: only }: SetOptions,
  { edit, scope, origins, focus }: Editing,
): EditedConfig {
  // A single setting may take a round for each block on its path, or for each file that has it.
  const maxRounds = MAX_ROUNDS + (scope ? (focus?.path.length ?? loaded.files.files.size) : 0);
  if (!loaded.files.isWhole)
    refuseErrors(loaded.diagnostics, "Cannot save a config that could not be read in full");
  const options = { ...loaded.options, strict, onRemove };
  const refuse: SaveContext["refuse"] = (path, reason, part, help) =>
    refuseValue(loaded, path, reason, nameSpan(part), help);
  const isShared = (name: string): boolean => loaded.files.files.get(name)!.uses > 1;
  const attempt = (locksShared: boolean): EditedConfig => {
    const texts = new Map<string, string>();
    for (let round = 0; ; round++) {
      const files = reparse(loaded, texts, locksShared);
      if (scope)
        files.narrow(
          scope.layer,
          only,
          scope.path.some((key) => typeof key === "number"),
        );
      const version = files.realFiles().every(({ document }) => document.version === 1) ? 1 : 2;
      const context = { origins: round === 0 ? origins : undefined, focus, refuse };
      const difference = masking(loaded, () => edit(new Writer(files, version, options, context)));
      // Do not retry after editing a file that is included twice: parts added back would lose their comments.
      const mayRetry = round < maxRounds && ![...texts.keys()].some(isShared);
      // `set` may edit with no difference, to spell out a default.
      const hasChanged = (difference || focus) && collectChanges(files, texts);
      if (!difference && !hasChanged) return withEdits(loaded, texts);
      if (!mayRetry || !hasChanged)
        refuseDifference(loaded, hasChanged && focus ? scope!.path : difference!);
    }
  };
  let edited: EditedConfig;
  try {
    edited = attempt(false);
  } catch (error) {
    // An edit to a file that is included twice changes both places. Overriding it may do better.
    if (!(error instanceof KdlError) || ![...loaded.files.files.keys()].some(isShared)) throw error;
    edited = attempt(true);
  }
  // One setting can be edited in a config that has errors elsewhere.
  if (!edited.config.ok && (loaded.ok || !scope)) refuseErrors(edited.config.diagnostics);
  return edited;
}

/** Runs an edit. The value to save may hold those of variables, which an error in writing may quote. */
function masking<T>(loaded: Config, edit: () => T): T {
  try {
    return edit();
  } catch (error) {
    if (!(error instanceof KdlError) || error.code === "kdl::cannot-save") throw error;
    const shown = error.diagnostics.map((diagnostic) => loaded.masked(diagnostic));
    const isSame = shown.every((diagnostic, at) => diagnostic === error.diagnostics[at]);
    throw isSame ? error : new KdlError(shown, { source: error.source });
  }
}

/** Parses a config's files for editing, with other texts for some. */
function reparse(
  loaded: Config,
  texts: ReadonlyMap<string, string>,
  locksShared: boolean,
): FileSet {
  const [sources, plan, options] = loaded.withTexts(texts, true);
  const files = new FileSet(sources, plan, { ...options, parser: "scanner" });
  if (!files.isWhole) refuseErrors(new Config(sources, plan, options).diagnostics);
  for (const file of files.files.values())
    if (locksShared && file.uses > 1) file.readonlyReason ??= "included more than once";
  return files;
}

/** Puts the text of each file that was edited in `texts`, and says whether there was one. */
function collectChanges(files: FileSet, texts: Map<string, string>): boolean {
  let hasChanged = false;
  for (const { filename, document, text } of files.realFiles()) {
    const now = document.toString();
    if (now !== text) texts.set(filename, now);
    hasChanged ||= now !== text;
  }
  return hasChanged;
}

/** The texts that differ from those of a config, and the config that they give. */
export function withEdits(loaded: Config, edited: ReadonlyMap<string, string>): EditedConfig {
  const texts = new Map(
    [...edited].filter(([name, text]) => text !== loaded.files.files.get(name)!.text),
  );
  const config =
    texts.size === 0 ? loaded : new Config(...loaded.withTexts(texts), loaded.versions);
  return { texts, config };
}

/** Refuses a save because of some errors in the config. */
export function refuseErrors(
  diagnostics: Diagnostic[],
  message = "The saved files would have errors",
): never {
  throw new KdlError([...locate("", [{ code: "kdl::cannot-save", message }]), ...diagnostics]);
}

function refuseDifference(loaded: Config, path: Path): never {
  const reason = "cannot be saved, as loading the files would give another value";
  const help =
    "A read-only file may decide it, or it is a `Map` in an order that the files cannot give, or an empty untyped array.";
  return refuseValue(loaded, path, reason, loaded.trace.nearest(path), help);
}

/** Says why the value at a path cannot be saved. */
function refuseValue(
  loaded: Config,
  path: Path,
  reason: string,
  span: PartSpan | undefined,
  help?: string,
): never {
  const { source, filename } = fileOf(span) ?? {};
  const message = atPath(filePath(loaded.trace, path), reason);
  const labels = span && [span];
  const draft = { code: "kdl::cannot-save", message, path: [...path], labels, help };
  const [diagnostic] = withSource(locate(source ?? "", [draft], filename), source);
  const shown = loaded.attributed(diagnostic!);
  throw new KdlError(shown, { source: shown.source });
}
