// `// prettier-ignore`, by way of the formatter's own `// kdl-fmt: ignore`.
import { format, type FormatOptions } from "../../text/format.js";
import { tokenize } from "../../text/tokenize.js";

const IGNORE = /^(?:\/\/\s*prettier-ignore\s*|\/\*\s*prettier-ignore\s*\*\/)$/;

/** As `format`, but a `prettier-ignore` comment protects the node that starts its line, or else the next. */
export function formatUnlessIgnored(source: string, options: FormatOptions): string {
  // This comes first in any case, so that an error has its place in the user's own text.
  const formatted = format(source, options);
  if (!source.includes("prettier-ignore")) return formatted;

  // The random part tells these temporary lines from the user's own.
  const directive = `// kdl-fmt: ignore ${Math.random().toString(36).slice(2)}-prettier\n`;
  const cuts = [0, ...ignoredLines(source, options)];
  const marked = cuts.map((start, index) => source.slice(start, cuts[index + 1])).join(directive);
  const temporaryLines = new RegExp(`(?<![ \\t])[ \\t]*${directive}`, "g");
  return format(marked, options).replace(temporaryLines, "");
}

/** Where each line with such a comment starts. A continued line or a `}` counts as its node's first line. */
function ignoredLines(source: string, { version }: FormatOptions): number[] {
  const found = new Set<number>();
  /** The start of the line of each open block's node. */
  const parents: number[] = [];
  let lineStart = 0;
  let isContinued = false;
  for (const { kind, start, end } of tokenize(source, { version })) {
    const text = source.slice(start, end);
    if (kind === "comment" && IGNORE.test(text)) found.add(lineStart);
    else if (kind === "newline" && !isContinued) lineStart = end;
    else if (text === "{") parents.push(lineStart);
    else if (text === "}") lineStart = parents.pop()!;
    if (kind !== "comment") isContinued = kind === "continuation";
  }
  return [...found].toSorted((a, b) => a - b);
}
