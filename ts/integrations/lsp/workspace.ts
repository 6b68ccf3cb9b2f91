import { fileURLToPath } from "node:url";
import type * as lsp from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { applyEdits } from "../../language/index.js";
import { forgetSettings } from "../../node/editor-config.js";
import { realPathOf } from "../../node/paths.js";
import { forgetSchemas } from "../../node/schemas.js";
import { openFile, type OpenFiles } from "./open-file.js";
import { DEFAULT_SETTINGS, type ServerSettings } from "./settings.js";
import { FileState, Snapshot } from "./snapshot.js";
import { rangeOf, spanOf } from "./translate.js";
import { Watcher } from "./watcher.js";

/** The open texts. It watches the schemas, includes and .editorconfig files that they depend on. */
export class Workspace {
  /** By URI. A state is replaced at each change. */
  private readonly states = new Map<string, FileState>();
  private readonly watcher = new Watcher(() => this.reload());
  private settings = DEFAULT_SETTINGS;
  private snapshot: Snapshot | undefined;
  /** The real paths of the schemas in use. */
  private schemaPaths = new Set<string>();
  /** Absent when something has changed since the last update began. */
  private update: Promise<OpenFiles> | undefined;
  private timer: NodeJS.Timeout | undefined;

  /** `changed` is called when changes pause, and `reloaded` when settings or schemas change under the open texts. */
  constructor(
    private readonly changed: () => void,
    private readonly reloaded: () => void,
  ) {}

  /** Applies new settings to every open text. */
  configure(settings: ServerSettings): void {
    if (JSON.stringify(settings) === JSON.stringify(this.settings)) return;
    this.settings = settings;
    this.reload();
  }

  /** Starts to track a text. */
  open({ uri, languageId, version, text }: lsp.TextDocumentItem): void {
    const document = TextDocument.create(uri, languageId, version, text);
    this.setState(uri, new FileState(pathOf(uri), text, document));
  }

  /** Applies the client's changes, in their order. */
  change({
    textDocument: { uri, version },
    contentChanges,
  }: lsp.DidChangeTextDocumentParams): void {
    const { document, path } = this.states.get(uri) ?? {};
    if (!document) return;
    for (const change of contentChanges) applyChange(document, change, version);
    // With no change, the version still moves on.
    TextDocument.update(document, [], version);
    this.setState(uri, new FileState(path, document.getText(), document));
  }

  /** Notices a file that was saved in the editor, without waiting for the next poll. */
  saved(): void {
    this.watcher.poll();
  }

  /** Forgets a text. What depends on it goes back to the file on disk. */
  close(uri: string): void {
    this.setState(uri, undefined);
  }

  /** The open files by URI, once they are up to date. */
  async files(): Promise<OpenFiles> {
    for (;;) {
      const update = (this.update ??= this.updateFiles());
      const files = await update;
      if (update === this.update) return files;
    }
  }

  private async updateFiles(): Promise<OpenFiles> {
    const states = new Map(this.states);
    const snapshot = new Snapshot([...states.values()], this.settings, this.snapshot);
    this.snapshot = snapshot;
    await snapshot.readConfigs();
    const schemaPaths = [...snapshot.configs.values()].flatMap(({ source }) => source?.path ?? []);
    this.schemaPaths = new Set(schemaPaths.map(realPathOf));
    const added = this.watcher.watch(snapshot.dependencies);
    // A file may have changed between being cached and being watched, so read it again.
    if (added.some((path) => schemaPaths.includes(path))) forgetSchemas();
    if (added.length > 0) this.forgetChoices();
    return new Map(Array.from(states, ([uri, state]) => [uri, openFile(state, snapshot)]));
  }

  private setState(uri: string, state: FileState | undefined): void {
    if (state) this.states.set(uri, state);
    else this.states.delete(uri);
    const path = pathOf(uri);
    if (path && this.schemaPaths.has(realPathOf(path))) this.reload();
    else this.invalidate();
  }

  private reload(): void {
    forgetSchemas();
    this.forgetChoices();
    this.invalidate();
    if (this.states.size > 0) this.reloaded();
  }

  /** Drops the cached settings, and which schema each file has. */
  private forgetChoices(): void {
    forgetSettings();
    for (const state of this.states.values()) state.choice = undefined;
    this.snapshot = this.update = undefined;
  }

  /** Has the files read again. The check waits for the messages that have come already, so that a burst of changes costs one. */
  invalidate(): void {
    this.update = undefined;
    clearTimeout(this.timer);
    this.timer = setTimeout(this.changed, 1);
  }
}

function applyChange(
  document: TextDocument,
  change: lsp.TextDocumentContentChangeEvent,
  version: number,
): void {
  let { text } = change;
  let range: lsp.Range | undefined;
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
