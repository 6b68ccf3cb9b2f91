// The results of `kdl-wasm/language` in the protocol's terms, as far as the client can take them.
import * as lsp from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Diagnostic, Span } from "../../diagnostics/diagnostic.js";
import { placeOf } from "../../language/diagnostics.js";
import type {
  DocumentSymbol,
  FoldingRange,
  SemanticToken,
  TextEdit,
} from "../../language/index.js";

/** What the client said that it can do with a text. */
export type Abilities = lsp.TextDocumentClientCapabilities;

/** The protocol counts UTF-16 units too, but its lines end only at LF, CR and CRLF. */
export function rangeOf(document: TextDocument, { start, end }: Span): lsp.Range {
  return { start: document.positionAt(start), end: document.positionAt(end) };
}

/** The offsets of a range, whichever way round it is. */
export function spanOf(document: TextDocument, range: lsp.Range): Span {
  const [one, other] = [document.offsetAt(range.start), document.offsetAt(range.end)];
  return { start: Math.min(one, other), end: Math.max(one, other) };
}

/** Edits by line and character. */
export function toEdits(document: TextDocument, edits: readonly TextEdit[]): lsp.TextEdit[] {
  return edits.map((edit) => ({ range: rangeOf(document, edit), newText: edit.text }));
}

const SEVERITIES = { error: 1, warning: 2, advice: 3 } as const;

/** A diagnostic, with its help below its message, and its further labels as related places. */
export function toDiagnostic(
  document: TextDocument,
  diagnostic: Diagnostic,
  can: Abilities,
): lsp.Diagnostic {
  const { code, severity, message, help, url, labels } = diagnostic;
  const { relatedInformation, codeDescriptionSupport, tagSupport } = can.publishDiagnostics ?? {};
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

/** From the kinds that every client knows. */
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
  can: Abilities,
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
    .slice(0, can.foldingRange?.rangeLimit ?? Infinity);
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
