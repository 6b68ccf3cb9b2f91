import { POSIX_CLASSES } from "../../syntax/posix-classes.js";
import { MAX_PATTERN, MAX_PATTERN_DEPTH } from "../limits.js";
import { fromPcre } from "./pcre.js";

/** The syntax tree of a pattern. A `character` is a regular expression that matches one character. */
export type Term =
  | { kind: "character"; source: string; flags: string }
  | { kind: "anchor"; anchor: "^" | "$" | "\\b" | "\\B"; flags: string }
  | { kind: "lookaround"; behind: boolean; negated: boolean; term: Term }
  | { kind: "repeat"; min: number; max: number; term: Term }
  | { kind: "sequence" | "alternation"; terms: Term[] };

/** A pattern that can be matched in linear time. */
interface ParsedPattern {
  term: Term;
  /** Whether it matches code points, as with the `u` flag, rather than UTF-16 units. */
  unicode: boolean;
  /** Roughly how many states its automaton has. */
  size: number;
  /** Why it may not mean what its author intended. */
  warning: string | undefined;
}

/** Why a pattern is refused. */
export class PatternError extends Error {
  constructor(
    message: string,
    readonly tooLarge = false,
  ) {
    super(message);
  }
}

const MODIFIERS = /\(\?(?:[ims]{1,3}(?:-[ims]{1,3})?|-[ims]{1,3}):/g;
const GROUP = /\((?:\?(?:<?[=!]|<[^>]*>|([ims]*)(?:-([ims]*))?:))?/y;
const QUANTIFIER = /(?:([*+?])|\{(\d+)(,\d*)?\})\??/y;
const ANCHOR = /[$^]|\\[bB]/y;
const BACKREFERENCE = /\\(?:[1-9]|k<)/y;
const UNICODE_CHARACTER =
  /\\(?:[upP]\{[^}]*\}|u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w|u\w{4}|x\w\w|c[A-Za-z]|.)|\[(?:\\.|[^\]\\])*\]|./suy;
const LEGACY_CHARACTER =
  /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[A-Za-z]|0[0-7]{0,2}|[^c])|\[(?:\\.|[^\]\\])*\]|./sy;

/** Whether a pattern is valid ECMAScript with the `u` flag. Throws if it is not valid without it either. */
export function isUnicodePattern(source: string): boolean {
  if (source.length > MAX_PATTERN) {
    throw new PatternError(`it is longer than the limit of ${MAX_PATTERN} characters`, true);
  }
  if (syntaxErrorIn(source, "u") === undefined) return true;
  const reason = syntaxErrorIn(source, "");
  if (reason !== undefined) throw new PatternError(reason);
  return false;
}

function syntaxErrorIn(source: string, flags: string): string | undefined {
  try {
    // Node 20 lacks groups with modifiers.
    return void new RegExp(source.replace(MODIFIERS, "(?:"), flags);
  } catch (error) {
    const reason = (error as Error).message.split(": ").at(-1)!;
    return reason.charAt(0).toLowerCase() + reason.slice(1);
  }
}

/** Chooses how to read a pattern: as ECMAScript with the `u` flag, or else as PCRE, or else without the flag. */
function asEcmaScript(source: string): { source: string; unicode: boolean; warning?: string } {
  if (source.length > MAX_PATTERN || syntaxErrorIn(source, "u") === undefined) {
    const unicode = isUnicodePattern(source);
    // PCRE refuses this slip. ECMAScript takes the letters of the name for the members of a class.
    const name = source.match(/\[:\w+:\]/g)?.find((found) => found in POSIX_CLASSES);
    if (!name) return { source, unicode };
    const warning = `\`${name}\` is a POSIX class only inside brackets, as in \`[${name}]\``;
    return { source, unicode, warning };
  }
  const rewritten = fromPcre(source);
  let reason: string | undefined;
  if ("pattern" in rewritten) {
    reason = syntaxErrorIn(rewritten.pattern, "u");
    if (reason === undefined) return { source: rewritten.pattern, unicode: true };
  } else reason = `\`${rewritten.unsupported.slice(0, 40)}\` is not supported`;
  return { source, unicode: isUnicodePattern(source), warning: reason };
}

/** Parses an ECMAScript or PCRE pattern, or throws a {@link PatternError}. */
export function parsePattern(written: string): ParsedPattern {
  const { source, unicode, warning } = asEcmaScript(written);
  let at = 0;

  const take = (token: RegExp): RegExpExecArray | null => {
    token.lastIndex = at;
    const match = token.exec(source);
    if (match) at = token.lastIndex;
    return match;
  };

  const alternation = (flags: string, depth: number): Term => {
    if (depth > MAX_PATTERN_DEPTH) {
      throw new PatternError(`its groups nest deeper than the limit of ${MAX_PATTERN_DEPTH}`, true);
    }
    const branches: Term[][] = [[]];
    while (at < source.length && source[at] !== ")") {
      if (source[at] === "|") {
        branches.push([]);
        at++;
      } else branches.at(-1)!.push(quantified(atom(flags, depth)));
    }
    const terms = branches.map((branch): Term => ({ kind: "sequence", terms: branch }));
    return terms.length === 1 ? terms[0]! : { kind: "alternation", terms };
  };

  const atom = (flags: string, depth: number): Term => {
    const group = take(GROUP);
    if (group) {
      const [opening, on = "", off = ""] = group;
      const inner = [...new Set(flags + on)].filter((flag) => !off.includes(flag)).join("");
      const term = alternation(inner, depth + 1);
      at++;
      if (!/[=!]$/.test(opening)) return term;
      const negated = opening.endsWith("!");
      return { kind: "lookaround", behind: opening[2] === "<", negated, term };
    }
    const anchor = take(ANCHOR)?.[0] as "^" | undefined;
    if (anchor) return { kind: "anchor", anchor, flags };
    if (take(BACKREFERENCE)) {
      throw new PatternError("it has a backreference, which can take exponential time to match");
    }
    const [text] = take(unicode ? UNICODE_CHARACTER : LEGACY_CHARACTER)!;
    // Without the `u` flag, the backslash of a `\c` with no letter stands for itself.
    return { kind: "character", source: text === "\\" ? "\\\\" : text, flags };
  };

  const quantified = (term: Term): Term => {
    const match = take(QUANTIFIER);
    if (!match) return term;
    const [, sign, least, most] = match;
    if (sign) {
      return { kind: "repeat", min: sign === "+" ? 1 : 0, max: sign === "?" ? 1 : Infinity, term };
    }
    const min = Number(least);
    const max = most === undefined ? min : most === "," ? Infinity : Number(most.slice(1));
    return { kind: "repeat", min, max, term };
  };

  const term = alternation(unicode ? "u" : "", 0);
  const size = sizeOf(term);
  if (!(size <= MAX_PATTERN)) {
    const message = `with its repeats written out, it passes the limit of ${MAX_PATTERN} states`;
    throw new PatternError(message, true);
  }
  return { term, unicode, size, warning };
}

function sizeOf(term: Term): number {
  switch (term.kind) {
    case "character":
    case "anchor":
      return 1;
    case "lookaround":
      return sizeOf(term.term) + 2;
    case "repeat":
      return (sizeOf(term.term) + 1) * (term.max === Infinity ? term.min + 1 : term.max);
    default:
      return term.terms.reduce(
        (sum, inner) => sum + sizeOf(inner),
        term.kind === "alternation" ? term.terms.length : 0,
      );
  }
}
