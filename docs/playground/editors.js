// The page's CodeMirror views: those to type in, and those that show a result.
import { isolateHistory } from "@codemirror/commands";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { Compartment, EditorState, Transaction } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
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

  /** Puts in another text, as one step that can be undone if `undoable`. */
  replace(text, undoable = true) {
    if (text === this.text) return;
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      selection: { anchor: 0 },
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
      effects: EditorView.scrollIntoView(anchor, { y: "center" }),
    });
  }
}

/** An editor to type in. Tab is left to move the focus. */
export function editorIn(parent, label, onChange) {
  const listener = EditorView.updateListener.of(({ docChanged }) => docChanged && onChange());
  return new Editor(parent, label, [lintGutter(), basicSetup, listener]);
}

/** A read-only view of any length, in which the usual keys select, copy and search. */
export function viewerIn(parent, label) {
  return new Editor(parent, label, [
    EditorState.readOnly.of(true),
    EditorView.contentAttributes.of({ inputmode: "none" }),
    basicSetup,
  ]);
}
