import { normalize, relative, sep } from "node:path";
import type { StructuredPatchHunk } from "diff";
import { formatPatch, structuredPatch } from "diff/lib/patch/create.js";
import { withSlashes } from "../node/paths.js";
import { printChanges } from "./output.js";
import { octalEscape } from "./path-words.js";

/** The search for the shortest diff is quadratic in the changed lines, so it stops at this many. */
const MAX_EDITS = 2000;

/** Prints a unified diff that `patch -p0` and `git apply -p0` can apply in the working folder. */
export function printPatch(path: string, before: string, after: string): void {
  const name = headerNameOf(path);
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
    { includeIndex: false, includeUnderline: false, includeFileHeaders: false },
  );
  printChanges(`--- ${name}\n+++ ${name}\n${patch}`);
}

/** Git refuses `./` and absolute paths, and `patch` ends a name at a space unless a tab follows. */
function headerNameOf(path: string): string {
  const fromHere = relative(".", path);
  const name = withSlashes(fromHere.startsWith(`..${sep}`) ? normalize(path) : fromHere);
  const escaped = name.replace(/["\\\0-\x1f\x7f]/g, octalEscape);
  if (escaped !== name) return `"${escaped}"`;
  return name.includes(" ") ? `${name}\t` : name;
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
