/* oxlint-disable no-control-regex -- escape codes are this module's subject */
import type { RenderOptions, ThemePart } from "./render-options.js";

/**
 * For each part: the SGR code, or "mark", that is its placeholder in miette's output (those below 100 are set in
 * `crate/binding/src/report.rs`), then its style in the `ansi` theme and in the `rgb` theme.
 */
const PARTS: Record<ThemePart, readonly [mark: number, ansi: string, rgb: string]> = {
  error: [31, "31", "38;2;240;70;70"],
  help: [32, "36", "38;2;70;160;190"],
  warning: [33, "33", "38;2;215;150;30"],
  link: [34, "1;4;36", "1;4;38;2;80;145;245"],
  advice: [36, "36", "38;2;70;160;190"],
  lineNumber: [37, "2", "2"],
  label1: [91, "1;35", "38;2;215;85;220"],
  label2: [92, "1;33", "38;2;25;170;180"],
  label3: [93, "1;32", "38;2;85;175;70"],
  node: [100, "1;34", "1;38;2;85;140;230"],
  key: [101, "36", "38;2;45;160;165"],
  type: [102, "3;33", "3;38;2;190;140;50"],
  string: [103, "32", "38;2;95;165;85"],
  number: [104, "33", "38;2;210;125;60"],
  keyword: [105, "35", "38;2;175;110;215"],
  comment: [106, "2", "38;2;130;135;145"],
};

/** Styles for the HTML that `render` gives, legible on light and on dark pages. */
export const reportCss: string = `.kdl-report { overflow-x: auto; line-height: 1.2; }
.kdl-error { color: light-dark(#c01c28, #ff7b72); }
.kdl-warning, .kdl-type, .kdl-label2 { color: light-dark(#8a5a00, #e3b341); }
.kdl-advice, .kdl-help, .kdl-key { color: light-dark(#0b6e7a, #56d4dd); }
.kdl-link, .kdl-node { color: light-dark(#1a56c4, #79c0ff); }
.kdl-label1, .kdl-keyword { color: light-dark(#9c27b0, #e2a8ff); }
.kdl-label3, .kdl-string { color: light-dark(#1a7332, #7ee787); }
.kdl-number { color: light-dark(#a8440a, #ffa657); }
.kdl-lineNumber, .kdl-comment { color: light-dark(#62676e, #9aa1aa); }
`;

const MARK = /\x1b\[(\d+)m/g;
const MARK_OR_LINK = /\x1b\[(\d+)m|\x1b]8;;([^\x1b]*)\x1b\\|[^\x1b]+/g;

/** The mark that starts `part`, or with no part the reset code. miette counts it as zero columns. */
export function markOf(part: ThemePart | undefined): string {
  return `\x1b[${part ? PARTS[part][0] : 0}m`;
}

/** Whether a theme has a part of this name. */
export function isThemePart(name: string): name is ThemePart {
  return Object.hasOwn(PARTS, name);
}

function partsByMark(): Map<string, ThemePart> {
  return new Map(Object.entries(PARTS).map(([part, [mark]]) => [String(mark), part as ThemePart]));
}

/** Swaps the marks in a drawing for a theme's styles. */
export function paintTerminal(drawing: string, theme: RenderOptions["theme"]): string {
  const parts = partsByMark();
  return drawing.replace(MARK, (reset, mark: string) => {
    const part = parts.get(mark);
    if (!part) return reset;
    const own = typeof theme === "object" ? theme[part] : undefined;
    const style = own?.replace(/[^\d;:]/g, "") ?? PARTS[part][theme === "rgb" ? 2 : 1];
    return style && `\x1b[${style}m`;
  });
}

/** Turns a drawing into a `<pre>` element, with its marks as classes and its text escaped. */
export function paintHtml(drawing: string): string {
  const parts = partsByMark();
  let part: ThemePart | undefined;
  let linked = false;
  const body = drawing.replace(MARK_OR_LINK, (text, mark?: string, url?: string) => {
    if (mark !== undefined) {
      part = parts.get(mark);
      return "";
    }
    if (url !== undefined) {
      const close = linked ? "</a>" : "";
      linked = isWebAddress(url);
      return linked ? `${close}<a href="${escapeHtml(url)}">` : close;
    }
    return part ? `<span class="kdl-${part}">${escapeHtml(text)}</span>` : escapeHtml(text);
  });
  return `<pre class="kdl-report">${body}</pre>`;
}

/** Only these are linked, since other schemes, such as `javascript:`, can run code. */
function isWebAddress(url: string): boolean {
  return /^(?:https?:\/\/|\.{0,2}\/|#)/i.test(url);
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
