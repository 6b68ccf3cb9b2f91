/* oxlint-disable no-control-regex -- users' text holds no controls here, so they can be markers */
import { draw } from "../wasm/binding.js";
import { fitLabels, isMultiLine, MAX_LABELS, separateLabels } from "./labels.js";
import type { DrawOptions } from "./render-options.js";
import type { Report } from "./reports.js";
import { snippetOf } from "./snippet.js";
import type { SourceText } from "./source-text.js";
import { withLocation } from "./summary.js";
import { visible, visibleLines } from "./visible.js";

/** A placeholder for a line of a cause that is drawn separately, since miette would wrap its snippet. */
const INSET = "\x01";
/** Encloses a label's true columns in the narrated form, where miette counts those of the snippet. */
const COLUMNS = "\x02";
/** A placeholder file name. Without a name, miette omits the line and column of a one-line snippet. */
const UNNAMED = "\x03";
/** Forbids a line break, and has no width. */
const JOINER = "\u2060";

const NARRATED_LABEL =
  /(at|starting at|ending at)( line \d+), columns? \d+(?: to \d+)?: \x02(\d+) (\d+)\x02(.?)/g;

/** In the order in which `crate/binding/src/report.rs` reads them. */
const CHARACTERS = [
  "horizontal",
  "vertical",
  "verticalBreak",
  "upArrow",
  "rightArrow",
  "topLeft",
  "bottomLeft",
  "leftCross",
  "rightCross",
  "underbar",
  "underline",
  "error",
  "warning",
  "advice",
] as const;

/** Has miette draw a report. Colours are the marks that `paint.ts` knows. */
export function drawReport(report: Report, options: DrawOptions, footer?: string): string {
  return new ReportRequest(options).draw(report, footer);
}

/** Writes the numbers and strings that `crate/binding/src/report/request.rs` reads. */
class ReportRequest {
  readonly #options: DrawOptions;
  readonly #words: number[] = [];
  readonly #insets: string[] = [];
  #text = "";
  #colorLabels = true;

  constructor(options: DrawOptions) {
    this.#options = options;
  }

  draw(report: Report, footer = ""): string {
    const options = this.#options;
    this.#numbers(options.narrated, options.contextLines);
    this.#strings(this.#prose(footer));
    this.#report(report);
    this.#numbers(["ascii", "emoji"].indexOf(options.characters.base ?? "") + 1);
    this.#strings(...CHARACTERS.map((name) => visible(options.characters[name] ?? "")));
    this.#numbers(options.color, options.color && this.#colorLabels);
    this.#numbers(options.width, options.tabWidth, options.wrap, options.breakWords, options.links);

    let inset = 0;
    return draw(Uint32Array.from(this.#words), this.#text)
      .replace(/\u2060|\x03:/g, "")
      .replace(NARRATED_LABEL, narrateLabel)
      .replace(/\x01/g, () => this.#insets[inset++]!)
      .split("\n")
      .map((line) => line.trimEnd())
      .join("\n")
      .trimEnd();
  }

  #numbers(...values: (number | boolean)[]): void {
    for (const value of values) this.#words.push(Number(value));
  }

  #strings(...values: string[]): void {
    for (const value of values) this.#text += `${value}\0`;
  }

  /** Escapes text, and adds joiners so that miette wraps it at spaces only, and never inside a short quotation of code. */
  #prose(text: string): string {
    const safe = visibleLines(text);
    if (this.#options.narrated) return safe;
    return safe
      .replace(/`[^`\n]*`/g, (code) =>
        code.length > this.#options.width / 2 ? code : code.replaceAll(" ", ` ${JOINER}`),
      )
      .replace(/[!-~](?=[!-/:-@[-`{-~])|[!-/:-@[-`{-~](?=[!-~])/g, `$&${JOINER}`);
  }

  #report(report: Report): void {
    const { links, narrated } = this.#options;
    const url = visible(report.url ?? "");
    // miette writes a URL out only after a code.
    const urlAsCode = !report.code && !links && !narrated;
    this.#strings(this.#prose(headline(report)), urlAsCode ? url : visible(report.code ?? ""));
    this.#strings(this.#prose(report.help ?? ""), urlAsCode ? "" : url);
    this.#numbers(["error", "warning", "advice"].indexOf(report.severity));
    if (report.source && report.labels.length > 0) this.#snippet(report, report.source);
    else {
      this.#strings("", "");
      this.#numbers(0);
    }
    for (const cause of report.causes) this.#strings(this.#cause(cause) || " ");
    this.#strings("");
    this.#numbers(report.related.length);
    for (const related of report.related) this.#report(related);
  }

  #snippet(report: Report, source: SourceText): void {
    const options = this.#options;
    const labels = fitLabels(source, report.labels, options.contextLines);
    if (!options.narrated) separateLabels(source, labels);
    // miette counts escape codes as columns where the margin holds more than one label.
    if (labels.filter((label) => isMultiLine(source, label)).length > 1) this.#colorLabels = false;
    const coloring = source.coloring(options, report.filename);
    const { text, lines, offsets } = snippetOf(source, labels, options, coloring);

    this.#strings(visible(report.filename ?? "") || (options.narrated ? "" : UNNAMED), text);
    for (const line of lines) this.#numbers(line + (report.firstLine ?? 1) - 1);
    this.#numbers(labels.length);
    for (const { start, end, text: words, primary } of labels) {
      const column = primary ? report.column! : source.placeOf(start).column;
      const lastColumn = source.placeOf(end).column - 1;
      const columns = options.narrated ? `${COLUMNS}${column} ${lastColumn}${COLUMNS}` : "";
      this.#numbers(
        offsets.get(start)!,
        offsets.get(end)!,
        options.narrated ? 0 : column - 1,
        primary,
      );
      this.#strings(columns + visibleLines(words));
    }
  }

  #cause(cause: Report): string {
    const quotes = cause.source && cause.labels.length > 0;
    if (!quotes && !cause.help && !cause.url && cause.related.length === 0) {
      return this.#prose(headline(cause));
    }
    const drawing = drawReport(cause, {
      ...this.#options,
      width: Math.max(this.#options.width - 6, 20),
    });
    const lines = drawing.split("\n");
    for (const line of lines) this.#insets.push(line);
    return lines.map(() => INSET).join("\n");
  }
}

/** The message, with whatever the snippet cannot show. */
function headline(report: Report): string {
  const { source, labels, message } = report;
  if (!source || labels.length === 0) return withLocation(report, message);
  const hidden = labels.length - MAX_LABELS;
  return hidden > 0 ? `${message}\n(${hidden} more labels are not shown)` : message;
}

function narrateLabel(_: string, ...[kind, line, from, to, next]: string[]): string {
  let columns = `column ${kind === "ending at" ? to : from}`;
  if (kind === "at" && Number(to) > Number(from)) columns = `columns ${from} to ${to}`;
  return `${kind}${line}, ${columns}${next ? `: ${next}` : ""}`;
}
