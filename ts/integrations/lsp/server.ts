import { readFileSync } from "node:fs";
import { join } from "node:path";
import { provideModule } from "../../wasm/modules.js";
import { connect } from "./connection.js";
import { capabilitiesFor, serveFeatures } from "./features.js";
import { Publisher } from "./publisher.js";
import { followSettings } from "./settings.js";
import { Workspace } from "./workspace.js";

/** The options of {@link startServer}. */
export interface ServerOptions {
  /** Whether the files of niri and zellij get their schemas by their paths. The default is true. */
  knownFiles?: boolean | undefined;
}

/** Speaks the Language Server Protocol on standard input and output, until told to end the process. */
export function startServer({ knownFiles = true }: ServerOptions = {}): void {
  // The server is bundled by itself, and the module's file lies beside the bundle.
  const scanner = join(import.meta.dirname, "scanner.wasm");
  provideModule("scanner", () => new WebAssembly.Module(readFileSync(scanner)));
  const connection = connect();
  connection.onInitialize((params) => {
    const { capabilities } = params;
    const publisher = new Publisher(connection, capabilities);
    let [isPending, isShutDown] = [false, false];
    const publish = async (): Promise<void> => {
      try {
        const files = await workspace.files();
        if (!isShutDown && !isPending) publisher.publish(files);
      } catch (error) {
        connection.console.error(error instanceof Error ? error.stack! : String(error));
      }
    };
    const workspace: Workspace = new Workspace(publish, () => {
      // The KDL version may have changed, and with it the tokens.
      if (!isShutDown && capabilities.workspace?.semanticTokens?.refreshSupport)
        connection.languages.semanticTokens.refresh().catch(() => {});
    });
    followSettings(connection, params, (settings) => {
      isPending = settings.isPending;
      workspace.configure({ ...settings, knownFiles: knownFiles && settings.knownFiles });
    });

    connection.onDidOpenTextDocument(({ textDocument }) => workspace.open(textDocument));
    connection.onDidChangeTextDocument((change) => workspace.change(change));
    connection.onDidSaveTextDocument(() => workspace.saved());
    connection.onDidCloseTextDocument(({ textDocument }) => workspace.close(textDocument.uri));
    connection.onShutdown(() => void (isShutDown = true));
    serveFeatures(connection, workspace, capabilities);
    return { capabilities: capabilitiesFor(capabilities), serverInfo: { name: "kdl" } };
  });
  connection.listen();
}
