// Each request about a text, passed to the function of `kdl-wasm/language` that answers it.
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import * as lsp from "vscode-languageserver";
import type { Span } from "../../diagnostics/diagnostic.js";
import * as language from "../../language/index.js";
import { expandHome, kindOf } from "../../node/paths.js";
import { MAX_INDENT } from "../../syntax/limits.js";
import { actionCapabilitiesFor, actions, executeCommand } from "./actions.js";
import { completions, TRIGGERS } from "./completions.js";
import * as translate from "./translate.js";
import type { OpenFile } from "./open-file.js";
import type { Workspace } from "./workspace.js";

/** What the server offers to a client that can do these things. */
export function capabilitiesFor(client: lsp.ClientCapabilities): lsp.ServerCapabilities {
  return {
    positionEncoding: "utf-16",
    textDocumentSync: { openClose: true, change: lsp.TextDocumentSyncKind.Incremental, save: true },
    completionProvider: { triggerCharacters: TRIGGERS },
    hoverProvider: true,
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
  const can = client.textDocument ?? {};
  /** A request about a text that is not open gets null. */
  const about =
    <Params extends { textDocument: lsp.TextDocumentIdentifier }, Result>(
      answer: (file: OpenFile, params: Params) => Result,
    ) =>
    async (params: Params): Promise<Result> => {
      const file = await workspace.file(params.textDocument.uri);
      return file ? answer(file, params) : (null as Result);
    };

  connection.onCompletion(about((file, params) => completions(file, params, can)));
  connection.onHover(
    about(({ document, text, options }, { position }): lsp.Hover | null => {
      const found = language.hover(text, document.offsetAt(position), options);
      if (!found) return null;
      const contents: lsp.MarkupContent = translate.prefersMarkdown(can.hover?.contentFormat)
        ? { kind: "markdown", value: found.markdown }
        : { kind: "plaintext", value: found.text };
      return { contents, range: translate.rangeOf(document, found) };
    }),
  );
  connection.onCodeAction(about((file, params) => actions(file, params, client)));
  connection.onExecuteCommand((params) => executeCommand(connection, workspace, params, client));
  connection.onDocumentFormatting(about((file, { options }) => formatting(file, options)));
  connection.onDocumentRangeFormatting(
    about((file, { options, range }) =>
      formatting(file, options, translate.spanOf(file.document, range)),
    ),
  );
  connection.onDocumentSymbol(
    about(({ document, text, options }) => {
      const found = language.symbols(text, options);
      return can.documentSymbol?.hierarchicalDocumentSymbolSupport
        ? translate.toSymbolTree(document, found)
        : translate.toSymbolList(document, found);
    }),
  );
  connection.onFoldingRanges(
    about(({ document, text, options }) =>
      translate.toFolds(document, language.foldingRanges(text, options), can),
    ),
  );
  connection.onSelectionRanges(
    about((file, { positions }) => positions.map((at) => selection(file, at))),
  );
  connection.languages.semanticTokens.on(
    about((file) => tokens(file, { start: 0, end: Infinity })),
  );
  connection.languages.semanticTokens.onRange(
    about((file, { range }) => tokens(file, translate.spanOf(file.document, range))),
  );
  connection.onDocumentLinks(about(links));
  connection.onDocumentColor(
    about(({ document, text, options }) =>
      language
        .colors(text, options)
        .map(({ color, ...span }) => ({ color, range: translate.rangeOf(document, span) })),
    ),
  );
  connection.onColorPresentation(
    about(({ document, text }, { color, range }) => {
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
 * A text that is indented keeps its own step. Some editors send their defaults whatever the file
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

/** Only files that exist, since a value may as well be a pattern, a folder or a program's name. */
function links({ document, text, options, path, schemaPath }: OpenFile): lsp.DocumentLink[] {
  return language.links(text, options).flatMap((link) => {
    const included = expandHome(link.target);
    const target = link.kind === "schema" ? schemaPath : path && resolve(dirname(path), included);
    if (!target || kindOf(target) !== "file") return [];
    return [{ range: translate.rangeOf(document, link), target: pathToFileURL(target).href }];
  });
}
