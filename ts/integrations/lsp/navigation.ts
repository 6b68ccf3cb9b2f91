// The requests that lead to other places and files: links, definition, references and rename.
import { pathToFileURL } from "node:url";
import * as lsp from "vscode-languageserver";
import { KdlError } from "../../diagnostics/error.js";
import * as language from "../../language/index.js";
import { touches } from "../../language/outline/find.js";
import { includedPath } from "../../node/included-files.js";
import { kindOf } from "../../node/paths.js";
import type { OpenFile } from "./open-file.js";
import { type Located, rangeOf, spanOf, toChange, toWorkspaceEdit } from "./translate.js";

/** Links only to files that exist: a value may as well be a pattern, a folder or a program. */
export function documentLinks({ document, text, options, own }: OpenFile): lsp.DocumentLink[] {
  const { path: from } = own.root;
  return language.links(text, options).flatMap((link) => {
    const path =
      link.kind === "schema" ? own.source?.path : from && includedPath(link.target, from);
    if (!path || kindOf(path) !== "file") return [];
    return { range: rangeOf(document, link), target: pathToFileURL(path).href };
  });
}

/** Answers `textDocument/definition`. */
export function definition(file: OpenFile, { position }: lsp.DefinitionParams): lsp.Location[] {
  const { document, text, options } = file;
  const offset = document.offsetAt(position);
  const link = documentLinks(file).find(({ range }) => touches(spanOf(document, range), offset));
  if (link) return [{ uri: link.target!, range: lsp.Range.create(0, 0, 0, 0) }];
  return locationsOf(language.definitions(text, offset, options), file);
}

/** Answers `textDocument/references`. */
export function references(file: OpenFile, params: lsp.ReferenceParams): lsp.Location[] {
  const found = language
    .references(file.text, file.document.offsetAt(params.position), file.options)
    .filter(({ declares }) => !declares || params.context?.includeDeclaration);
  return locationsOf(found, file);
}

/** Answers `textDocument/prepareRename`. The placeholder is the name without its quotes. */
export function prepareRename(
  { document, text, options }: OpenFile,
  { position }: lsp.PrepareRenameParams,
): lsp.PrepareRenameResult | null {
  const offset = document.offsetAt(position);
  const found = language.references(text, offset, options);
  const here = found.find((one) => one.filename === undefined && touches(one, offset));
  if (!here || language.definitions(text, offset, options).length === 0) return null;
  return { range: rangeOf(document, here), placeholder: here.name };
}

/** Answers `textDocument/rename`. */
export function rename(
  file: OpenFile,
  { position, newName }: lsp.RenameParams,
  client: lsp.ClientCapabilities,
): lsp.WorkspaceEdit {
  try {
    const edits = language.rename(
      file.text,
      file.document.offsetAt(position),
      newName,
      file.options,
    );
    const changes = groupByFile(edits, file).map(([document, own]) => toChange(document, own));
    return toWorkspaceEdit(changes, client);
  } catch (error) {
    if (!(error instanceof KdlError)) throw error;
    throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, error.diagnostics[0]!.message);
  }
}

function locationsOf(spans: language.FileSpan[], file: OpenFile): lsp.Location[] {
  return groupByFile(spans, file).flatMap(([document, own]) =>
    own.map((span) => ({ uri: document.uri, range: rangeOf(document, span) })),
  );
}

function groupByFile<T extends language.FileSpan>(spans: T[], file: OpenFile): [Located, T[]][] {
  return Array.from(new Set(spans.map(({ filename }) => filename)), (name) => [
    name === undefined ? file.document : file.snapshot.documentOf(name),
    spans.filter(({ filename }) => filename === name),
  ]);
}
