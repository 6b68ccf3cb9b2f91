import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type {
  Range,
  TextDocumentContentChangeEvent,
  TextDocumentItem,
  VersionedTextDocumentIdentifier,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { applyEdits } from "../../language/index.js";
import { forgetSettings } from "../../node/editor-config.js";
import { ancestorsOf, realPathOf } from "../../node/paths.js";
import { forgetSchemas } from "../../node/schemas.js";
import { isSameList, type OpenFile, openFile, type OpenFiles } from "./open-file.js";
import type { ServerSettings } from "./settings.js";
import { type Config, type FileState, Snapshot } from "./snapshot.js";
import { rangeOf, spanOf } from "./translate.js";
import { Watcher } from "./watcher.js";

/** What a workspace tells its server. */
export interface Listener {
  /** Something has changed, and the changes have paused. These are all the open files. */
  changed(files: OpenFiles): void;
  /** Settings or schemas have changed under the open texts. */
  reloaded(): void;
  failed(error: unknown): void;
}

interface Tracked {
  document: TextDocument;
  /** Replaced at each change. */
  state: FileState;
  /** The result of the last update. */
  file?: OpenFile;
}

/** A file of this name, in an open file's folder or above it, is read in case it includes that file. */
const MAIN_FILE = "config.kdl";

/** The open texts. It watches the schemas, includes and .editorconfig files that they depend on. */
export class Workspace {
  private readonly tracked = new Map<string, Tracked>();
  private readonly watcher = new Watcher(() => this.reload());
  private snapshot: Snapshot | undefined;
  /** The real paths of the schemas in use. */
  private schemaPaths = new Set<string>();
  /** Absent when something has changed since the last update began. */
  private update: Promise<void> | undefined;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly listener: Listener,
    private settings: ServerSettings,
  ) {}

  /** Applies new settings to every open text. */
  configure(settings: ServerSettings): void {
    this.settings = settings;
    this.reload();
  }

  /** Starts to track a text. */
  open({ uri, languageId, version, text }: TextDocumentItem): void {
    const document = TextDocument.create(uri, languageId, version, text);
    const state = { path: pathOf(uri), text };
    this.tracked.set(uri, { document, state });
    this.textChanged(state);
  }

  /** Applies the client's changes, in their order. */
  change(
    { uri, version }: VersionedTextDocumentIdentifier,
    changes: TextDocumentContentChangeEvent[],
  ): void {
    const tracked = this.tracked.get(uri);
    if (!tracked) return;
    const { document } = tracked;
    for (const change of changes) applyChange(document, change, version);
    // With no change, the version still moves on.
    TextDocument.update(document, [], version);
    tracked.state = { path: tracked.state.path, text: document.getText() };
    this.textChanged(tracked.state);
  }

  /** Notices a file that was saved in the editor, without waiting for the next poll. */
  saved(): void {
    this.watcher.poll();
  }

  /** Forgets a text. What depends on it goes back to the file on disk. */
  close(uri: string): void {
    const state = this.tracked.get(uri)?.state;
    if (this.tracked.delete(uri)) this.textChanged(state!);
  }

  /** The open files by URI, once they are up to date. */
  async files(): Promise<OpenFiles> {
    for (let done: Promise<void> | undefined; !done || done !== this.update;) {
      await (done = this.update ??= this.updateFiles());
    }
    return new Map(Array.from(this.tracked, ([uri, { file }]) => [uri, file!]));
  }

  private async updateFiles(): Promise<void> {
    const tracked = Array.from(this.tracked.values(), (one) => [one, one.state] as const);
    const states = tracked.map(([, state]) => state);
    const paths = states.flatMap(({ path }) => path ?? []);
    const open = new Map(states.flatMap((one) => (one.path ? [[realPathOf(one.path), one]] : [])));
    const snapshot = new Snapshot(open, this.settings.knownFiles, this.snapshot);
    this.snapshot = snapshot;

    const folders = new Set(paths.flatMap((path) => ancestorsOf(dirname(path))));
    const mainPaths = Array.from(folders, (folder) => join(folder, MAIN_FILE));
    const roots = new Set([...states, ...mainPaths.flatMap((path) => snapshot.read(path) ?? [])]);
    const configs = await Promise.all(Array.from(roots, (root) => snapshot.configOf(root)));
    const includers = includersIn(configs);
    tracked.forEach(([one, state], index) => {
      const { document, file: old } = one;
      const file = openFile(
        document,
        configs[index]!,
        includers.get(state),
        snapshot,
        this.settings.strict,
      );
      if (old && isSameList(old.inputs, file.inputs)) file.diagnostics = old.diagnostics;
      one.file = file;
    });

    const schemaPaths = configs.flatMap(({ choice }) => choice.source?.path ?? []);
    this.schemaPaths = new Set(schemaPaths.map(realPathOf));
    const dependencies = configs.flatMap(({ choice, includedPaths }) => [
      ...choice.dependencies,
      ...includedPaths,
    ]);
    const added = this.watcher.watch([...mainPaths, ...dependencies]);
    // A file may have changed between being cached and being watched, so read it again.
    if (added.some((path) => schemaPaths.includes(path))) forgetSchemas();
    if (added.length > 0) this.forgetChoices();
  }

  private textChanged({ path }: FileState): void {
    if (path && this.schemaPaths.has(realPathOf(path))) this.reload();
    else this.schedule();
  }

  private reload(): void {
    forgetSchemas();
    this.forgetChoices();
    for (const tracked of this.tracked.values()) delete tracked.file;
    this.schedule();
    if (this.tracked.size > 0) this.listener.reloaded();
  }

  /** Drops the cached settings, and which schema each file has. */
  private forgetChoices(): void {
    forgetSettings();
    for (const { state } of this.tracked.values()) delete state.choice;
    this.snapshot = this.update = undefined;
  }

  /** The check waits for the messages that have come already, so that a burst of changes costs one. */
  private schedule(): void {
    this.update = undefined;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      this.files()
        .then((files) => this.listener.changed(files))
        .catch((error: unknown) => this.listener.failed(error));
    }, 1);
  }
}

/** For each included file, the largest config that includes it. */
function includersIn(configs: readonly Config[]): Map<FileState, Config> {
  const includers = new Map<FileState, Config>();
  for (const config of configs.toSorted((a, b) => a.members.size - b.members.size)) {
    for (const state of config.members.keys()) {
      if (state !== config.root) includers.set(state, config);
    }
  }
  return includers;
}

function applyChange(
  document: TextDocument,
  change: TextDocumentContentChangeEvent,
  version: number,
): void {
  let { text } = change;
  let range: Range | undefined;
  if ("range" in change && change.range) {
    // Two things corrupt the library's line table: a range past the last line, so we clamp it,
    // and a change that joins a CR to an LF, so we replace the whole text instead.
    const span = spanOf(document, change.range);
    const old = document.getText();
    if (old[span.start - 1] !== "\r" && !text.endsWith("\r")) range = rangeOf(document, span);
    else text = applyEdits(old, [{ ...span, text }]);
  }
  TextDocument.update(document, [range ? { range, text } : { text }], version);
}

function pathOf(uri: string): string | undefined {
  try {
    const path = fileURLToPath(uri);
    return path.includes("\0") ? undefined : path;
  } catch {
    return undefined;
  }
}
