// `// prettier-ignore`, by way of the formatter's own `// kdl-fmt: ignore`.
import { format, type FormatOptions } from "../../text/format.js";
import { tokenize } from "../../text/tokenize.js";

const IGNORE = /^(?:\/\/\s*prettier-ignore\s*|\/\*\s*prettier-ignore\s*\*\/)$/;

/** As `format`, but a `prettier-ignore` comment that starts a line protects the next node. */
export function formatUnlessIgnored(source: string, options: FormatOptions): string {
  // This comes first in any case, so that an error has its place in the user's own text.
  const formatted = format(source, options);
  if (!source.includes("prettier-ignore")) return formatted;

  // The random part tells these temporary lines from the user's own.
  const directive = `// kdl-fmt: ignore ${Math.random().toString(36).slice(2)}-prettier\n`;
  let [marked, copied] = ["", 0];
  let lineStart: number | undefined = 0;
  let isContinued = false;
  for (const { kind, start, end } of tokenize(source, { version: options.version })) {
    if (lineStart !== undefined && kind === "comment" && IGNORE.test(source.slice(start, end))) {
      marked += source.slice(copied, lineStart) + directive;
      copied = lineStart;
    }
    lineStart = kind === "newline" && !isContinued ? end : undefined;
    if (kind !== "comment") isContinued = kind === "continuation";
  }
  const temporaryLines = new RegExp(`(?<![ \\t])[ \\t]*${directive}`, "g");
  return format(marked + source.slice(copied), options).replace(temporaryLines, "");
}
