// Each request about a text, passed to the function of `kdl-wasm/language` that answers it.
import * as lsp from "vscode-languageserver";
import * as language from "../../language/index.js";
import { MAX_INDENT } from "../../syntax/limits.js";
import { actionCapabilitiesFor, actions, executeCommand } from "./actions.js";
import { completions, TRIGGERS } from "./completions.js";
import * as navigation from "./navigation.js";
import * as translate from "./translate.js";
import { rangeOf, spanOf } from "./translate.js";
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
  /** A request about a text that is not open gets null. */
  const serve = <Params extends { textDocument: lsp.TextDocumentIdentifier }, Result>(
    { type }: { type: lsp.RequestType<Params, Result, void> },
    answer: (
      file: OpenFile,
      params: Params,
      client: lsp.ClientCapabilities,
      files: OpenFiles,
    ) => NoInfer<Result>,
  ): void => {
    connection.onRequest(type.method, async (params: Params): Promise<unknown> => {
      // Rename edits closed files, which may have changed since they were read.
      if (type.method === lsp.RenameRequest.method) workspace.invalidate();
      const files = await workspace.files();
      const file = files.get(params.textDocument.uri);
      return file ? answer(file, params, client, files) : null;
    });
  };

  connection.onExecuteCommand((params) => executeCommand(connection, workspace, params, client));
  serve(lsp.CodeActionRequest, actions);
  serve(lsp.CompletionRequest, completions);
  serve(lsp.HoverRequest, hover);
  serve(lsp.DocumentLinkRequest, navigation.documentLinks);
  serve(lsp.DefinitionRequest, navigation.definition);
  serve(lsp.ReferencesRequest, navigation.references);
  serve(lsp.PrepareRenameRequest, navigation.prepareRename);
  serve(lsp.RenameRequest, navigation.rename);
  serve(lsp.DocumentFormattingRequest, formatting);
  serve(lsp.DocumentRangeFormattingRequest, formatting);
  serve(lsp.SemanticTokensRequest, tokens);
  serve(lsp.SemanticTokensRangeRequest, tokens);
  serve(lsp.SelectionRangeRequest, (file, { positions }) =>
    positions.map((at) => selection(file, at)),
  );
  serve(lsp.DocumentSymbolRequest, ({ document, text, options }) => {
    const takesTree = client.textDocument?.documentSymbol?.hierarchicalDocumentSymbolSupport;
    const convert = takesTree ? translate.toSymbolTree : translate.toSymbolList;
    return convert(document, language.symbols(text, options));
  });
  serve(lsp.FoldingRangeRequest, ({ document, text, options }) =>
    translate.toFolds(document, language.foldingRanges(text, options), client),
  );
  serve(lsp.DocumentColorRequest, ({ document, text, options }) =>
    language
      .colors(text, options)
      .map((one) => ({ color: one.color, range: rangeOf(document, one) })),
  );
  serve(lsp.ColorPresentationRequest, ({ document, text }, { color, range }) => {
    const label = language.colorText(text, spanOf(document, range), color);
    return [{ label, textEdit: { range, newText: label } }];
  });
}

function hover(
  { document, text, options }: OpenFile,
  { position }: lsp.HoverParams,
  client: lsp.ClientCapabilities,
): lsp.Hover | null {
  const found = language.hover(text, document.offsetAt(position), options);
  if (!found) return null;
  const range = rangeOf(document, found);
  if (translate.prefersMarkdown(client.textDocument?.hover?.contentFormat))
    return { contents: { kind: "markdown", value: found.markdown }, range };
  const value = found.url ? `${found.text}\n\nManual: ${found.url}` : found.text;
  return { contents: { kind: "plaintext", value }, range };
}

function formatting(
  { document, text, options, own }: OpenFile,
  params: lsp.DocumentFormattingParams & { range?: lsp.Range },
): lsp.TextEdit[] | null {
  const { indent = indentOf(text, params.options), newline, finalNewline, align } = own.settings;
  const range = params.range ? spanOf(document, params.range) : undefined;
  const layout = { indent, newline, finalNewline, align, range };
  const edits = language.formatEdits(text, { ...options, ...layout });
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

function selection({ document, text, options }: OpenFile, at: lsp.Position): lsp.SelectionRange {
  let parent: lsp.SelectionRange | undefined;
  for (const span of language.selectionRanges(text, document.offsetAt(at), options).toReversed())
    parent = { range: rangeOf(document, span), parent };
  return parent!;
}

function tokens(
  { document, text, options }: OpenFile,
  { range }: lsp.SemanticTokensParams & { range?: lsp.Range },
): lsp.SemanticTokens {
  const span = range ? spanOf(document, range) : { start: 0, end: Infinity };
  const found = language
    .semanticTokens(text, options)
    .filter(({ start, end }) => start < span.end && span.start < end);
  return { data: translate.toTokenData(document, found) };
}
