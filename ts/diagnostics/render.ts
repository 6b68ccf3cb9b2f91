import { fail } from "./error.js";
import { paintHtml, paintTerminal } from "./paint.js";
import { type DrawOptions, drawOptionsOf, type RenderOptions } from "./render-options.js";
import { plainReport, type Report, reportsOf } from "./reports.js";
import { drawReport } from "./request.js";
import { summaryOf } from "./summary.js";
import { printableJson, visible } from "./visible.js";

/**
 * Draws a report with miette, without a final line ending. `problem` is a `KdlError`, a diagnostic,
 * an error that carries or wraps one, anything else that was thrown, or an array of those.
 */
export function render(problem: unknown, options: RenderOptions = {}): string {
  const { format, theme, characters } = options;
  checkChoice("format", format, ["graphical", "narrated", "json", "html"]);
  if (typeof theme !== "object") checkChoice("theme", theme, ["ansi", "rgb"]);
  const base = typeof characters === "object" ? characters?.base : characters;
  checkChoice("characters", base, ["unicode", "ascii", "emoji"]);

  const reports = reportsOf(problem, options);
  if (format === "json") return printableJson(reports.map(plainReport));
  const drawOptions = drawOptionsOf(options);
  const last = reports.at(-1);
  const drawing = reports
    .map((report) => drawOrList(report, drawOptions, report === last ? options.footer : undefined))
    .join("\n\n");
  return format === "html" ? paintHtml(drawing) : paintTerminal(drawing, theme);
}

/** Falls back to plain lines, since the problem to report may be that WebAssembly cannot run. */
function drawOrList(report: Report, drawOptions: DrawOptions, footer: string | undefined): string {
  try {
    return drawReport(report, drawOptions, footer);
  } catch {
    const lines = [report, ...report.causes, ...report.related].map(summaryOf);
    if (report.help) lines.push(`help: ${visible(report.help)}`);
    return lines.join("\n");
  }
}

/** A misspelt `"html"` must not give text that is not escaped. */
function checkChoice(name: string, value: string | undefined, choices: string[]): void {
  if (value === undefined || choices.includes(value)) return;
  const expected = choices.map((choice) => `"${choice}"`).join(" or ");
  fail("kdl::invalid-option", `The option \`${name}\` must be ${expected}, not "${String(value)}"`);
}
