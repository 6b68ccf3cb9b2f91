// Sends each file's diagnostics and status to the client, when they change.
import type { ClientCapabilities, Connection } from "vscode-languageserver";
import { versionOf } from "../../language/index.js";
import { reportsOf } from "./diagnostics.js";
import { Memo } from "./memo.js";
import type { OpenFile, OpenFiles } from "./open-file.js";
import { toDiagnostic } from "./translate.js";

/** Remembers what the client has been told. */
export class Publisher {
  /** By URI. */
  private readonly sent = new Map<string, { diagnostics: Memo<void>; status: Memo<void> }>();

  constructor(
    private readonly connection: Connection,
    private readonly client: ClientCapabilities,
  ) {}

  /** Sends what has changed, and clears the files that are no longer open or included. */
  publish(files: OpenFiles): void {
    const { connection, client, sent } = this;
    const reports = reportsOf(files);
    for (const uri of sent.keys()) {
      if (!reports.has(uri) && sent.delete(uri))
        void connection.sendDiagnostics({ uri, diagnostics: [] });
    }
    for (const [uri, { document, diagnostics }] of reports) {
      if (!sent.has(uri)) sent.set(uri, { diagnostics: new Memo(), status: new Memo() });
      const file = files.get(uri);
      const params = {
        uri,
        version: file?.document.version,
        diagnostics: diagnostics.map((one) => toDiagnostic(document, one, client)),
      };
      // The status depends on the text, its options and the config that it is in.
      const { own, config, options } = file ?? {};
      const inputs = [
        own?.root,
        config?.root.path,
        config?.note,
        options?.schema,
        options?.version,
      ];
      sent.get(uri)!.diagnostics.get([...inputs, JSON.stringify(params)], () => {
        void connection.sendDiagnostics(params);
        if (file) this.sendStatus(file);
      });
    }
  }

  /** Logs the KDL version and the schema. A client with the experimental `kdlStatus` also gets `kdl/status`. */
  private sendStatus({ document, text, options, own, config }: OpenFile): void {
    const { uri } = document;
    const version = versionOf(text, options);
    const reason = config === own ? "" : `, for ${config.root.path}, which includes it`;
    const message = `KDL ${version}, with ${config.note}${reason}`;
    this.sent.get(uri)!.status.get([document, message], () => {
      this.connection.console.info(`${own.root.path ?? uri}: ${message}`);
      const schema = options.schema ? (config.source!.path ?? config.source!.name) : null;
      if (this.client.experimental?.kdlStatus === true)
        void this.connection.sendNotification("kdl/status", { uri, version, schema, message });
    });
  }
}
