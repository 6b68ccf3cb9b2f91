// The list of problems: miette's report of each, with a way to its place and its fixes.
import { render } from "kdl-wasm";
import { quickFixes } from "kdl-wasm/language";
import { byId, element, notify } from "./dom.js";

/** Drawing more at once would hold up typing. A button shows the rest. */
const FIRST_SHOWN = 20;

/** The columns of a report that fit in an element. */
function columnsIn(parent) {
  const probe = element("pre", { className: "kdl-report" }, element("span", {}, "0".repeat(10)));
  parent.append(probe);
  const { paddingLeft, paddingRight } = getComputedStyle(probe);
  const room = probe.clientWidth - parseFloat(paddingLeft) - parseFloat(paddingRight);
  const columns = Math.floor((10 * room) / probe.firstChild.getBoundingClientRect().width);
  probe.remove();
  return columns;
}

/** The report of an error or a diagnostic, drawn to fit in `parent`. */
export function reportOf(problem, parent, { source, width = columnsIn(parent) } = {}) {
  const template = document.createElement("template");
  // `render` escapes every piece of the user's text.
  template.innerHTML = render(problem, { format: "html", source, width });
  return template.content.firstChild;
}

/** The diagnostics of an error that the library threw. Any other error is thrown on. */
export function diagnosticsOf(error) {
  if (!error?.diagnostics) throw error;
  return error.diagnostics;
}

function itemOf({ diagnostic, text, editor, show }, width, flush) {
  const [place] = diagnostic.labels;
  const goToPlace = () => {
    show();
    editor.reveal(place ?? { start: 0, end: 0 });
  };
  const fixes = quickFixes(text, diagnostic).map(({ title, edits }) => {
    const onclick = () => {
      // The list follows the text after a pause. Until then, its offsets are of an older text.
      if (editor.text !== text) {
        flush();
        return notify("The text had changed, so the problems are updated. Choose the fix again.");
      }
      show();
      const changes = edits.map(({ start, end, text: insert }) => ({
        from: start,
        to: end,
        insert,
      }));
      const [edit] = edits;
      editor.view.dispatch({ changes, userEvent: "fix" });
      editor.reveal({ start: edit.start, end: edit.start + edit.text.length });
    };
    return element("button", { onclick }, title.replace(/`([^`]+)`/g, "$1"));
  });
  const report = reportOf(diagnostic, byId("diagnostics"), { source: text, width });
  report.addEventListener("click", () => {
    // A click that ends a drag is for copying the report.
    const { isCollapsed, anchorNode } = getSelection();
    if (isCollapsed || !report.contains(anchorNode)) goToPlace();
  });
  const where = `Go to line ${diagnostic.line}${diagnostic.filename ? " of the schema" : ""}`;
  const link = place ? [element("button", { className: "place", onclick: goToPlace }, where)] : [];
  return element(
    "li",
    { className: diagnostic.severity },
    report,
    element("div", { className: "actions" }, ...link, ...fixes),
  );
}

/** The list of problems. It keeps its scroll position, its length and the focus when it is redrawn. */
export class Problems {
  #pane = byId("diagnostics");
  #flush;
  #showsAll = false;

  /** `flush` brings the list up to date with what has just been typed. */
  constructor(flush) {
    this.#flush = flush;
  }

  /** Starts afresh, when a different text replaces the one that is listed. */
  reset() {
    this.#showsAll = false;
    this.#pane.scrollTop = 0;
  }

  /**
   * Lists problems. Each has a `diagnostic`, the `text` and the `editor` that it is of, and a
   * function to `show` that editor. Each of `notes` is the content of a warning above them.
   */
  show(problems, notes) {
    const pane = this.#pane;
    const buttons = () => [...pane.querySelectorAll("button")];
    const focused = buttons().indexOf(document.activeElement);
    const { scrollTop } = pane;
    const note = (...content) => element("div", { className: "note" }, ...content);

    const width = columnsIn(pane);
    const shown = this.#showsAll ? problems : problems.slice(0, FIRST_SHOWN);
    pane.replaceChildren(
      ...notes.map((content) => element("div", { className: "note warning" }, ...content)),
      element("ol", {}, ...shown.map((problem) => itemOf(problem, width, this.#flush))),
    );
    if (problems.length + notes.length === 0) pane.replaceChildren(note("No problems."));
    if (shown.length < problems.length) {
      const onclick = () => {
        this.#showsAll = true;
        this.show(problems, notes);
        pane.querySelectorAll("li")[shown.length].querySelector("button")?.focus();
      };
      pane.append(
        note(element("button", { onclick }, `Show ${problems.length - shown.length} more`)),
      );
    }
    pane.scrollTop = scrollTop;
    if (focused >= 0) (buttons()[focused] ?? buttons().at(-1))?.focus({ preventScroll: true });
  }
}
