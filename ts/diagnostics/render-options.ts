import type { Span } from "./diagnostic.js";

/** A part of a report that has a style of its own. In HTML its class is `kdl-` and its name. */
export type ThemePart =
  | "error"
  | "warning"
  | "advice"
  | "help"
  | "link"
  | "lineNumber"
  | "label1"
  | "label2"
  | "label3"
  | "node"
  | "key"
  | "type"
  | "string"
  | "number"
  | "keyword"
  | "comment";

/** Terminal styles as SGR parameters, such as `"1;31"` for bold red, or `""` for none. */
export type Theme = { [Part in ThemePart]?: string | undefined };

/** Replacements for the characters that a report is drawn with. */
export interface ReportCharacters {
  /** The set that gives the rest. `"unicode"` when absent. */
  base?: "unicode" | "ascii" | "emoji" | undefined;
  /** `─` */
  horizontal?: string | undefined;
  /** `│` */
  vertical?: string | undefined;
  /** `·`, beside the lines that hold labels. */
  verticalBreak?: string | undefined;
  /** `▲`, under an empty span. */
  upArrow?: string | undefined;
  /** `▶` */
  rightArrow?: string | undefined;
  /** `╭` */
  topLeft?: string | undefined;
  /** `╰` */
  bottomLeft?: string | undefined;
  /** `├` */
  leftCross?: string | undefined;
  /** `┤` */
  rightCross?: string | undefined;
  /** `┬`, where a label's text hangs from its underline. */
  underbar?: string | undefined;
  /** `─`, under a span. */
  underline?: string | undefined;
  /** `×` */
  error?: string | undefined;
  /** `⚠` */
  warning?: string | undefined;
  /** `☞` */
  advice?: string | undefined;
}

/** Gives the text of a file that a diagnostic names, or `undefined` if it is not known. */
export type SourceLookup = (filename: string | undefined) => string | Uint8Array | undefined;

/** A span to colour. A `kind` that is not a part of a theme is left plain. */
export interface Highlight extends Span {
  kind: ThemePart | (string & {});
}

/** Gives the spans of a text to colour, or `undefined` to have it coloured as by default. */
export type Highlighter = (
  source: string,
  filename: string | undefined,
) => Iterable<Highlight> | undefined;

/** How `render` draws. */
export interface RenderOptions {
  /** `"graphical"` when absent. `"narrated"` is for screen readers. */
  format?: "graphical" | "narrated" | "json" | "html" | undefined;
  /** The text for diagnostics that do not bring their own. */
  source?: string | Uint8Array | SourceLookup | undefined;
  /** The name for diagnostics that do not bring their own. */
  filename?: string | undefined;
  /** Whether to use terminal colours, or classes in HTML. On by default only in HTML. */
  color?: boolean | undefined;
  /** The terminal colours: the 16 standard ones (the default), true colour, or changes to the first. */
  theme?: "ansi" | "rgb" | Theme | undefined;
  /** What lines and icons are drawn with. `"unicode"` when absent. */
  characters?: "unicode" | "ascii" | "emoji" | ReportCharacters | undefined;
  /** The columns to fit, from 20 to 1,000. 100 when absent. */
  width?: number | undefined;
  /** The lines shown before and after each label, up to 100. 1 when absent. */
  contextLines?: number | undefined;
  /** The distance between tab stops, from 1 to 16. 4 when absent. */
  tabWidth?: number | undefined;
  /** Whether messages and help are wrapped to `width`. On by default. */
  wrap?: boolean | undefined;
  /** Whether a word longer than a line is broken. Off by default, so that paths can be copied. */
  breakWords?: boolean | undefined;
  /** Whether a URL is a link, rather than written out. On by default only in HTML. */
  links?: boolean | undefined;
  /** Whether chains of causes are shown. On by default. */
  causes?: boolean | undefined;
  /**
   * Whether snippets are coloured as KDL, or a function that colours another language. By default they
   * are, unless the file has another extension.
   */
  highlight?: boolean | Highlighter | undefined;
  /** Text to put after the last diagnostic. */
  footer?: string | undefined;
}

/** The options that drawing needs, with defaults applied and numbers in range. */
export type DrawOptions = ReturnType<typeof drawOptionsOf>;

/** Applies the defaults to `options`, and clamps its numbers. */
export function drawOptionsOf(options: RenderOptions) {
  const { characters = {}, format } = options;
  const narrated = format === "narrated";
  return {
    narrated,
    color: !narrated && (options.color ?? format === "html"),
    characters: typeof characters === "string" ? { base: characters } : characters,
    width: clamp(options.width, 20, 1000) ?? 100,
    contextLines: clamp(options.contextLines, 0, 100) ?? 1,
    tabWidth: clamp(options.tabWidth, 1, 16) ?? 4,
    wrap: options.wrap ?? true,
    breakWords: options.breakWords ?? false,
    links: options.links ?? format === "html",
    highlight: options.highlight,
  };
}

function clamp(value: number | undefined, least: number, most: number): number | undefined {
  if (value === undefined || Number.isNaN(value)) return undefined;
  return Math.max(least, Math.min(Math.trunc(value), most));
}
