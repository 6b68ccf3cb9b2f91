// The results of `kdl-wasm/language` in the protocol's terms, limited to what the client supports.
import { pathToFileURL } from "node:url";
import * as lsp from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Diagnostic, Span } from "../../diagnostics/diagnostic.js";
import { placeOf } from "../../language/diagnostics.js";
import type {
  DocumentSymbol,
  FoldingRange,
  SemanticToken,
  TextEdit,
} from "../../language/index.js";
import { leadingBom } from "../../syntax/characters.js";

/** What is needed to give places in a file, which may not be open. */
export type Located = Pick<TextDocument, "uri" | "positionAt"> & { version?: number };

/** Places in a file that is not open. An editor does not count its byte-order mark. */
export function closedDocument(path: string, text: string): Located {
  const { length } = leadingBom(text);
  const document = TextDocument.create(pathToFileURL(path).href, "kdl", 0, text.slice(length));
  return { uri: document.uri, positionAt: (offset) => document.positionAt(offset - length) };
}

/** The protocol counts UTF-16 units too, but its lines end only at LF, CR and CRLF. */
export function rangeOf(document: Located, { start, end }: Span): lsp.Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

/** The offsets of a range, whichever way round it is. */
export function spanOf(document: TextDocument, range: lsp.Range): Span {
  const [one, other] = [document.offsetAt(range.start), document.offsetAt(range.end)];
  return { start: Math.min(one, other), end: Math.max(one, other) };
}

/** Edits by line and character. */
export function toEdits(document: Located, edits: readonly TextEdit[]): lsp.TextEdit[] {
  return edits.map((edit) => ({ range: rangeOf(document, edit), newText: edit.text }));
}

/** Edits to one file. The version is null for a file that is not open. */
export type DocumentChange = lsp.TextDocumentEdit & { edits: lsp.TextEdit[] };

/** Edits by line and character, with the version of the text that they are for. */
export function toChange(document: Located, edits: readonly TextEdit[]): DocumentChange {
  const { uri, version = null } = document;
  return { textDocument: { uri, version }, edits: toEdits(document, edits) };
}

/** With each text's version if the client supports that, so that it can refuse a stale edit. */
export function toWorkspaceEdit(
  changes: DocumentChange[],
  client: lsp.ClientCapabilities,
): lsp.WorkspaceEdit {
  if (client.workspace?.workspaceEdit?.documentChanges) return { documentChanges: changes };
  return { changes: Object.fromEntries(changes.map((one) => [one.textDocument.uri, one.edits])) };
}

const SEVERITIES = { error: 1, warning: 2, advice: 3 } as const;

/** A diagnostic, with its help below its message, and its further labels as related places. */
export function toDiagnostic(
  document: Located,
  diagnostic: Diagnostic,
  client: lsp.ClientCapabilities,
): lsp.Diagnostic {
  const { code, severity, message, help, url, labels } = diagnostic;
  const { relatedInformation, codeDescriptionSupport, tagSupport } =
    client.textDocument?.publishDiagnostics ?? {};
  const result: lsp.Diagnostic = {
    range: rangeOf(document, placeOf(diagnostic)),
    severity: SEVERITIES[severity],
    code,
    source: "kdl",
    message: help ? `${message}\n${help}` : message,
  };
  if (url && codeDescriptionSupport) result.codeDescription = { href: url };
  if (code === "kdl::deprecated" && tagSupport?.valueSet?.includes(lsp.DiagnosticTag.Deprecated)) {
    result.tags = [lsp.DiagnosticTag.Deprecated];
  }
  if (labels.length > 1 && relatedInformation) {
    result.relatedInformation = labels.slice(1).map((label) => ({
      location: { uri: document.uri, range: rangeOf(document, label) },
      message: label.text ?? message,
    }));
  }
  return result;
}

/** Whether a client's list of formats, the preferred one first, has Markdown ahead of plain text. */
export function prefersMarkdown(formats: readonly string[] | undefined): boolean {
  return formats?.find((one) => one === "markdown" || one === "plaintext") === "markdown";
}

/** Only kinds that every client supports. */
const SYMBOL_KINDS: Record<DocumentSymbol["kind"], lsp.SymbolKind> = {
  block: lsp.SymbolKind.Namespace,
  value: lsp.SymbolKind.Property,
  flag: lsp.SymbolKind.Boolean,
};

/** A tree of symbols. */
export function toSymbolTree(
  document: TextDocument,
  symbols: readonly DocumentSymbol[],
): lsp.DocumentSymbol[] {
  return symbols.map((symbol) => ({
    name: symbol.name,
    detail: symbol.detail,
    kind: SYMBOL_KINDS[symbol.kind],
    range: rangeOf(document, symbol),
    selectionRange: rangeOf(document, symbol.nameSpan),
    children: toSymbolTree(document, symbol.children),
  }));
}

/** A flat list of symbols, for a client that takes no tree. */
export function toSymbolList(
  document: TextDocument,
  symbols: readonly DocumentSymbol[],
  containerName?: string,
): lsp.SymbolInformation[] {
  return symbols.flatMap((symbol) => [
    {
      name: symbol.name,
      kind: SYMBOL_KINDS[symbol.kind],
      location: { uri: document.uri, range: rangeOf(document, symbol) },
      ...(containerName !== undefined && { containerName }),
    },
    ...toSymbolList(document, symbol.children, symbol.name),
  ]);
}

/** Folds of whole lines, which leave a block's `}` in sight. */
export function toFolds(
  document: TextDocument,
  folds: readonly FoldingRange[],
  client: lsp.ClientCapabilities,
): lsp.FoldingRange[] {
  const text = document.getText();
  return folds
    .flatMap((fold): lsp.FoldingRange[] => {
      const { start, end } = rangeOf(document, fold);
      const endLine = fold.kind === "block" && text[fold.end] === "}" ? end.line - 1 : end.line;
      if (endLine <= start.line) return [];
      return [
        { startLine: start.line, endLine, ...(fold.kind === "comment" && { kind: "comment" }) },
      ];
    })
    .slice(0, client.textDocument?.foldingRange?.rangeLimit ?? Infinity);
}

/** The standard type of token that each kind is shown as. Punctuation keeps the theme's colour. */
const TOKEN_TYPES: Record<Exclude<SemanticToken["kind"], "punctuation">, string> = {
  node: "function",
  key: "property",
  type: "type",
  string: "string",
  number: "number",
  keyword: "keyword",
  comment: "comment",
  disabled: "comment",
};

/** The names behind the numbers of {@link toTokenData}. */
export const LEGEND: lsp.SemanticTokensLegend = {
  tokenTypes: [...new Set(Object.values(TOKEN_TYPES))],
  tokenModifiers: [],
};

/** Five numbers for each line of each token, since few clients take a token of several lines. */
export function toTokenData(document: TextDocument, tokens: readonly SemanticToken[]): number[] {
  const data: number[] = [];
  let previous: lsp.Position = { line: 0, character: 0 };
  for (const token of tokens) {
    if (token.kind === "punctuation") continue;
    const type = LEGEND.tokenTypes.indexOf(TOKEN_TYPES[token.kind]);
    const { start, end } = rangeOf(document, token);
    for (let { line, character } = start; line <= end.line; line++, character = 0) {
      const last = line === end.line ? end : document.getLineRange(line).end;
      if (last.character === character) continue;
      const step = line === previous.line ? character - previous.character : character;
      data.push(line - previous.line, step, last.character - character, type, 0);
      previous = { line, character };
    }
  }
  return data;
}
