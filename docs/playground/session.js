// The session, which is the two texts and the menus, and the ways to undo a change to it.
import { byId, notify } from "./dom.js";

/** The ids of the menus, which are also their names in a session and so in a link. */
export const MENUS = ["schema", "version", "indent", "align"];

const pick = (session, keys) => Object.fromEntries(keys.map((key) => [key, session[key]]));

/** Reads and replaces the page's session. */
export class Session {
  #editors;
  #onShow;
  #history;
  /** The session before a run of examples, and after the latest of them. */
  #exampleRun;

  /** `editors` has the editor of `text` and of `ownSchema`. `onShow` follows each replacement. */
  constructor(editors, history, onShow) {
    this.#editors = editors;
    this.#history = history;
    this.#onShow = onShow;
  }

  read() {
    const { text, ownSchema } = this.#editors;
    const menus = MENUS.map((id) => [id, byId(id).value]);
    return { text: text.text, ownSchema: ownSchema.text, ...Object.fromEntries(menus) };
  }

  /** Replaces the whole session, as one step for Ctrl-Z if `undoable`. */
  show(untrusted, undoable = true) {
    const [before, after] = [this.read(), sanitized(untrusted)];
    const changed = differingKeys(before, after);
    // The step belongs to the editor that the user will be looking at, and takes the rest with it.
    const owner = changed.includes("ownSchema") && !changed.includes("text") ? "ownSchema" : "text";
    const rest = changed.filter((key) => key !== owner);
    const restore = (session) => () => {
      this.#set(pick(session, rest));
      this.#onShow();
    };
    const linked = rest.length > 0 ? { undo: restore(before), redo: restore(after) } : undefined;
    this.#editors[owner].replace(after[owner], undoable, linked);
    this.#set(pick(after, rest), undoable);
    this.#onShow();
  }

  /** Changes some fields, in a new entry of the browser's history, and shows a notice with Undo. */
  change(fields, message) {
    const before = this.read();
    if (differingKeys(before, { ...before, ...fields }).length === 0) return notify(message);
    this.#history.push();
    this.show({ ...before, ...fields });
    this.offerUndo(message, before);
  }

  /** As `change`. However many examples are viewed in a row, one Undo or Back leaves them all. */
  showExample(fields, message) {
    const run = this.#exampleRun;
    const continuesRun = run && differingKeys(run.after, this.read()).length === 0;
    const before = continuesRun ? run.before : this.read();
    if (!continuesRun) this.#history.push();
    this.show({ ...this.read(), ...fields });
    this.#exampleRun = { before, after: this.read() };
    this.offerUndo(message, before);
  }

  /** Shows a notice whose Undo restores the fields that now differ from `before`, and no others. */
  offerUndo(message, before) {
    const fields = pick(before, differingKeys(before, this.read()));
    notify(message, () => {
      // What was typed since stays within reach of Back and Ctrl-Z.
      this.#history.push();
      this.show({ ...this.read(), ...fields });
    });
  }

  #set(fields, undoable = true) {
    for (const [key, value] of Object.entries(fields)) {
      if (MENUS.includes(key)) byId(key).value = value;
      else this.#editors[key].replace(value, undoable);
    }
  }
}

/** The fields in which two sessions differ. */
export function differingKeys(one, other) {
  return Object.keys(one).filter((key) => one[key] !== other[key]);
}

/** A session may come from a link, so each field that is missing or wrong gets its default. */
function sanitized(session) {
  const textOf = (value) => (typeof value === "string" ? value : "");
  const menus = MENUS.map((id) => {
    const values = [...byId(id).options].map(({ value }) => value);
    return [id, values.includes(session[id]) ? session[id] : values[0]];
  });
  const texts = { text: textOf(session.text), ownSchema: textOf(session.ownSchema) };
  return { ...texts, ...Object.fromEntries(menus) };
}
