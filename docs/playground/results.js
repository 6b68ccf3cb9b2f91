// The formatted text, the other version and the data. Only the one in sight is worked out.
import { convert, format, read } from "kdl-wasm";
import { kdl } from "kdl-wasm/codemirror";
import { byId, copy, element, setText, tabs } from "./dom.js";
import { viewerIn } from "./editors.js";
import { literal, literalLanguage } from "./literal.js";
import { reportOf } from "./problems.js";

const otherThan = (version) => (version === 1 ? 2 : 1);

/** How each result is made from a valid text, and the KDL version that it is in, if any. */
const RESULTS = {
  formatted: ({ text, version }, layout) => [format(text, { version, ...layout }), version],
  converted: ({ text, version }) => {
    const to = otherThan(version);
    return [convert(text, { version, to }), to];
  },
  data: ({ text, version }) => [literal(read(text, { version }))],
};

/** The results' part of the page. */
export class Results {
  #panels = {};
  #shown = "formatted";
  /** The last valid text and its version, whose results stay through a passing error. */
  #valid;
  #layout;

  constructor() {
    for (const id of Object.keys(RESULTS)) {
      const failure = element("div", { className: "failure", hidden: true });
      byId(id).append(failure);
      this.#panels[id] = { viewer: viewerIn(byId(id), `Result: ${id}`), failure };
    }
    tabs("result-tabs", (id) => {
      this.#shown = id;
      this.#draw();
    });
    byId("copy").addEventListener("click", () => {
      const { viewer } = this.#panels[this.#shown];
      copy(viewer.text, "The result is copied.", "Select the result, and copy it by hand.");
    });
  }

  /** Drops the last valid text, when another takes its place whole. */
  forget() {
    this.#valid = undefined;
  }

  /** Shows the results of `valid`, or marks those shown as old if it is `undefined`. */
  show(valid, layout) {
    this.#valid = valid ?? this.#valid;
    this.#layout = layout;
    byId("stale").hidden = valid !== undefined;
    setText("stale", this.#valid ? "From the last valid text" : "Shown once the text is valid");
    if (valid) setText("converted-tab", `As KDL ${otherThan(valid.version)}`);
    this.#draw();
  }

  #draw() {
    const { viewer, failure } = this.#panels[this.#shown];
    failure.hidden = true;
    try {
      const [text, version] = this.#valid ? RESULTS[this.#shown](this.#valid, this.#layout) : [""];
      viewer.configure([version], () => (version ? kdl({ version }).language : literalLanguage));
      viewer.update(text);
    } catch (error) {
      failure.hidden = false;
      failure.replaceChildren(reportOf(error, failure));
    }
    byId("copy").disabled = !this.#valid || !failure.hidden;
  }
}
