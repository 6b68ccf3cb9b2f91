// The limits on includes, and the wording of what goes wrong with one. `load` and `validate` share them.
import { messageOf, quote } from "../diagnostics/wording.js";
import type { Version } from "../syntax/version.js";
import type { LoadCode } from "./codes.js";

/** The most files to include, unless `include.maxFiles` says otherwise. */
const MAX_FILES = 10_000;

/** The most files that include one another in a row. */
const MAX_CHAIN = 256;

/** Why a file is not included. It is reported at the path in the include node. */
export interface IncludeProblem {
  code: LoadCode;
  message: string;
  help?: string;
  cause?: unknown;
}

/** `read` threw. */
export function includeFailed(path: string, cause: unknown): IncludeProblem {
  const message = `cannot include ${quote(path)}: ${messageOf(cause)}`;
  return { code: "kdl::include-failed", message, cause };
}

/** Whether a path has `[ab]` or `{a,b}`, which a shell would expand and an include does not. */
export function hasShellSyntax(path: string): boolean {
  return /\[[^[\]]+\]|\{[^{},]*,[^{}]*\}/.test(path);
}

/** There is no such file. The help is in the including file's version, as its app may read no other. */
export function includeMissing(
  path: string,
  { version, validInBoth }: { version: Version; validInBoth?: boolean },
): IncludeProblem {
  const inKdl2 = validInBoth ? "`optional=#true`, or in KDL 1 `optional=true`" : "`optional=#true`";
  // With `optional`, the files that a shell's pattern was meant to match would be skipped silently.
  const help = hasShellSyntax(path)
    ? "A pattern in an include can have only `*`, `?` and `**`."
    : `If it may be absent, add ${version === 1 ? "`optional=true`" : inKdl2}.`;
  return { code: "kdl::include-missing", message: `cannot find ${quote(path)}`, help };
}

/** Each of some files includes the next, and the last includes the first. */
export function includeCycle(filenames: readonly string[]): IncludeProblem {
  const help = `The circle is ${[...filenames, filenames[0]].join(" → ")}.`;
  return { code: "kdl::include-cycle", message: `${quote(filenames[0]!)} includes itself`, help };
}

/** The include would pass a limit, which `limit` describes. */
export function includePastLimit(path: string, limit: string): IncludeProblem {
  return { code: "kdl::too-many-includes", message: `cannot include ${quote(path)}: ${limit}` };
}

/** Describes the limit on the number of files, or on their nesting, if one is passed. */
export function countPassed(
  files: number,
  chain: number,
  maxFiles = MAX_FILES,
  maxChain = MAX_CHAIN,
): string | undefined {
  if (files > maxFiles) return `more than ${maxFiles} files would be included`;
  return chain > maxChain ? `includes would be nested more than ${maxChain} deep` : undefined;
}
