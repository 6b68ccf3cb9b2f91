import { visible, visibleLines } from "../diagnostics/visible.js";
import type { Diagnostic } from "../index.js";

/** A diagnostic as the workflow command with which GitHub Actions annotates a line. */
export function annotationOf(diagnostic: Diagnostic): string {
  const { severity, filename = "", line, column, code, message, help } = diagnostic;
  const level = severity === "advice" ? "notice" : severity;
  const properties = Object.entries({ file: filename, line, col: column, title: code })
    .map(([key, value]) => `${key}=${visible(String(value)).replace(/[%:,]/g, percent)}`)
    .join(",");
  const words = visibleLines(help ? `${message}\nhelp: ${help}` : message);
  return `::${level} ${properties}::${words.replace(/[%\n]/g, percent)}\n`;
}

function percent(character: string): string {
  return encodeURIComponent(character);
}
