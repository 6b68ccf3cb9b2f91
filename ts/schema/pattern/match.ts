/*
 * Matches a pattern by following all its paths at once, so the time is the length of the text
 * times the size of the pattern. A lookaround is a pass of its own, which answers for every place.
 */
import { MAX_FULL_PATTERNS, MAX_PATTERN, type Budget } from "../limits.js";
import { parsePattern, type Term } from "./parse.js";

type CharacterTest = (code: number) => boolean;

interface Subject {
  codes: ArrayLike<number>;
  budget: Budget;
  /** For each lookaround that has been asked about, the places where its pattern matches. */
  looks: Map<Term, Uint8Array> | undefined;
}

/** Takes a character, or holds at a place, or forks. The final state has no `next`. */
class State {
  /** The last round in which it was reached. */
  round = 0;
  constructor(
    public next?: State,
    readonly fork?: State,
    readonly takes?: CharacterTest,
    readonly holds?: (subject: Subject, at: number) => boolean,
  ) {}
}

/** The steps that asking the platform about one character counts for. */
const PLATFORM_STEPS = 4;

/** The steps that starting a match counts for. */
const START_STEPS = 10;

let rounds = 0;

const compiled = new Map<string, { start: State; unicode: boolean; anchored: boolean }>();
let compiledSize = 0;

/** Whether a pattern matches somewhere in a text. Throws a `PatternError` if it cannot be used. */
export function matches(source: string, text: string, budget: Budget): boolean {
  let pattern = compiled.get(source);
  if (!pattern) {
    const { term, unicode, size } = parsePattern(source);
    // There is room for all the patterns of any schema. Those of earlier schemas are forgotten.
    if (compiledSize > 4 * MAX_FULL_PATTERNS * MAX_PATTERN) {
      compiled.clear();
      compiledSize = 0;
    }
    compiledSize += size + source.length;
    const start = new Compiler().statesOf(term, new State(), false);
    compiled.set(source, (pattern = { start, unicode, anchored: isAnchored(term) }));
  }
  budget.spend(START_STEPS + text.length);
  const subject = { codes: codesOf(text, pattern.unicode), budget, looks: undefined };
  return run(pattern.start, subject, false, pattern.anchored);
}

function isAnchored(term: Term | undefined): boolean {
  if (term?.kind === "sequence") return isAnchored(term.terms[0]);
  if (term?.kind === "either") return term.terms.every(isAnchored);
  return term?.kind === "edge" && term.edge === "^" && !term.flags.includes("m");
}

function codesOf(text: string, unicode: boolean): ArrayLike<number> {
  // A typed array is the smaller, but much the slower to make.
  const codes = text.length < 1000 ? ([] as number[]) : new Uint32Array(text.length);
  let length = 0;
  for (let at = 0; at < text.length; at++) {
    const code = unicode ? text.codePointAt(at)! : text.charCodeAt(at);
    if (code > 0xffff) at++;
    codes[length++] = code;
  }
  return length === codes.length ? codes : codes.slice(0, length);
}

class Compiler {
  private readonly tests = new Map<string, CharacterTest>();

  /** The states that match `term` and go on to `next`. */
  statesOf(term: Term, next: State, backward: boolean): State {
    switch (term.kind) {
      case "character":
        return new State(next, undefined, this.testOf(term.source, term.flags));
      case "edge":
        return new State(next, undefined, undefined, this.edgeOf(term.edge, term.flags));
      case "look":
        return new State(next, undefined, undefined, this.lookOf(term));
      case "sequence":
        return (backward ? term.terms : term.terms.toReversed()).reduce(
          (after, inner) => this.statesOf(inner, after, backward),
          next,
        );
      case "either":
        return term.terms
          .map((inner) => this.statesOf(inner, next, backward))
          .reduce((one, other) => new State(one, other));
      case "repeat": {
        let first = next;
        if (term.max === Infinity) {
          first = new State(undefined, next);
          first.next = this.statesOf(term.term, first, backward);
        } else {
          for (let count = term.min; count < term.max; count++) {
            first = new State(this.statesOf(term.term, first, backward), next);
          }
        }
        for (let count = 0; count < term.min; count++) {
          first = this.statesOf(term.term, first, backward);
        }
        return first;
      }
    }
  }

  private testOf(source: string, flags: string): CharacterTest {
    const key = `${flags}/${source}`;
    let test = this.tests.get(key);
    if (!test) this.tests.set(key, (test = characterTest(source, flags)));
    return test;
  }

  private edgeOf(edge: string, flags: string): NonNullable<State["holds"]> {
    const isLineEdge = edge === "^" || edge === "$";
    const test = this.testOf(isLineEdge ? String.raw`[\n\r\u2028\u2029]` : String.raw`\w`, flags);
    const passes = (code: number | undefined): boolean => code !== undefined && test(code);
    const lines = flags.includes("m");
    if (edge === "^") return ({ codes }, at) => at === 0 || (lines && passes(codes[at - 1]));
    if (edge === "$") return ({ codes }, at) => at === codes.length || (lines && passes(codes[at]));
    return ({ codes }, at) => (passes(codes[at - 1]) !== passes(codes[at])) === (edge === "\\b");
  }

  /** A lookahead holds where its pattern, run backward from every place, comes to an end. */
  private lookOf(look: Term & { kind: "look" }): NonNullable<State["holds"]> {
    const start = this.statesOf(look.term, new State(), !look.behind);
    return (subject, at) => {
      let ends = (subject.looks ??= new Map()).get(look);
      if (!ends) {
        subject.looks.set(look, (ends = new Uint8Array(subject.codes.length + 1)));
        run(start, subject, !look.behind, false, ends);
      }
      return (ends[at] === 1) !== look.negated;
    };
  }
}

function characterTest(source: string, flags: string): CharacterTest {
  if (/^[\w -]$/.test(source) && !flags.includes("i")) {
    const only = source.charCodeAt(0);
    return (code) => code === only;
  }
  const native = new RegExp(`^(?:${source})$`, flags.replace("m", ""));
  const ascii = new Int8Array(128);
  return (code) => {
    if (code >= 128) return native.test(String.fromCodePoint(code));
    return (ascii[code] ||= native.test(String.fromCharCode(code)) ? 1 : -1) > 0;
  };
}

/** Whether the final state is reached. With `ends`, goes on and marks each place where it is. */
function run(
  start: State,
  subject: Subject,
  backward: boolean,
  anchored: boolean,
  ends?: Uint8Array,
): boolean {
  const { codes, budget } = subject;
  let reached: State[] = [];
  let following: State[] = [];
  for (let done = 0; done <= codes.length; done++) {
    const at = backward ? codes.length - done : done;
    const code = done === codes.length ? -1 : codes[backward ? at - 1 : at]!;
    const round = ++rounds;
    if (done === 0 || !anchored) reached.push(start);
    else if (reached.length === 0) break;
    let steps = 0;
    for (let state = reached.pop(); state; state = reached.pop()) {
      if (state.round === round) continue;
      state.round = round;
      steps++;
      const { next } = state;
      if (!next) {
        if (!ends) return true;
        ends[at] = 1;
      } else if (state.takes) {
        if (code >= 0 && state.takes(code)) following.push(next);
      } else if (state.fork) reached.push(state.fork, next);
      else if (state.holds!(subject, at)) reached.push(next);
    }
    budget.spend(code < 128 ? steps : steps * PLATFORM_STEPS);
    const emptied = reached;
    reached = following;
    following = emptied;
  }
  return false;
}
