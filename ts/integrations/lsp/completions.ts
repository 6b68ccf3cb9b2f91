// When a list of completions opens, and the list in the protocol's terms.
import * as lsp from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";
import { complete, type Completion, type Completions, markdownOf } from "../../language/index.js";
import { openerAt } from "../../syntax/quotes.js";
import type { OpenFile } from "./open-file.js";
import { prefersMarkdown, rangeOf } from "./translate.js";

/** The characters that trigger a completion request. */
export const TRIGGERS = ['"', "=", "#", "(", " ", "-", "+", "/"];

/** Answers `textDocument/completion`. */
export function completions(
  { document, text, options }: OpenFile,
  { position, context }: lsp.CompletionParams,
  client: lsp.ClientCapabilities,
): lsp.CompletionList | null {
  const offset = document.offsetAt(position);
  const trigger = context?.triggerCharacter;
  const line = document.getText({ start: { ...position, character: 0 }, end: position });
  // After a space, a list that nobody asked for would take the Enter that ends the line. So one
  // opens by itself only for a node's first argument, or after a word in a string.
  const afterName = /^\S+ $/.test(line.trimStart());
  if (trigger === " " && !afterName && !/"[\w ]+ $/.test(line)) return null;
  // A dash may as well be a sign, or part of `/-`.
  if (trigger === "-" && !/\w-$/.test(line)) return null;
  const found = complete(text, offset, options);
  if (trigger === " " && found.items[0]?.kind !== "value") return null;
  // These separate the parts of a path or of a key combination, and only there do they open a list.
  const isSeparator = trigger === "+" || trigger === "/" || (trigger === " " && !afterName);
  if (isSeparator && !(found.incomplete && found.start < offset)) return null;
  // No list opens by itself over the word that follows.
  if (trigger && found.start === offset && found.end > offset) return null;
  const matching = filterByTyped(found, text.slice(found.start, offset));
  return toCompletions(document, matching, offset, client);
}

/**
 * Helix filters by the letters after the last dash, so that `center-f` would find `focus-ring`
 * first. A word that has several parts is therefore matched here.
 */
function filterByTyped(found: Completions, typed: string): Completions {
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
  client: lsp.ClientCapabilities,
): lsp.CompletionList {
  const itemSupport = client.textDocument?.completion?.completionItem ?? {};
  const { snippetSupport, documentationFormat, tagSupport, deprecatedSupport } = itemSupport;
  const replace = rangeOf(document, found);
  // What follows the cursor may be another word, so it goes only if the user asks to replace it.
  // The rest of a string goes in any case, since each item brings its own closing quote.
  const inString = offset > found.start && openerAt(document.getText(), found.start);
  const insert = inString ? replace : rangeOf(document, { start: found.start, end: offset });
  const place = itemSupport.insertReplaceSupport ? { insert, replace } : { range: insert };
  const adjusts = itemSupport.insertTextModeSupport?.valueSet?.includes(
    lsp.InsertTextMode.adjustIndentation,
  );
  const markdown = prefersMarkdown(documentationFormat);
  const items = found.items.map((item, index) => {
    const snippet = snippetSupport && item.template && snippetOf(item.template);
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

/** A template in snippet syntax. Its last place to fill in is the final one, `$0`. */
function snippetOf({ before, after, stops = [] }: NonNullable<Completion["template"]>): string {
  const parts = [0, ...stops].map((start, index) => {
    const stop = index < stops.length ? `\${${index + 1}}` : "$0";
    return stop + escapeSnippet(after.slice(start, stops[index]));
  });
  return escapeSnippet(before) + parts.join("");
}

function escapeSnippet(text: string): string {
  return text.replace(/[$\\]/g, "\\$&");
}
