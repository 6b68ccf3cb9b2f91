// Hover, and the prose of every tooltip.
import type { EditorState, Extension } from "@codemirror/state";
import { EditorView, type Tooltip } from "@codemirror/view";
import { hover } from "../../language/index.js";
import { settings, textOf } from "./state.js";

/** The tooltip with what the schema says at a position. */
export function hoverAt(state: EditorState, position: number): Tooltip | null {
  const found = hover(textOf(state), position, state.facet(settings));
  if (!found) return null;
  return {
    pos: found.start,
    end: found.end,
    create() {
      const dom = paragraphsOf(found.text);
      dom.classList.add("cm-kdl-hover");
      if (found.url) {
        const link = {
          href: found.url,
          target: "_blank",
          rel: "noreferrer",
          textContent: "Manual",
        };
        dom
          .appendChild(document.createElement("p"))
          .append(Object.assign(document.createElement("a"), link));
      }
      return { dom };
    },
  };
}

/** An element for prose in which blank lines separate paragraphs and backticks mark code. Nothing else is markup. */
export function paragraphsOf(prose: string): HTMLElement {
  const dom = document.createElement("div");
  dom.className = "cm-kdl-prose";
  for (const paragraph of prose.split("\n\n")) {
    const pieces = paragraph.split(/`([^`\n]+)`/).map((piece, index) => {
      if (index % 2 === 0) return piece;
      return Object.assign(document.createElement("code"), { textContent: piece });
    });
    dom.appendChild(document.createElement("p")).append(...pieces);
  }
  return dom;
}

const LIST_WITH_HELP = ".cm-tooltip-autocomplete:has(.cm-kdl-prose)";
const NARROW_HELP = ".cm-completionInfo-right-narrow:has(.cm-kdl-prose)";

/** The styles of {@link paragraphsOf}. Colours are left to the editor's theme. */
export const tooltipTheme: Extension = EditorView.baseTheme({
  ".cm-kdl-prose": { maxWidth: "min(36em, 85vw)", overflowWrap: "anywhere" },
  ".cm-kdl-prose p": { margin: "0" },
  ".cm-kdl-prose p + p": { marginTop: "0.4em" },
  ".cm-kdl-prose code": { padding: "0 0.2em", borderRadius: "3px", background: "#8882" },
  ".cm-kdl-hover": { padding: "4px 8px" },
  // With no room beside the list, CodeMirror's inline style would lay the help over the choices.
  [NARROW_HELP]: { top: "100% !important", bottom: "auto !important" },
  [`.cm-tooltip-above ${NARROW_HELP}`]: { top: "auto !important", bottom: "100% !important" },
  // On a phone the help is a part of the list's box, which CodeMirror keeps on the screen.
  "@media (max-width: 600px)": {
    [LIST_WITH_HELP]: { display: "flex", flexDirection: "column" },
    [`${LIST_WITH_HELP}.cm-tooltip-above`]: { flexDirection: "column-reverse" },
    [`${LIST_WITH_HELP} > ul`]: { minHeight: "3.5em" },
    [`${LIST_WITH_HELP} > .cm-completionInfo`]: {
      position: "static",
      width: "0",
      minWidth: "100%",
      maxHeight: "6em",
      overflowY: "auto",
    },
  },
});
