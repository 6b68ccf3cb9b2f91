import { formatPatch, type StructuredPatchHunk, structuredPatch } from "diff";
import { settings, stdout } from "./output.js";
import { usesColor } from "./terminal.js";

/** The search for the shortest diff is quadratic in the changed lines, so it stops at this many. */
const MAX_EDITS = 2000;

const COLORS: Readonly<Record<string, number>> = { "-": 31, "+": 32, "@": 36 };

/** Prints a unified diff that `patch -p0` can apply. */
export function printDiff(name: string, before: string, after: string): void {
  const options = { context: 3, maxEditLength: MAX_EDITS };
  const hunks = structuredPatch(name, name, before, after, undefined, undefined, options)?.hunks;
  const patch = formatPatch(
    {
      oldFileName: name,
      newFileName: name,
      oldHeader: undefined,
      newHeader: undefined,
      hunks: hunks ?? [wholeFile(before, after)],
    },
    { includeIndex: false, includeUnderline: false, includeFileHeaders: true },
  );
  const text = stdout.safe(patch);
  stdout.write(usesColor(stdout, settings.color) ? text.replace(/^[-+@].*/gm, colored) : text);
}

function colored(line: string): string {
  return `\x1b[${COLORS[line[0]!]}m${line}\x1b[0m`;
}

function wholeFile(before: string, after: string): StructuredPatchHunk {
  const [removed, added] = [side("-", before), side("+", after)];
  return {
    oldStart: 1,
    oldLines: removed.count,
    newStart: 1,
    newLines: added.count,
    lines: removed.lines.concat(added.lines),
  };
}

function side(sign: string, text: string): { lines: string[]; count: number } {
  const lines = text.split("\n").map((line) => sign + line);
  if (lines.at(-1) !== sign) {
    return { count: lines.length, lines: [...lines, "\\ No newline at end of file"] };
  }
  return { count: lines.length - 1, lines: lines.slice(0, -1) };
}
