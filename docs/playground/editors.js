// The page's CodeMirror views: those to type in, and those that show a result.
import { invertedEffects, isolateHistory } from "@codemirror/commands";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import {
  Compartment,
  EditorSelection,
  EditorState,
  Prec,
  StateEffect,
  Transaction,
} from "@codemirror/state";
import { EditorView, keymap } from "@codemirror/view";
import { lintGutter } from "@codemirror/lint";
import { tags } from "@lezer/highlight";
import { basicSetup } from "codemirror";

/** The classes of `reportCss`, so that the editors and the reports agree. */
const colours = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.tagName, class: "kdl-node" },
    { tag: tags.propertyName, class: "kdl-key" },
    { tag: tags.typeName, class: "kdl-type" },
    { tag: tags.string, class: "kdl-string" },
    { tag: tags.number, class: "kdl-number" },
    { tag: tags.atom, class: "kdl-keyword" },
    { tag: tags.comment, class: "kdl-comment" },
  ]),
);

const darkScreen = matchMedia("(prefers-color-scheme: dark)");

/** Ties `undo` and `redo` functions to a step of an editor's history, for state outside the editor. */
const linkedChange = StateEffect.define();

const linkedChanges = [
  invertedEffects.of(({ effects }) =>
    effects
      .filter((effect) => effect.is(linkedChange))
      .map(({ value }) => linkedChange.of({ undo: value.redo, redo: value.undo })),
  ),
  EditorView.updateListener.of(({ transactions }) => {
    for (const change of transactions) {
      if (!change.isUserEvent("undo") && !change.isUserEvent("redo")) continue;
      // The history has inverted the effect, so its `redo` is what applies now.
      for (const effect of change.effects) if (effect.is(linkedChange)) effect.value.redo();
    }
  }),
];

/** An editor with a part of its configuration that can be swapped. */
export class Editor {
  #language = new Compartment();
  #languageKey;

  constructor(parent, label, extensions) {
    const scheme = new Compartment();
    const schemeNow = () => EditorView.darkTheme.of(darkScreen.matches);
    this.view = new EditorView({
      parent,
      extensions: [
        this.#language.of([]),
        extensions,
        colours,
        scheme.of(schemeNow()),
        EditorView.contentAttributes.of({ "aria-label": label }),
      ],
    });
    darkScreen.addEventListener("change", () => {
      this.view.dispatch({ effects: scheme.reconfigure(schemeNow()) });
    });
  }

  get text() {
    return this.view.state.sliceDoc();
  }

  /** Sets the language to `make()`, unless the values in `key` are those of the last call. */
  configure(key, make) {
    if (this.#languageKey?.every((value, index) => value === key[index])) return;
    this.#languageKey = key;
    this.view.dispatch({ effects: this.#language.reconfigure(make()) });
  }

  /** Puts in another text. If `undoable`, that is one step, whose undo and redo call those of `linked`. */
  replace(text, undoable = true, linked = undefined) {
    const isSame = text === this.text;
    if (isSame && !linked) return;
    this.view.dispatch({
      changes: isSame ? [] : { from: 0, to: this.view.state.doc.length, insert: text },
      selection: isSame ? undefined : { anchor: 0 },
      effects: linked ? linkedChange.of(linked) : [],
      annotations: undoable ? isolateHistory.of("full") : Transaction.addToHistory.of(false),
      scrollIntoView: true,
    });
  }

  /** Changes only the part of the text that differs, so that the view stays where it is. */
  update(text) {
    const old = this.text;
    if (text === old) return;
    const most = Math.min(old.length, text.length);
    let [head, tail] = [0, 0];
    while (head < most && old[head] === text[head]) head++;
    while (head + tail < most && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    const insert = text.slice(head, text.length - tail);
    this.view.dispatch({
      changes: { from: head, to: old.length - tail, insert },
      annotations: Transaction.addToHistory.of(false),
    });
  }

  /** Selects a span, brings it into sight, and takes the focus. */
  reveal({ start, end }) {
    const [anchor, head] = [start, end].map((at) => Math.min(at, this.view.state.doc.length));
    this.view.focus();
    this.view.dispatch({
      selection: { anchor, head },
      effects: EditorView.scrollIntoView(EditorSelection.range(head, anchor), {
        y: "center",
        xMargin: 40,
      }),
    });
    this.view.dom.closest(".card").scrollIntoView({ block: "nearest" });
  }
}

/**
 * An editor to type in. Tab is left to move the focus. `onChange` is told whether the whole text
 * was replaced (`isWhole`), and whether the user typed, pasted or deleted (`isTyped`).
 */
export function editorIn(parent, label, onFormat, onChange) {
  const listener = EditorView.updateListener.of(({ changes, startState, transactions }) => {
    if (changes.empty) return;
    let replaced = 0;
    changes.iterChangedRanges((from, to) => (replaced += to - from));
    onChange({
      isWhole: replaced === startState.doc.length,
      isTyped: transactions.some((one) => one.isUserEvent("input") || one.isUserEvent("delete")),
    });
  });
  // Unlike the extension's own binding, the page's command says why it changed nothing.
  const formatKey = Prec.high(keymap.of([{ key: "Shift-Alt-f", run: () => (onFormat(), true) }]));
  return new Editor(parent, label, [lintGutter(), basicSetup, formatKey, linkedChanges, listener]);
}

/** A read-only view of any length, in which the usual keys select, copy and search. */
export function viewerIn(parent, label) {
  return new Editor(parent, label, [
    EditorState.readOnly.of(true),
    EditorView.contentAttributes.of({ inputmode: "none" }),
    basicSetup,
  ]);
}
