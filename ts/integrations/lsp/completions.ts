// When a list of completions opens, and the list in the protocol's terms.
import * as lsp from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { complete, type Completion, type Completions, markdownOf } from "../../language/index.js";
import { openerAt } from "../../syntax/quotes.js";
import type { OpenFile } from "./open-file.js";
import { type Abilities, prefersMarkdown, rangeOf } from "./translate.js";

/** The characters after which an editor asks by itself. */
export const TRIGGERS = ['"', "=", "#", "(", " ", "-"];

/** Answers `textDocument/completion`. */
export function completions(
  { document, text, options }: OpenFile,
  { position, context }: lsp.CompletionParams,
  can: Abilities,
): lsp.CompletionList | null {
  const offset = document.offsetAt(position);
  const trigger = context?.triggerCharacter;
  const line = document.getText({ start: { ...position, character: 0 }, end: position });
  // After a space, a list that nobody asked for would take the Enter that ends the line. So one
  // opens by itself only for a node's first argument.
  if (trigger === " " && !/^\S+ $/.test(line.trimStart())) return null;
  // A dash may as well be a sign, or part of `/-`.
  if (trigger === "-" && !/\w-$/.test(line)) return null;
  const found = complete(text, offset, options);
  if (trigger === " " && found.items[0]?.kind !== "value") return null;
  // No list opens by itself over the word that follows.
  if (trigger && found.start === offset && found.end > offset) return null;
  return toCompletions(document, narrowed(found, text.slice(found.start, offset)), offset, can);
}

/**
 * Helix filters by the letters after the last dash, so that `center-f` would find `focus-ring`
 * first. A word that has several parts is therefore matched here.
 */
function narrowed(found: Completions, typed: string): Completions {
  if (!/\w\W/.test(typed)) return found;
  const wanted = [...typed.toLowerCase()];
  const items = found.items.filter(({ filterText }) => {
    let matched = 0;
    for (const character of filterText.toLowerCase()) if (character === wanted[matched]) matched++;
    return matched === wanted.length;
  });
  return { ...found, items, incomplete: true };
}

const COMPLETION_KINDS: Record<Completion["kind"], lsp.CompletionItemKind> = {
  node: lsp.CompletionItemKind.Field,
  property: lsp.CompletionItemKind.Property,
  value: lsp.CompletionItemKind.Value,
  type: lsp.CompletionItemKind.Class,
};

/** A list whose order the client keeps, with snippets if it has them. */
function toCompletions(
  document: TextDocument,
  found: Completions,
  offset: number,
  can: Abilities,
): lsp.CompletionList {
  const takes = can.completion?.completionItem ?? {};
  const { snippetSupport, documentationFormat, tagSupport, deprecatedSupport } = takes;
  const replace = rangeOf(document, found);
  // What follows the cursor may be another word, so it goes only if the user asks to replace it.
  // The rest of a string goes in any case, since each item brings its own closing quote.
  const inString = offset > found.start && openerAt(document.getText(), found.start);
  const insert = inString ? replace : rangeOf(document, { start: found.start, end: offset });
  const place = takes.insertReplaceSupport ? { insert, replace } : { range: insert };
  const adjusts = takes.insertTextModeSupport?.valueSet?.includes(
    lsp.InsertTextMode.adjustIndentation,
  );
  const markdown = prefersMarkdown(documentationFormat);
  const items = found.items.map((item, index) => {
    const snippet =
      snippetSupport &&
      item.template &&
      `${plain(item.template.before)}$0${plain(item.template.after)}`;
    const result: lsp.CompletionItem = {
      label: item.label,
      kind: COMPLETION_KINDS[item.kind],
      sortText: String(index).padStart(3, "0"),
      filterText: item.filterText,
      textEdit: { ...place, newText: snippet || item.text },
    };
    if (snippet) result.insertTextFormat = lsp.InsertTextFormat.Snippet;
    if (snippet && adjusts) result.insertTextMode = lsp.InsertTextMode.adjustIndentation;
    if (item.detail) result.detail = item.detail;
    if (item.description) {
      result.documentation = markdown
        ? { kind: "markdown", value: markdownOf(item.description) }
        : item.description;
    }
    if (item.deprecated && tagSupport) result.tags = [lsp.CompletionItemTag.Deprecated];
    else if (item.deprecated && deprecatedSupport) result.deprecated = true;
    return result;
  });
  return { isIncomplete: found.incomplete, items };
}

/** Text that a snippet inserts as it is. */
function plain(text: string): string {
  return text.replace(/[$\\]/g, "\\$&");
}
