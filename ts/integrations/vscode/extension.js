// The VS Code extension: it starts the server that it carries, and shows the schema and version in
// use. This is JavaScript because only `npm run pack:vscode` installs the client library.
import { StatusBarAlignment, window, workspace } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

let client;

/** Called when the first KDL file is opened. */
export async function activate(context) {
  client = new LanguageClient(
    "kdl",
    "KDL",
    { module: context.asAbsolutePath("server.js"), transport: TransportKind.stdio },
    {
      documentSelector: [{ language: "kdl" }],
      initializationOptions: () => ({
        knownFiles: workspace.getConfiguration("kdl").get("knownFiles"),
      }),
      synchronize: { configurationSection: "kdl" },
    },
  );
  client.registerFeature(statusBar(context));
  await client.start();
}

/** Called when the window closes. */
export function deactivate() {
  return client?.stop();
}

/** Asks the server for `kdl/status`, and shows that of the active file. */
function statusBar(context) {
  const statuses = new Map();
  const item = window.createStatusBarItem("kdl.status", StatusBarAlignment.Right, 100);
  item.name = "KDL version and schema";
  const show = () => {
    const status = statuses.get(window.activeTextEditor?.document.uri.toString());
    if (!status) return item.hide();
    item.text = `KDL ${status.version} · ${status.schema?.split(/[\\/]/).at(-1) ?? "no schema"}`;
    item.tooltip = status.message;
    return item.show();
  };
  context.subscriptions.push(
    item,
    window.onDidChangeActiveTextEditor(show),
    workspace.onDidCloseTextDocument(({ uri }) => {
      statuses.delete(uri.toString());
      show();
    }),
    client.onNotification("kdl/status", (status) => {
      statuses.set(status.uri, status);
      show();
    }),
  );
  return {
    fillClientCapabilities(capabilities) {
      capabilities.experimental = { ...capabilities.experimental, kdlStatus: true };
    },
    initialize() {},
    getState: () => ({ kind: "static" }),
    clear() {},
  };
}
