// Keeps a session, which is the two texts and the settings, through a reload, Back and Forward.
// Each entry of the browser's history holds its own, and its address holds a link to it.
import { notify } from "./dom.js";
import { fragmentOf, sessionIn } from "./link.js";

/** The pause after which a change is saved. Browsers limit how often a page may change its address. */
const SAVE_MS = 500;

const newKey = () => `kdl-playground:${crypto.getRandomValues(new Uint32Array(2)).join("-")}`;

/** Ties the page's session to the browser's history. */
export class Keeper {
  #read;
  /** Names this entry of the history in `sessionStorage`. */
  #key;
  /** Set while a change waits to be saved. */
  #timer;
  /** Counts saves and moves, so that a link which took long to make is put on no later entry. */
  #turn = 0;

  /** `read` gives the page's session, and `show` puts another in its place. */
  constructor(read, show) {
    this.#read = read;
    addEventListener("pagehide", () => this.#leave());
    const arrive = async () => {
      const session = await this.restore();
      if (session) show(session);
    };
    addEventListener("pageshow", ({ persisted }) => persisted && arrive());
    addEventListener("popstate", () => {
      this.#leave();
      arrive();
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
    const state = this.remember();
    const turn = this.#turn;
    const fragment = await fragmentOf(state.session);
    const address = new URL(fragment ?? "", location.href).href;
    if (turn === this.#turn) history.replaceState(state, "", address);
    return fragment && address;
  }

  /** Saves the session in the history's entry, and leaves the address as it is. Gives the entry's state. */
  remember() {
    this.#settle();
    const state = { key: this.#key, session: this.#read() };
    history.replaceState(state, "");
    return state;
  }

  /** Leaves the present session for Back to return to, and goes on in a new entry. */
  branch() {
    this.remember();
    this.#key = newKey();
    history.pushState(null, "");
  }

  #settle() {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#turn++;
  }

  /** By now it is too late to change the entry, so the last keys go to storage. */
  #leave() {
    try {
      if (this.#timer) sessionStorage.setItem(this.#key, JSON.stringify(this.#read()));
    } catch {
      // Storage is full or turned off. The entry has all but the last keys.
    }
    this.#settle();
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
