// The formatted text, the text in each version, and the data. Only the visible one is computed.
import { check, convert, format, read } from "kdl-wasm";
import { kdl } from "kdl-wasm/codemirror";
import { byId, copy, element, notify, setText, tabs } from "./dom.js";
import { viewerIn } from "./editors.js";
import { literal, literalLanguage } from "./literal.js";
import { reportOf } from "./problems.js";
import { roundingNote } from "./rounding.js";

function converted({ text, version }, to) {
  const result = convert(text, { version, to });
  if (result !== text) return { text: result, version: to };
  const validInBoth = check(text, { version: to === 1 ? 2 : 1 }).every(
    ({ severity }) => severity !== "error",
  );
  const note = `Nothing changes: the text is already KDL ${validInBoth ? "1 and 2" : to}.`;
  return { text, version: to, note };
}

/** How each tab's result is made from a valid text: its `text`, its KDL `version` if any, and a `note`. */
const RESULTS = {
  formatted: ({ text, version }, layout) => ({
    text: format(text, { version, ...layout }),
    version,
  }),
  kdl1: (source) => converted(source, 1),
  kdl2: (source) => converted(source, 2),
  data: ({ text, version }) => ({
    text: literal(read(text, { version })),
    note: roundingNote(text, version),
  }),
};

/** The results' part of the page. */
export class Results {
  #panels = {};
  #visible = "formatted";
  /** The last valid text and its version. Its results stay in view while a mistake is corrected. */
  #lastValid;
  #isStale = false;
  #layout;

  /** `flush` brings the results up to date with what has just been typed. */
  constructor(flush) {
    for (const id of Object.keys(RESULTS)) {
      const failure = element("div", { className: "failure", hidden: true });
      byId(id).append(failure);
      this.#panels[id] = { viewer: viewerIn(byId(id), `Result: ${id}`), failure };
      // A result can also be selected and copied by hand.
      byId(id).addEventListener("focusin", flush);
    }
    tabs("result-tabs", (id) => {
      this.#visible = id;
      this.#draw();
    });
    byId("copy").addEventListener("click", () => {
      flush();
      if (byId("copy").disabled) return notify("Nothing is copied: this text has no result.");
      const { viewer } = this.#panels[this.#visible];
      copy(viewer.text, "The result is copied.", "Select the result, and copy it by hand.");
    });
  }

  /** Drops the last valid text, when a different text replaces it. */
  reset() {
    this.#lastValid = undefined;
  }

  /** Shows the results of `valid`, or marks the present ones as stale if it is `undefined`. */
  show(valid, layout = this.#layout) {
    this.#lastValid = valid ?? this.#lastValid;
    this.#isStale = valid === undefined;
    this.#layout = layout;
    byId("stale").hidden = !this.#isStale;
    setText("stale", this.#lastValid ? "From the last valid text" : "Shown once the text is valid");
    this.#draw();
  }

  #draw() {
    const { viewer, failure } = this.#panels[this.#visible];
    let result = { text: "" };
    failure.hidden = true;
    try {
      if (this.#lastValid) result = RESULTS[this.#visible](this.#lastValid, this.#layout);
    } catch (error) {
      failure.hidden = false;
      failure.replaceChildren(reportOf(error, failure));
    }
    const { text, version, note = "" } = result;
    viewer.configure([version], () => (version ? kdl({ version }).language : literalLanguage));
    viewer.update(text);
    setText("result-note", note);
    byId("copy").disabled = this.#isStale || text === "";
    byId("layout").disabled = this.#visible !== "formatted";
  }
}
