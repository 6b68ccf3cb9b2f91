/*
 * Matches a pattern by simulating its automaton (a Thompson NFA), so the time is the length of the text
 * times the size of the pattern. Each lookaround takes one more pass, which finds every offset where it holds.
 */
import { MAX_FULL_PATTERNS, MAX_PATTERN, type Budget } from "../limits.js";
import { parsePattern, type Term } from "./parse.js";

type CharacterTest = (code: number) => boolean;

interface Subject {
  codes: ArrayLike<number>;
  budget: Budget;
  /** For each lookaround evaluated so far, a flag for each offset at which its pattern matches. */
  lookarounds: Map<Term, Uint8Array> | undefined;
}

/** A state that consumes a character, checks an assertion or forks. The final state has no `next`. */
class State {
  /** The last round in which it was reached. There is one round for each offset of each run. */
  round = 0;
  constructor(
    public next?: State,
    readonly fork?: State,
    readonly consumes?: CharacterTest,
    readonly assertion?: (subject: Subject, at: number) => boolean,
  ) {}
}

/** The cost, in steps of the budget, of testing a non-ASCII character with a native `RegExp`. */
const NATIVE_TEST_STEPS = 4;

/** The cost of starting a match, in steps of the budget. */
const START_STEPS = 10;

let rounds = 0;

const compiled = new Map<string, { start: State; unicode: boolean; anchored: boolean }>();
let compiledSize = 0;

/** Whether a pattern matches somewhere in a text. Throws a `PatternError` if it cannot be used. */
export function matches(source: string, text: string, budget: Budget): boolean {
  let pattern = compiled.get(source);
  if (!pattern) {
    const { term, unicode, size } = parsePattern(source);
    // The cache is large enough for any one schema, and is emptied when it fills.
    if (compiledSize > 4 * MAX_FULL_PATTERNS * MAX_PATTERN) {
      compiled.clear();
      compiledSize = 0;
    }
    compiledSize += size + source.length;
    const start = new Compiler().statesOf(term, new State(), false);
    compiled.set(source, (pattern = { start, unicode, anchored: isAnchored(term) }));
  }
  budget.spend(START_STEPS + text.length);
  const subject = { codes: codesOf(text, pattern.unicode), budget, lookarounds: undefined };
  return run(pattern.start, subject, false, pattern.anchored);
}

function isAnchored(term: Term | undefined): boolean {
  if (term?.kind === "sequence") return isAnchored(term.terms[0]);
  if (term?.kind === "alternation") return term.terms.every(isAnchored);
  return term?.kind === "anchor" && term.anchor === "^" && !term.flags.includes("m");
}

function codesOf(text: string, unicode: boolean): ArrayLike<number> {
  // A typed array takes less memory, but is much slower to allocate.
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
      case "anchor":
        return new State(next, undefined, undefined, this.anchorOf(term.anchor, term.flags));
      case "lookaround":
        return new State(next, undefined, undefined, this.lookaroundOf(term));
      case "sequence":
        return (backward ? term.terms : term.terms.toReversed()).reduce(
          (after, inner) => this.statesOf(inner, after, backward),
          next,
        );
      case "alternation":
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

  private anchorOf(anchor: string, flags: string): NonNullable<State["assertion"]> {
    const isLineAnchor = anchor === "^" || anchor === "$";
    const test = this.testOf(isLineAnchor ? String.raw`[\n\r\u2028\u2029]` : String.raw`\w`, flags);
    const passes = (code: number | undefined): boolean => code !== undefined && test(code);
    const lines = flags.includes("m");
    if (anchor === "^") return ({ codes }, at) => at === 0 || (lines && passes(codes[at - 1]));
    if (anchor === "$")
      return ({ codes }, at) => at === codes.length || (lines && passes(codes[at]));
    return ({ codes }, at) => (passes(codes[at - 1]) !== passes(codes[at])) === (anchor === "\\b");
  }

  /** A lookahead holds at each offset where its pattern, run backward from anywhere, reaches the final state. */
  private lookaroundOf(look: Term & { kind: "lookaround" }): NonNullable<State["assertion"]> {
    const start = this.statesOf(look.term, new State(), !look.behind);
    return (subject, at) => {
      let ends = (subject.lookarounds ??= new Map()).get(look);
      if (!ends) {
        subject.lookarounds.set(look, (ends = new Uint8Array(subject.codes.length + 1)));
        run(start, subject, !look.behind, false, ends);
      }
      return (ends[at] === 1) !== look.negated;
    };
  }
}

/** Compiles a `character` term to a test of one code point. */
export function characterTest(source: string, flags: string): CharacterTest {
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

/** Whether the final state is reached. With `ends`, marks every offset at which it is reached instead. */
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
      } else if (state.consumes) {
        if (code >= 0 && state.consumes(code)) following.push(next);
      } else if (state.fork) reached.push(state.fork, next);
      else if (state.assertion!(subject, at)) reached.push(next);
    }
    budget.spend(code < 128 ? steps : steps * NATIVE_TEST_STEPS);
    const emptied = reached;
    reached = following;
    following = emptied;
  }
  return false;
}
