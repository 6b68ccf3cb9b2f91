// Completions in the form that CodeMirror filters, shows and applies.
import {
  closeCompletion,
  type Completion as Option,
  type CompletionContext,
  type CompletionResult,
  pickedCompletion,
  selectedCompletion,
  startCompletion,
} from "@codemirror/autocomplete";
import { indentUnit } from "@codemirror/language";
import { type EditorState, type Extension, Prec } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { complete, type Completion } from "../../language/index.js";
import { indentationOf } from "../../syntax/characters.js";
import { openerAt } from "../../syntax/quotes.js";
import { changesOf, settings, textOf } from "./state.js";
import { paragraphsOf } from "./tooltips.js";

/** CodeMirror's icon for each kind of completion. */
const ICONS: Record<Completion["kind"], string> = {
  node: "class",
  property: "property",
  value: "enum",
  type: "type",
};

/** The options that would add nothing to the word that is typed. */
const alreadyTyped = new WeakSet<Option>();

/**
 * Closes the list when Enter is pressed on a word that is complete, so that Enter breaks the line.
 * This is no key binding, because `basicSetup` binds Enter earlier, at the highest precedence.
 */
export const enterAfterCompleteWord: Extension = Prec.high(
  EditorView.domEventHandlers({
    keydown({ key }, view) {
      const option = key === "Enter" && selectedCompletion(view.state);
      if (option && alreadyTyped.has(option)) closeCompletion(view);
    },
  }),
);

/** The completion source. */
export function completionsAt({
  state,
  pos,
  explicit,
}: CompletionContext): CompletionResult | null {
  const text = textOf(state);
  const { start, end, items } = complete(text, pos, state.facet(settings));
  if (items.length === 0 || !(explicit || opensUnasked(text, start, pos))) return null;
  const typed = text.slice(start, pos);
  return {
    from: start,
    // CodeMirror filters by the whole span, so the rest of the word is replaced only on applying.
    to: pos,
    options: items.map((item, index) => {
      const option = optionOf(item, index, end - pos);
      // A line break ends a node as well as the `;` that a completion may add.
      const isTyped = !item.template && [typed, `${typed};`].includes(item.text);
      if (isTyped && end === pos) alreadyTyped.add(option);
      return option;
    }),
    getMatch: ({ label, displayLabel = label }, matched = []) => {
      // The two differ in their quotes or `#`, and have the word itself in common.
      const word = label.slice(openerAt(label)?.text.length ?? (label[0] === "#" ? 1 : 0));
      const [wordStart, shownAt] = [label.length - word.length, displayLabel.indexOf(word)];
      return shownAt < 0 ? [] : matched.map((at) => Math.max(0, at - wordStart) + shownAt);
    },
  };
}

/** An open list takes Enter for itself, so it does not open unasked after a space or a number. */
function opensUnasked(text: string, start: number, cursor: number): boolean {
  if (start === cursor) return text[cursor - 1] === "=" || text[cursor - 1] === "(";
  return !/^[+-]?\d/.test(text.slice(start, cursor));
}

/** `restLength` is the length of the word after the cursor. */
function optionOf(item: Completion, index: number, restLength: number): Option {
  const { description, deprecated } = item;
  return {
    label: item.filterText,
    displayLabel: item.label,
    type: ICONS[item.kind],
    detail: deprecated ? "deprecated" : item.detail,
    info: description === undefined ? undefined : () => paragraphsOf(description),
    // Too small to outweigh a better match: it only keeps the order among equals.
    boost: -index / 1000,
    apply(view, option, from, to) {
      const { before, after } = insertionOf(item, view.state, from);
      view.dispatch({
        changes: changesOf([{ start: from, end: to + restLength, text: before + after }]),
        selection: { anchor: from + before.length },
        annotations: pickedCompletion.of(option),
        userEvent: "input.complete",
        scrollIntoView: true,
      });
      if (item.template || item.partial || before.endsWith("=")) startCompletion(view);
    },
  };
}

/** What goes before and after the cursor, indented for the line at a position. */
function insertionOf(
  { text, template }: Completion,
  state: EditorState,
  position: number,
): { before: string; after: string } {
  if (!template) return { before: text, after: "" };
  const indent = indentationOf(state.doc.lineAt(position).text);
  const indented = (part: string): string =>
    part.replaceAll("\t", state.facet(indentUnit)).replaceAll("\n", `\n${indent}`);
  return { before: indented(template.before), after: indented(template.after) };
}
