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
import { forgetSchemas } from "../../node/schemas.js";
import { type OpenFile, openFile } from "./open-file.js";
import { rangeOf, spanOf } from "./translate.js";
import { Watcher } from "./watcher.js";

/** What a workspace tells its server. */
export interface Listener {
  /** A text, its settings or its schema have changed, and the changes have paused. */
  checked(file: OpenFile): void;
  /** Settings or schemas have changed under the open texts. */
  reloaded(): void;
  failed(error: unknown): void;
}

interface Tracked {
  document: TextDocument;
  path: string | undefined;
  /** Dropped at each change. */
  file?: Promise<OpenFile> | undefined;
  dependencies: readonly string[];
  timer?: NodeJS.Timeout;
}

/** The open texts. It follows the schemas and the .editorconfig files that they depend on. */
export class Workspace {
  private readonly tracked = new Map<string, Tracked>();
  private readonly watcher = new Watcher(() => this.reload());
  private knownFiles = true;

  constructor(private readonly listener: Listener) {}

  /** Turns on or off the schemas that files get by their paths. */
  setKnownFiles(on: boolean): void {
    if (on === this.knownFiles) return;
    this.knownFiles = on;
    this.reload();
  }

  /** Starts to track a text. */
  open({ uri, languageId, version, text }: TextDocumentItem): void {
    this.close(uri);
    const document = TextDocument.create(uri, languageId, version, text);
    const tracked: Tracked = { document, path: pathOf(uri), dependencies: [] };
    this.tracked.set(uri, tracked);
    this.touch(tracked);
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
    this.touch(tracked);
  }

  /** Takes in a schema that was saved in the editor, without waiting for the next poll. */
  saved(): void {
    this.watcher.poll();
  }

  /** Forgets a text, and says whether it was open. */
  close(uri: string): boolean {
    clearTimeout(this.tracked.get(uri)?.timer);
    const wasOpen = this.tracked.delete(uri);
    if (wasOpen) this.watch();
    return wasOpen;
  }

  /** Forgets every text, so that nothing more is published. */
  closeAll(): void {
    for (const uri of this.tracked.keys()) this.close(uri);
  }

  /** The present state of a text, if it is open. */
  async file(uri: string): Promise<OpenFile | undefined> {
    for (let tracked = this.tracked.get(uri); tracked; tracked = this.tracked.get(uri)) {
      const pending = (tracked.file ??= openFile(tracked.document, tracked.path, this.knownFiles));
      const file = await pending;
      if (tracked.file !== pending || this.tracked.get(uri) !== tracked) continue;
      if (file.dependencies.join("\0") === tracked.dependencies.join("\0")) return file;
      tracked.dependencies = file.dependencies;
      if (!this.watch()) return file;
      // What was read of a file before it was watched may be out of date.
      forgetFiles();
      tracked.file = undefined;
    }
    return undefined;
  }

  private watch(): boolean {
    return this.watcher.watch(
      [...this.tracked.values()].flatMap(({ dependencies }) => dependencies),
    );
  }

  private reload(): void {
    forgetFiles();
    for (const tracked of this.tracked.values()) this.touch(tracked);
    if (this.tracked.size > 0) this.listener.reloaded();
  }

  /** The check waits for the messages that have come already, so that a burst of changes costs one. */
  private touch(tracked: Tracked): void {
    tracked.file = undefined;
    clearTimeout(tracked.timer);
    tracked.timer = setTimeout(() => {
      this.file(tracked.document.uri)
        .then((file) => file && this.listener.checked(file))
        .catch((error: unknown) => this.listener.failed(error));
    }, 1);
  }
}

function applyChange(
  document: TextDocument,
  change: TextDocumentContentChangeEvent,
  version: number,
): void {
  let { text } = change;
  let range: Range | undefined;
  if ("range" in change && change.range) {
    // The library's table of lines is corrupted by a range past the last line, which is clamped,
    // and by a change that joins a CR to an LF, which is made a change of the whole text.
    const span = spanOf(document, change.range);
    const old = document.getText();
    if (old[span.start - 1] !== "\r" && !text.endsWith("\r")) range = rangeOf(document, span);
    else text = applyEdits(old, [{ ...span, text }]);
  }
  TextDocument.update(document, [range ? { range, text } : { text }], version);
}

function forgetFiles(): void {
  forgetSettings();
  forgetSchemas();
}

function pathOf(uri: string): string | undefined {
  try {
    const path = fileURLToPath(uri);
    return path.includes("\0") ? undefined : path;
  } catch {
    return undefined;
  }
}
