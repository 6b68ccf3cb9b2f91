// Sends each file's diagnostics and status to the client, when they change.
import type { Connection } from "vscode-languageserver";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { placeOf } from "../../language/diagnostics.js";
import { versionOf } from "../../language/index.js";
import { realPathOf } from "../../node/paths.js";
import { byRealPath, isSameList, type OpenFile, type OpenFiles } from "./open-file.js";
import { closedDocument, type Located, type TextCapabilities, toDiagnostic } from "./translate.js";

/** The parameters of `kdl/status`, for a client whose experimental capabilities have `kdlStatus`. */
export interface Status {
  uri: string;
  version: 1 | 2;
  /** The built-in name or the path of the schema in use. */
  schema: string | null;
  /** A sentence that also says why. */
  message: string;
}

interface Report {
  document: Located;
  diagnostics: Diagnostic[];
}

/** By URI, the diagnostics of each open file, and of each included file that has any. */
export function diagnosticsByFile(files: OpenFiles): Map<string, Report> {
  const reports = new Map<string, Report>();
  const included: [string, Diagnostic][] = [];
  for (const [uri, file] of files) {
    const diagnostics: Diagnostic[] = [];
    reports.set(uri, { document: file.document, diagnostics });
    for (const one of file.diagnostics()) {
      const path = one.filename && realPathOf(one.filename);
      if (!path || path === realPathOf(file.path!)) diagnostics.push(one);
      else included.push([path, one]);
    }
  }
  if (included.length === 0) return reports;

  const documents = new Map<string, Located>();
  for (const [path, { document }] of byRealPath(files)) documents.set(path, document);
  for (const [path, one] of included) {
    if (!documents.has(path)) documents.set(path, closedDocument(one.filename!, one.source ?? ""));
    const document = documents.get(path)!;
    if (!reports.has(document.uri)) reports.set(document.uri, { document, diagnostics: [] });
    // The file's own check, or that of another file that includes it, may have found it too.
    const { diagnostics } = reports.get(document.uri)!;
    const isSame = (other: Diagnostic): boolean =>
      other.code === one.code && placeOf(other).start === placeOf(one).start;
    if (!diagnostics.some(isSame)) diagnostics.push(one);
  }
  return reports;
}

/** Remembers what the client has been told. */
export class Publisher {
  /** By URI, what the last diagnostics were made from. */
  private published = new Map<string, unknown[]>();
  private readonly statuses = new WeakMap<object, string>();

  constructor(
    private readonly connection: Connection,
    private readonly supports: TextCapabilities,
    private readonly wantsStatus: boolean,
  ) {}

  /** Sends what has changed, and clears the files that are no longer open or included. */
  publish(files: OpenFiles): void {
    const { connection, supports, published: before } = this;
    const reports = diagnosticsByFile(files);
    this.published = new Map();
    for (const uri of before.keys()) {
      if (!reports.has(uri)) void connection.sendDiagnostics({ uri, diagnostics: [] });
    }
    for (const [uri, { document, diagnostics }] of reports) {
      const file = files.get(uri);
      const inputs = [file?.diagnostics, ...diagnostics];
      this.published.set(uri, inputs);
      if (isSameList(inputs, before.get(uri) ?? [])) continue;
      void connection.sendDiagnostics({
        uri,
        ...(file && { version: file.document.version }),
        diagnostics: diagnostics.map((one) => toDiagnostic(document, one, supports)),
      });
      if (file) this.sendStatus(file);
    }
  }

  private sendStatus(file: OpenFile): void {
    const { document } = file;
    const version = versionOf(file.text, file.options);
    const message = `KDL ${version}, with ${file.schemaNote}`;
    if (this.statuses.get(document) === message) return;
    this.statuses.set(document, message);
    this.connection.console.info(`${file.path ?? document.uri}: ${message}`);
    const status: Status = { uri: document.uri, version, schema: file.schemaName ?? null, message };
    if (this.wantsStatus) void this.connection.sendNotification("kdl/status", status);
  }
}
