import { dirname, relative, resolve } from "node:path";
import { visible, visibleLines } from "../diagnostics/visible.js";
import type { Diagnostic } from "../index.js";
import { ancestorsOf, isRepository, withSlashes } from "../node/paths.js";
import { STDIN } from "./inputs.js";

/** A diagnostic as the workflow command with which GitHub Actions annotates a line. */
export function annotationOf(diagnostic: Diagnostic): string {
  const { severity, filename = "", line, column, code, message, help } = diagnostic;
  const level = severity === "advice" ? "notice" : severity;
  const fields = { file: pathFromRoot(filename), line, col: column, title: code };
  const properties = Object.entries(fields)
    .map(([key, value]) => `${key}=${visible(String(value)).replace(/[%:,]/g, encodeURIComponent)}`)
    .join(",");
  const words = visibleLines(help ? `${message}\nhelp: ${help}` : message);
  return `::${level} ${properties}::${words.replace(/[%\n]/g, encodeURIComponent)}\n`;
}

/** GitHub finds a file by its path from the top of the repository. */
function pathFromRoot(name: string): string {
  if (name === "" || name === STDIN) return name;
  const path = resolve(name);
  const root = ancestorsOf(dirname(path)).findLast(isRepository) ?? process.env.GITHUB_WORKSPACE;
  return withSlashes(relative(root ?? ".", path));
}
