import { paintHtml, paintTerminal } from "./paint.js";
import { type Look, lookOf, type RenderOptions } from "./render-options.js";
import { plainReport, type Report, reportsOf } from "./reports.js";
import { drawReport } from "./request.js";
import { summaryOf } from "./summary.js";
import { printableJson, visible } from "./visible.js";

/**
 * Draws a report with miette, without a final line ending. `problem` is a `KdlError`, a diagnostic,
 * an error that carries or wraps one, anything else that was thrown, or an array of those.
 */
export function render(problem: unknown, options: RenderOptions = {}): string {
  const reports = reportsOf(problem, options);
  if (options.format === "json") return printableJson(reports.map(plainReport));
  const look = lookOf(options);
  const last = reports.at(-1);
  const drawing = reports
    .map((report) => drawOrList(report, look, report === last ? options.footer : undefined))
    .join("\n\n");
  return options.format === "html" ? paintHtml(drawing) : paintTerminal(drawing, options.theme);
}

/** The problem being reported may be that WebAssembly cannot run, and it must still be told. */
function drawOrList(report: Report, look: Look, footer: string | undefined): string {
  try {
    return drawReport(report, look, footer);
  } catch {
    const lines = [report, ...report.causes, ...report.related].map(summaryOf);
    if (report.help) lines.push(`help: ${visible(report.help)}`);
    return lines.join("\n");
  }
}
