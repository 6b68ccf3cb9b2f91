// Each request about a text, passed to the function of `kdl-wasm/language` that answers it.
import * as lsp from "vscode-languageserver";
import type { Span } from "../../diagnostics/diagnostic.js";
import * as language from "../../language/index.js";
import { MAX_INDENT } from "../../syntax/limits.js";
import { actionCapabilitiesFor, actions, executeCommand } from "./actions.js";
import { completions, TRIGGERS } from "./completions.js";
import * as navigation from "./navigation.js";
import * as translate from "./translate.js";
import type { OpenFile, OpenFiles } from "./open-file.js";
import type { Workspace } from "./workspace.js";

/** The server's capabilities, given the client's. */
export function capabilitiesFor(client: lsp.ClientCapabilities): lsp.ServerCapabilities {
  return {
    positionEncoding: "utf-16",
    textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
    completionProvider: { triggerCharacters: TRIGGERS },
    hoverProvider: true,
    definitionProvider: true,
    referencesProvider: true,
    renameProvider: client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true,
    ...actionCapabilitiesFor(client),
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    selectionRangeProvider: true,
    semanticTokensProvider: { legend: translate.LEGEND, full: true, range: true },
    documentLinkProvider: {},
    colorProvider: true,
  };
}

/** Answers the requests that {@link capabilitiesFor} offers. */
export function serveFeatures(
  connection: lsp.Connection,
  workspace: Workspace,
  client: lsp.ClientCapabilities,
): void {
  const supports = client.textDocument ?? {};
  /** Wraps a handler, so that a request about a text that is not open gets null. */
  const forOpenFile =
    <Params extends { textDocument: lsp.TextDocumentIdentifier }, Result>(
      answer: (file: OpenFile, params: Params, files: OpenFiles) => Result,
    ) =>
    async (params: Params): Promise<Result> => {
      const files = await workspace.files();
      const file = files.get(params.textDocument.uri);
      return file ? answer(file, params, files) : (null as Result);
    };

  connection.onCompletion(forOpenFile((file, params) => completions(file, params, supports)));
  connection.onHover(
    forOpenFile(({ document, text, options }, { position }): lsp.Hover | null => {
      const found = language.hover(text, document.offsetAt(position), options);
      if (!found) return null;
      const contents: lsp.MarkupContent = translate.prefersMarkdown(supports.hover?.contentFormat)
        ? { kind: "markdown", value: found.markdown }
        : {
            kind: "plaintext",
            value: found.url ? `${found.text}\n\nManual: ${found.url}` : found.text,
          };
      return { contents, range: translate.rangeOf(document, found) };
    }),
  );
  connection.onCodeAction(
    forOpenFile((file, params, files) => actions(file, params, client, files)),
  );
  connection.onExecuteCommand((params) => executeCommand(connection, workspace, params, client));
  connection.onDocumentFormatting(forOpenFile((file, { options }) => formatting(file, options)));
  connection.onDocumentRangeFormatting(
    forOpenFile((file, { options, range }) =>
      formatting(file, options, translate.spanOf(file.document, range)),
    ),
  );
  connection.onDocumentSymbol(
    forOpenFile(({ document, text, options }) => {
      const found = language.symbols(text, options);
      return supports.documentSymbol?.hierarchicalDocumentSymbolSupport
        ? translate.toSymbolTree(document, found)
        : translate.toSymbolList(document, found);
    }),
  );
  connection.onFoldingRanges(
    forOpenFile(({ document, text, options }) =>
      translate.toFolds(document, language.foldingRanges(text, options), supports),
    ),
  );
  connection.onSelectionRanges(
    forOpenFile((file, { positions }) => positions.map((at) => selection(file, at))),
  );
  connection.languages.semanticTokens.on(
    forOpenFile((file) => tokens(file, { start: 0, end: Infinity })),
  );
  connection.languages.semanticTokens.onRange(
    forOpenFile((file, { range }) => tokens(file, translate.spanOf(file.document, range))),
  );
  connection.onDocumentLinks(forOpenFile(navigation.documentLinks));
  connection.onDefinition(forOpenFile(navigation.definition));
  connection.onReferences(forOpenFile(navigation.references));
  connection.onPrepareRename(forOpenFile(navigation.prepareRename));
  connection.onRenameRequest(
    forOpenFile((file, params, files) =>
      translate.toWorkspaceEdit(navigation.rename(file, params, files), client),
    ),
  );
  connection.onDocumentColor(
    forOpenFile(({ document, text, options }) =>
      language
        .colors(text, options)
        .map(({ color, ...span }) => ({ color, range: translate.rangeOf(document, span) })),
    ),
  );
  connection.onColorPresentation(
    forOpenFile(({ document, text }, { color, range }) => {
      const label = language.colorText(text, translate.spanOf(document, range), color);
      return [{ label, textEdit: { range, newText: label } }];
    }),
  );
}

function formatting(
  { document, text, options, settings }: OpenFile,
  editor: lsp.FormattingOptions,
  range?: Span,
): lsp.TextEdit[] | null {
  const { indent = indentOf(text, editor), newline, finalNewline, align } = settings;
  const edits = language.formatEdits(text, {
    ...options,
    indent,
    newline,
    finalNewline,
    align,
    range,
  });
  return edits ? translate.toEdits(document, edits) : null;
}

/**
 * A text that is indented keeps its own indent size. Some editors send their defaults whatever the file
 * has, and would undo at each save what `kdl fmt` did.
 */
function indentOf(
  text: string,
  { insertSpaces, tabSize }: lsp.FormattingOptions,
): language.FormatEditsOptions["indent"] {
  if (/^[ \t]+[^\s/*]/m.test(text)) return "auto";
  if (insertSpaces === false) return "tab";
  return Number.isInteger(tabSize) && tabSize > 0 && tabSize <= MAX_INDENT ? tabSize : undefined;
}

function selection(
  { document, text, options }: OpenFile,
  position: lsp.Position,
): lsp.SelectionRange {
  let parent: lsp.SelectionRange | undefined;
  for (const span of language
    .selectionRanges(text, document.offsetAt(position), options)
    .toReversed()) {
    parent = { range: translate.rangeOf(document, span), ...(parent && { parent }) };
  }
  return parent!;
}

function tokens({ document, text, options }: OpenFile, span: Span): lsp.SemanticTokens {
  const found = language
    .semanticTokens(text, options)
    .filter(({ start, end }) => start < span.end && span.start < end);
  return { data: translate.toTokenData(document, found) };
}
