import type { KdlError } from "../../diagnostics/error.js";
import { visible } from "../../diagnostics/visible.js";

/** The first mistake of a text, in the form from which Prettier draws a code frame. */
export function syntaxErrorOf(error: KdlError, source: string): Error {
  const first = error.diagnostics.find(({ severity }) => severity === "error");
  const [label] = first?.labels ?? [];
  if (!first || !label) return error;
  const start = placeOf(source, label.start);
  const lines = [
    `${first.message} (${start.line}:${start.column})`,
    ...(first.help?.split("\n") ?? []),
  ];
  const syntaxError = new SyntaxError(lines.map(visible).join("\n"), { cause: error });
  return Object.assign(syntaxError, { loc: { start, end: placeOf(source, label.end) } });
}

/** Counts lines as Prettier's code frames do, which know fewer line endings than KDL. */
function placeOf(source: string, offset: number): { line: number; column: number } {
  const lines = source.slice(0, offset).split(/[\n\u2028\u2029]/);
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}
