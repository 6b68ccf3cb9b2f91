// Keeps the session through a reload, Back and Forward.
// Each entry of the browser's history holds its own, and its address holds a link to it.
import { notify } from "./dom.js";
import { fragmentOf, sessionIn } from "./link.js";

/** The pause after which a change is saved. Browsers limit how often a page may change its address. */
const SAVE_MS = 500;

const newKey = () => `kdl-playground:${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;

/** Ties the page's session to the browser's history. */
export class SessionHistory {
  #read;
  /** Names this entry of the history in `sessionStorage`. */
  #key;
  /** Set while a change waits to be saved. */
  #timer;
  /** Counts saves and navigations, so that a link that was slow to compress never lands on a later entry. */
  #generation = 0;

  /** `read` gives the page's session. `show` replaces it, and is told if the new one is from a link. */
  constructor(read, show) {
    this.#read = read;
    addEventListener("pagehide", () => this.#storeUnsaved());
    const navigated = async () => {
      // Only an entry that this page has never saved has no state.
      const isLink = !history.state;
      const session = await this.restore();
      if (session) show(session, isLink);
    };
    addEventListener("pageshow", ({ persisted }) => persisted && navigated());
    addEventListener("popstate", () => {
      this.#storeUnsaved();
      navigated();
    });
  }

  /** The session of the present entry or of its link, if there is one. */
  async restore() {
    this.#key = history.state?.key ?? newKey();
    try {
      return this.#takeUnsaved() ?? history.state?.session ?? (await sessionIn(location.hash));
    } catch {
      notify("This link could not be read. It may have been cut short.");
      return undefined;
    }
  }

  /** Saves the session once typing pauses. */
  changed() {
    // A new entry must know its key before the page can be left.
    if (!history.state) history.replaceState({ key: this.#key }, "");
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.save(), SAVE_MS);
  }

  /** Saves the session now. Gives its link, or `undefined` if it is too large for one. */
  async save() {
    const state = this.saveState();
    const generation = this.#generation;
    const fragment = await fragmentOf(state.session);
    const address = new URL(fragment ?? "", location.href).href;
    if (generation === this.#generation) history.replaceState(state, "", address);
    return fragment && address;
  }

  /** Saves the session in the history's entry, and leaves the address as it is. Gives the entry's state. */
  saveState() {
    this.#cancelSave();
    const state = { key: this.#key, session: this.#read() };
    history.replaceState(state, "");
    return state;
  }

  /** Saves the session for Back to return to, and starts a new entry. */
  push() {
    this.saveState();
    this.#key = newKey();
    history.pushState(null, "");
  }

  #cancelSave() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#generation++;
  }

  /** An entry cannot be changed once it is left, so changes that are not yet saved go to storage. */
  #storeUnsaved() {
    try {
      if (this.#timer) sessionStorage.setItem(this.#key, JSON.stringify(this.#read()));
    } catch {
      // Storage is full or turned off. The entry has all but the last keystrokes.
    }
    this.#cancelSave();
  }

  #takeUnsaved() {
    try {
      const json = sessionStorage.getItem(this.#key);
      sessionStorage.removeItem(this.#key);
      return JSON.parse(json);
    } catch {
      return undefined;
    }
  }
}
