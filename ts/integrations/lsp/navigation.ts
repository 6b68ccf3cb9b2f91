// The requests that lead to other places and files: links, definition, references and rename.
import { pathToFileURL } from "node:url";
import * as lsp from "vscode-languageserver";
import { KdlError } from "../../diagnostics/error.js";
import * as language from "../../language/index.js";
import { touches } from "../../language/outline/find.js";
import { includedPath } from "../../node/included-files.js";
import { kindOf, realPathOf } from "../../node/paths.js";
import { byRealPath, type OpenFile, type OpenFiles } from "./open-file.js";
import {
  closedDocument,
  type DocumentChange,
  type Located,
  rangeOf,
  toEdits,
} from "./translate.js";

const START = { start: { line: 0, character: 0 }, end: { line: 0, character: 0 } };

/** Answers `textDocument/documentLink`. */
export function documentLinks(file: OpenFile): lsp.DocumentLink[] {
  return language.links(file.text, file.options).flatMap((link) => {
    const target = targetOf(file, link);
    return target ? { range: rangeOf(file.document, link), target } : [];
  });
}

/** The URI of a link's file, if that exists: a value may as well be a pattern, a folder or a program. */
function targetOf({ path, schemaPath }: OpenFile, link: language.DocumentLink): string | undefined {
  const target = link.kind === "schema" ? schemaPath : path && includedPath(link.target, path);
  return target && kindOf(target) === "file" ? pathToFileURL(target).href : undefined;
}

/** Answers `textDocument/definition`. */
export function definition(
  file: OpenFile,
  { position }: lsp.DefinitionParams,
  files: OpenFiles,
): lsp.Location[] {
  const { document, text, options } = file;
  const offset = document.offsetAt(position);
  const link = language.links(text, options).find((one) => touches(one, offset));
  const uri = link && targetOf(file, link);
  if (uri) return [{ uri, range: START }];
  return locationsOf(language.definitions(text, offset, options), file, files);
}

/** Answers `textDocument/references`. */
export function references(
  file: OpenFile,
  { position, context }: lsp.ReferenceParams,
  files: OpenFiles,
): lsp.Location[] {
  const found = language
    .references(file.text, file.document.offsetAt(position), file.options)
    .filter(({ declares }) => !declares || context?.includeDeclaration);
  return locationsOf(found, file, files);
}

/** Answers `textDocument/prepareRename`. The placeholder is the name without its quotes. */
export function prepareRename(
  { document, text, options }: OpenFile,
  { position }: lsp.PrepareRenameParams,
): lsp.PrepareRenameResult | null {
  const offset = document.offsetAt(position);
  const found = language.references(text, offset, options);
  const here = found.find((one) => one.filename === undefined && touches(one, offset));
  if (!here || !found.some(({ declares }) => declares)) return null;
  return { range: rangeOf(document, here), placeholder: here.name };
}

/** The changes for `textDocument/rename`. */
export function rename(
  file: OpenFile,
  { position, newName }: lsp.RenameParams,
  files: OpenFiles,
): DocumentChange[] {
  let edits: language.FileEdit[];
  try {
    edits = language.rename(file.text, file.document.offsetAt(position), newName, file.options);
  } catch (error) {
    if (!(error instanceof KdlError)) throw error;
    throw new lsp.ResponseError(lsp.LSPErrorCodes.RequestFailed, error.diagnostics[0]!.message);
  }
  return groupByFile(edits, file, files).map(([document, own]) => ({
    textDocument: { uri: document.uri, version: files.get(document.uri)?.document.version ?? null },
    edits: toEdits(document, own),
  }));
}

function locationsOf(spans: language.FileSpan[], file: OpenFile, files: OpenFiles): lsp.Location[] {
  return groupByFile(spans, file, files).flatMap(([document, own]) =>
    own.map((span) => ({ uri: document.uri, range: rangeOf(document, span) })),
  );
}

/** A file that is open goes by the URI that the client gave it. */
function groupByFile<T extends language.FileSpan>(
  spans: readonly T[],
  file: OpenFile,
  files: OpenFiles,
): [Located, T[]][] {
  const open = byRealPath(files);
  const texts = new Map(file.options.otherFiles!().map(({ filename, text }) => [filename, text]));
  return Array.from(new Set(spans.map(({ filename }) => filename)), (name) => [
    name === undefined
      ? file.document
      : (open.get(realPathOf(name))?.document ?? closedDocument(name, texts.get(name)!)),
    spans.filter(({ filename }) => filename === name),
  ]);
}
