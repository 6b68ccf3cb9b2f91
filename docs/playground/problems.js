// The list of problems: miette's report of each, with a way to its place and its fixes.
import { render } from "kdl-wasm";
import { quickFixes } from "kdl-wasm/language";
import { byId, element } from "./dom.js";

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

function itemOf({ diagnostic, text, editor, show }, width) {
  const [place] = diagnostic.labels;
  const go = () => {
    show();
    editor.reveal(place ?? { start: 0, end: 0 });
  };
  const fixes = quickFixes(text, diagnostic).map(({ title, edits: [edit] }) => {
    const onclick = () => {
      // The list follows the text after a pause. Until then, its offsets are of an older text.
      if (editor.text !== text) return;
      show();
      editor.view.dispatch({ changes: { from: edit.start, to: edit.end, insert: edit.text } });
      editor.reveal({ start: edit.start, end: edit.start + edit.text.length });
    };
    return element("button", { onclick }, title.replace(/`([^`]+)`/g, "$1"));
  });
  const report = reportOf(diagnostic, byId("diagnostics"), { source: text, width });
  report.addEventListener("click", () => {
    // A click that ends a drag is for copying the report.
    const { isCollapsed, anchorNode } = getSelection();
    if (isCollapsed || !report.contains(anchorNode)) go();
  });
  const where = `Go to line ${diagnostic.line}${diagnostic.filename ? " of the schema" : ""}`;
  const link = place ? [element("button", { className: "place", onclick: go }, where)] : [];
  return element(
    "li",
    { className: diagnostic.severity },
    report,
    element("div", { className: "actions" }, ...link, ...fixes),
  );
}

/**
 * Lists problems. Each has a `diagnostic`, the `text` and the `editor` that it is of, and a
 * function to `show` that editor.
 */
export function showProblems(problems, most = FIRST_SHOWN) {
  const pane = byId("diagnostics");
  if (problems.length === 0) {
    pane.replaceChildren(element("p", { className: "note" }, "No problems."));
    return;
  }
  const width = columnsIn(pane);
  const items = problems.slice(0, most).map((problem) => itemOf(problem, width));
  pane.replaceChildren(element("ol", {}, ...items));
  if (problems.length <= most) return;
  const onclick = () => {
    showProblems(problems, Infinity);
    pane.querySelectorAll("li")[most].querySelector("button")?.focus();
  };
  const more = element("button", { onclick }, `Show ${problems.length - most} more`);
  pane.append(element("p", { className: "note" }, more));
}
