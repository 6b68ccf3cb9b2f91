import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Connection } from "vscode-languageserver";
import { versionOf } from "../../language/index.js";
import { provideModule } from "../../wasm/modules.js";
import { connect } from "./connection.js";
import { capabilitiesFor, serveFeatures } from "./features.js";
import { type Abilities, toDiagnostic } from "./translate.js";
import type { OpenFile } from "./open-file.js";
import { Workspace } from "./workspace.js";

/** The options of {@link startServer}. */
export interface ServerOptions {
  /** Whether the files of niri and zellij get their schemas by their paths. The default is true. */
  knownFiles?: boolean | undefined;
}

/** The parameters of `kdl/status`, for a client whose experimental capabilities have `kdlStatus`. */
export interface Status {
  uri: string;
  version: 1 | 2;
  /** The built-in name or the path of the schema in use. */
  schema: string | null;
  /** A sentence that also says why. */
  message: string;
}

/** Speaks the Language Server Protocol on standard input and output, until told to end the process. */
export function startServer({ knownFiles = true }: ServerOptions = {}): void {
  // The server is bundled by itself, and the module's file lies beside the bundle.
  const scanner = join(import.meta.dirname, "scanner.wasm");
  provideModule("scanner", () => new WebAssembly.Module(readFileSync(scanner)));
  const connection = connect();
  connection.onInitialize(({ capabilities, initializationOptions }) => {
    const can = capabilities.textDocument ?? {};
    const wantsStatus = capabilities.experimental?.kdlStatus === true;
    const workspace = new Workspace({
      checked: publisher(connection, can, wantsStatus),
      reloaded() {
        // Another version reads the same text as other tokens.
        if (capabilities.workspace?.semanticTokens?.refreshSupport)
          connection.languages.semanticTokens.refresh().catch(() => {});
      },
      failed: (error) =>
        connection.console.error(error instanceof Error ? error.stack! : String(error)),
    });
    const configure = (settings: ServerOptions | undefined): void => {
      if (typeof settings?.knownFiles === "boolean")
        workspace.setKnownFiles(knownFiles && settings.knownFiles);
    };
    workspace.setKnownFiles(knownFiles);
    configure(initializationOptions);
    connection.onDidChangeConfiguration(({ settings }) => configure(settings?.kdl));

    connection.onDidOpenTextDocument(({ textDocument }) => workspace.open(textDocument));
    connection.onDidChangeTextDocument(({ textDocument, contentChanges }) =>
      workspace.change(textDocument, contentChanges),
    );
    connection.onDidSaveTextDocument(() => workspace.saved());
    connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
      if (workspace.close(uri)) void connection.sendDiagnostics({ uri, diagnostics: [] });
    });
    connection.onShutdown(() => workspace.closeAll());
    serveFeatures(connection, workspace, capabilities);
    return { capabilities: capabilitiesFor(capabilities), serverInfo: { name: "kdl" } };
  });
  connection.listen();
}

/** Sends a file's diagnostics, and its schema and version whenever those change. */
function publisher(
  connection: Connection,
  can: Abilities,
  wantsStatus: boolean,
): (file: OpenFile) => void {
  const said = new WeakMap<object, string>();
  return (file) => {
    const { document } = file;
    void connection.sendDiagnostics({
      uri: document.uri,
      version: document.version,
      diagnostics: file.diagnostics().map((diagnostic) => toDiagnostic(document, diagnostic, can)),
    });
    const version = versionOf(file.text, file.options);
    const message = `KDL ${version}, with ${file.schemaNote}`;
    if (said.get(document) === message) return;
    said.set(document, message);
    connection.console.info(`${file.path ?? document.uri}: ${message}`);
    const status: Status = { uri: document.uri, version, schema: file.schemaName ?? null, message };
    if (wantsStatus) void connection.sendNotification("kdl/status", status);
  };
}
