import { paintHtml, paintTerminal } from "./paint.js";
import { type DrawOptions, drawOptionsOf, type RenderOptions } from "./render-options.js";
import { plainReport, type Report, reportsOf } from "./reports.js";
import { drawReport } from "./request.js";
import { summaryOf } from "./summary.js";
import { printableJson, visible } from "./visible.js";

/** `render` without the checks of its options. It never throws a `KdlError`, so `KdlError` can use it. */
export function compose(problem: unknown, options: RenderOptions): string {
  const reports = reportsOf(problem, options);
  if (options.format === "json") return printableJson(reports.map(plainReport));
  const drawOptions = drawOptionsOf(options);
  const last = reports.at(-1);
  const drawing = reports
    .map((report) => drawOrList(report, drawOptions, report === last ? options.footer : undefined))
    .join("\n\n");
  return options.format === "html" ? paintHtml(drawing) : paintTerminal(drawing, options.theme);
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
