import { paintHtml, paintTerminal } from "./paint.js";
import { type Look, lookOf, type RenderOptions } from "./render-options.js";
import { plainReport, type Report, reportsOf } from "./reports.js";
import { drawReport } from "./request.js";
import { summaryOf } from "./summary.js";
import { printableJson, visible } from "./visible.js";

/** The work of `render`. It cannot throw a `KdlError`, so that `KdlError` can use it. */
export function compose(problem: unknown, options: RenderOptions): string {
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
