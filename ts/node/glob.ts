// The one matcher of file name patterns. It tracks every offset that the pattern so far can reach,
// and so never backtracks: its time is at most the pattern's length times the square of the path's.
import { POSIX_CLASSES } from "../syntax/posix-classes.js";

/** One part of a glob. Given the offsets in `path` where it may start, gives those where it may end. */
type GlobMatcher = (path: string, starts: readonly number[]) => number[];

/** A `{` that is not closed yet: its offset in the glob, and the steps of each alternative. */
interface Group {
  offset: number;
  alternatives: GlobMatcher[][];
}

/** A deeper `{` is an ordinary character. */
const MAX_GROUP_DEPTH = 32;

/** An extended glob; `**` and a slash; stars; a class; an escape; plain text; any other character. */
const TOKEN =
  /[@?+*!]\([^()/]*\)|\*\*\/|\*+|\[(?:\[:\w+:\]|\\.|(?!\[:\w+:\])[^\]/\\]){1,1024}\]|\\.|[^@?+*![\\{},/]+|./gsu;

/**
 * Compiles a glob in EditorConfig's syntax: `*`, `**`, `?`, `[a-z]`, `[!a]`, `{a,b}`, `{1..9}`, and
 * `\` to escape. It must match the whole of a relative path, whose separator is `/`. As in
 * EditorConfig's JavaScript library, the shell's `{a..c}`, `[[:alpha:]]` and `@(a|b)` work too.
 */
export function compileGlob(glob: string): (path: string) => boolean {
  const steps = stepsOf(glob);
  return (path) => run(steps, path, [0]).includes(path.length);
}

function stepsOf(glob: string): GlobMatcher[] {
  const groups: Group[] = [{ offset: 0, alternatives: [[]] }];
  const add = (steps: GlobMatcher[]): void => {
    for (const step of steps) groups.at(-1)!.alternatives.at(-1)!.push(step);
  };
  for (const { 0: token, index: offset } of glob.matchAll(TOKEN)) {
    const isInGroup = groups.length > 1;
    const group = groups.at(-1)!;
    const isFirst = group.alternatives.at(-1)!.length === 0;
    // A leading or repeated slash counts for nothing, in `{/a,/b}` too.
    if (token === "/" && startsName(glob, isFirst ? group.offset : offset)) continue;
    if (token === "{" && groups.length <= MAX_GROUP_DEPTH) {
      groups.push({ offset, alternatives: [[]] });
    } else if (token === "," && isInGroup) group.alternatives.push([]);
    else if (token === "}" && isInGroup) add(closedGroup(groups.pop()!, glob, offset));
    else add([stepFor(token)]);
  }
  while (groups.length > 1) add(asText(groups.pop()!));
  return groups[0]!.alternatives[0]!;
}

function run(
  steps: readonly GlobMatcher[],
  path: string,
  starts: readonly number[],
): readonly number[] {
  for (let at = 0; at < steps.length && starts.length > 0; at++) starts = steps[at]!(path, starts);
  return starts;
}

function stepFor(token: string): GlobMatcher {
  if (/^[@?+*!]\(/.test(token)) return extendedGlob(token[0]!, token.slice(2, -1));
  if (token === "**/") return anyRun(true, startsName);
  if (token[0] === "*") return anyRun(token !== "*");
  if (token === "?") return oneCharacter(() => true);
  if (token[0] === "[" && token.length > 1) return characterClass(token.slice(1, -1));
  return literal(token[0] === "\\" && token.length > 1 ? token.slice(1) : token);
}

function literal(text: string): GlobMatcher {
  return (path, starts) =>
    starts.filter((at) => path.startsWith(text, at)).map((at) => at + text.length);
}

function startsName(path: string, at: number): boolean {
  return at === 0 || path[at - 1] === "/";
}

/** Any number of characters, up to an offset that `mayEnd` accepts. */
function anyRun(
  crossesFolders: boolean,
  mayEnd?: (path: string, end: number) => boolean,
): GlobMatcher {
  return (path, starts) => {
    const ends: number[] = [];
    let isInRun = false;
    for (let at = starts[0]!, next = 0; at <= path.length; at++) {
      if (starts[next] === at) {
        next++;
        isInRun = true;
      }
      if (isInRun && (!mayEnd || mayEnd(path, at))) ends.push(at);
      if (path[at] === "/" && !crossesFolders) isInRun = false;
    }
    return ends;
  };
}

function oneCharacter(accepts: (codePoint: number) => boolean): GlobMatcher {
  return (path, starts) =>
    ascending(
      starts.flatMap((at) => {
        const codePoint = path.codePointAt(at);
        if (codePoint === undefined || path[at] === "/" || !accepts(codePoint)) return [];
        return [at + (codePoint > 0xffff ? 2 : 1)];
      }),
    );
}

function characterClass(body: string): GlobMatcher {
  const isNegated = /^[!^]./su.test(body);
  const members = body
    .slice(Number(isNegated))
    .replace(/\[:\w+:\]/g, (name) => POSIX_CLASSES[name] ?? name);
  const ranges = Array.from(
    members.matchAll(/\\?(.)(?:-\\?(.))?/gsu),
    ([, first, last = first]) => [first!.codePointAt(0)!, last!.codePointAt(0)!] as const,
  );
  return oneCharacter(
    (codePoint) =>
      ranges.some(([low, high]) => low <= codePoint && codePoint <= high) !== isNegated,
  );
}

function anyOf(alternatives: readonly GlobMatcher[][]): GlobMatcher {
  return (path, starts) => ascending(alternatives.flatMap((steps) => run(steps, path, starts)));
}

/** The alternatives once (`@`), at most once (`?`), repeated (`+`, `*`), or anything but them (`!`). */
function extendedGlob(operator: string, body: string): GlobMatcher {
  const once = anyOf(body.split("|").map(stepsOf));
  const otherEnds = (path: string, start: number): number[] => {
    const excluded = new Set(once(path, [start]));
    return anyRun(false)(path, [start]).filter((end) => !excluded.has(end));
  };
  return (path, starts) => {
    if (operator === "!") return ascending(starts.flatMap((start) => otherEnds(path, start)));
    const ends = new Set([...("?*".includes(operator) ? starts : []), ...once(path, starts)]);
    // The loop also visits the offsets that it adds.
    if ("+*".includes(operator)) {
      for (const start of ends) for (const end of once(path, [start])) ends.add(end);
    }
    return ascending(ends);
  };
}

/** Braces hold alternatives, or a range of integers or letters. Any others are ordinary characters. */
function closedGroup(group: Group, glob: string, end: number): GlobMatcher[] {
  const { offset, alternatives } = group;
  if (alternatives.length > 1) return [anyOf(alternatives)];
  const body = glob.slice(offset + 1, end);
  const limits = body.split("..", 2);
  if (/^-?\d+\.\.-?\d+$/.test(body)) return [integer(limits)];
  if (/^[a-z]\.\.[a-z]$/i.test(body)) return [characterClass(limits.toSorted().join("-"))];
  return [...asText(group), literal("}")];
}

function asText({ alternatives }: Group): GlobMatcher[] {
  return alternatives.flatMap((steps, index) => [literal(index === 0 ? "{" : ","), ...steps]);
}

/** An integer between two limits. If one of them has a leading zero, it is padded to their width. */
function integer(limits: readonly string[]): GlobMatcher {
  const [min, max] = [Math.min(...limits.map(Number)), Math.max(...limits.map(Number))];
  const isPadded = limits.some((limit) => /^0\d/.test(limit));
  const width = isPadded ? Math.max(...limits.map(({ length }) => length)) : 0;
  const endsFrom = (path: string, start: number): number[] => {
    const [digits = ""] = /^-?\d{1,16}/.exec(path.slice(start)) ?? [];
    return Array.from(digits, (_, index) => start + index + 1).filter((end) => {
      const text = path.slice(start, end);
      const value = Number(text);
      return min <= value && value <= max && text === String(value).padStart(width, "0");
    });
  };
  return (path, starts) => ascending(starts.flatMap((start) => endsFrom(path, start)));
}

/** Steps give their offsets in order, each once. */
function ascending(offsets: Iterable<number>): number[] {
  return [...new Set(offsets)].toSorted((a, b) => a - b);
}
