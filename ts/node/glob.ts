// The one matcher of file name patterns. It tracks every offset that the pattern so far can reach,
// and so never backtracks: its time is at most the pattern's length times the path's.

/** One part of a glob. Given the offsets in `path` where it may start, gives those where it may end. */
type Step = (path: string, starts: readonly number[]) => number[];

/** A `{` that is not closed yet: its offset in the glob, and the steps of each alternative. */
interface Group {
  offset: number;
  alternatives: Step[][];
}

/** A deeper `{` is an ordinary character. */
const MAX_GROUP_DEPTH = 32;

/** `**` as a whole segment; stars; a class; an escape; plain text; any other character. */
const TOKEN = /(?<=^|\/)\*\*\/|\*+|\[(?:\\.|[^\]/\\]){1,1024}\]|\\.|[^*?[\\{},]+|./gsu;

/**
 * Compiles a glob in EditorConfig's syntax: `*`, `**`, `?`, `[a-z]`, `[!a]`, `{a,b}`, `{1..9}`, and
 * `\` to escape. It must match the whole of a path, whose separator is `/`.
 */
export function compileGlob(glob: string): (path: string) => boolean {
  const groups: Group[] = [{ offset: 0, alternatives: [[]] }];
  const add = (steps: Step[]): void => {
    for (const step of steps) groups.at(-1)!.alternatives.at(-1)!.push(step);
  };
  for (const { 0: token, index: offset } of glob.matchAll(TOKEN)) {
    const isInGroup = groups.length > 1;
    if (token === "{" && groups.length <= MAX_GROUP_DEPTH) {
      groups.push({ offset, alternatives: [[]] });
    } else if (token === "," && isInGroup) groups.at(-1)!.alternatives.push([]);
    else if (token === "}" && isInGroup) add(closedGroup(groups.pop()!, glob, offset));
    else add([stepFor(token)]);
  }
  while (groups.length > 1) add(asText(groups.pop()!));
  const steps = groups[0]!.alternatives[0]!;
  return (path) => run(steps, path, [0]).includes(path.length);
}

function run(steps: readonly Step[], path: string, starts: readonly number[]): readonly number[] {
  for (let at = 0; at < steps.length && starts.length > 0; at++) starts = steps[at]!(path, starts);
  return starts;
}

function stepFor(token: string): Step {
  if (token === "**/") return anyRun(true, (path, end, first) => first || path[end - 1] === "/");
  if (token[0] === "*") return anyRun(token !== "*", () => true);
  if (token === "?") return oneCharacter(() => true);
  if (token[0] === "[" && token.length > 1) return characterClass(token.slice(1, -1));
  return literal(token[0] === "\\" && token.length > 1 ? token.slice(1) : token);
}

function literal(text: string): Step {
  return (path, starts) =>
    starts.filter((at) => path.startsWith(text, at)).map((at) => at + text.length);
}

/** Any number of characters. `mayEnd` is told whether `end` is one of the starts. */
function anyRun(
  crossesFolders: boolean,
  mayEnd: (path: string, end: number, isStart: boolean) => boolean,
): Step {
  return (path, starts) => {
    const ends: number[] = [];
    let isInRun = false;
    for (let at = starts[0]!, next = 0; at <= path.length; at++) {
      const isStart = starts[next] === at;
      if (isStart) next++;
      isInRun ||= isStart;
      if (isInRun && mayEnd(path, at, isStart)) ends.push(at);
      if (path[at] === "/" && !crossesFolders) isInRun = false;
    }
    return ends;
  };
}

function oneCharacter(accepts: (codePoint: number) => boolean): Step {
  return (path, starts) =>
    ascending(
      starts.flatMap((at) => {
        const codePoint = path.codePointAt(at);
        if (codePoint === undefined || path[at] === "/" || !accepts(codePoint)) return [];
        return [at + (codePoint > 0xffff ? 2 : 1)];
      }),
    );
}

function characterClass(body: string): Step {
  const isNegated = /^[!^]./su.test(body);
  const ranges = Array.from(
    body.slice(Number(isNegated)).matchAll(/\\?(.)(?:-\\?(.))?/gsu),
    ([, first, last = first]) => [first!.codePointAt(0)!, last!.codePointAt(0)!] as const,
  );
  return oneCharacter(
    (codePoint) =>
      ranges.some(([low, high]) => low <= codePoint && codePoint <= high) !== isNegated,
  );
}

/** Braces hold alternatives, or a range of integers. Any others are ordinary characters. */
function closedGroup(group: Group, glob: string, end: number): Step[] {
  const { offset, alternatives } = group;
  if (alternatives.length > 1) {
    return [(path, starts) => ascending(alternatives.flatMap((one) => run(one, path, starts)))];
  }
  const range = /^(-?\d+)\.\.(-?\d+)$/.exec(glob.slice(offset + 1, end));
  return range ? [integer(Number(range[1]), Number(range[2]))] : [...asText(group), literal("}")];
}

function asText({ alternatives }: Group): Step[] {
  return alternatives.flatMap((steps, index) => [literal(index === 0 ? "{" : ","), ...steps]);
}

function integer(min: number, max: number): Step {
  const endsFrom = (path: string, start: number): number[] => {
    const [digits = ""] = /^(?:0|-?[1-9]\d{0,15})/.exec(path.slice(start)) ?? [];
    return Array.from(digits, (_, index) => start + index + 1).filter((end) => {
      const value = Number(path.slice(start, end));
      return min <= value && value <= max;
    });
  };
  return (path, starts) => ascending(starts.flatMap((start) => endsFrom(path, start)));
}

/** Steps give their offsets in order, each once. */
function ascending(offsets: readonly number[]): number[] {
  return [...new Set(offsets)].toSorted((a, b) => a - b);
}
