import { MAX_PATTERN, MAX_PATTERN_DEPTH } from "../limits.js";

/** A pattern's structure. What one character may be is left to the platform's own engine. */
export type Term =
  | { kind: "character"; source: string; flags: string }
  | { kind: "edge"; edge: "^" | "$" | "\\b" | "\\B"; flags: string }
  | { kind: "look"; behind: boolean; negated: boolean; term: Term }
  | { kind: "repeat"; min: number; max: number; term: Term }
  | { kind: "sequence" | "either"; terms: Term[] };

/** A pattern that can be matched in linear time. */
export interface ParsedPattern {
  term: Term;
  /** Whether it matches code points. One that only the older syntax allows matches UTF-16 units. */
  unicode: boolean;
  /** About how many states it needs. */
  size: number;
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
const EDGE = /[$^]|\\[bB]/y;
const BACKREFERENCE = /\\(?:[1-9]|k<)/y;
const UNICODE_CHARACTER =
  /\\(?:[upP]\{[^}]*\}|u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w|u\w{4}|x\w\w|c[A-Za-z]|.)|\[(?:\\.|[^\]\\])*\]|./suy;
const LEGACY_CHARACTER =
  /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[A-Za-z]|0[0-7]{0,2}|[^c])|\[(?:\\.|[^\]\\])*\]|./sy;

/** Whether the platform reads a pattern with the `u` flag. Throws if it does not read it at all. */
export function isUnicodePattern(source: string): boolean {
  if (source.length > MAX_PATTERN) {
    throw new PatternError(`it is longer than the limit of ${MAX_PATTERN} characters`, true);
  }
  // Node 20 lacks groups with modifiers.
  const plain = source.replace(MODIFIERS, "(?:");
  try {
    return new RegExp(plain, "u").unicode;
  } catch {
    try {
      return new RegExp(plain).unicode;
    } catch (error) {
      const reason = (error as Error).message.split(": ").at(-1)!;
      throw new PatternError(reason.charAt(0).toLowerCase() + reason.slice(1));
    }
  }
}

/** Reads an ECMAScript pattern, or throws a {@link PatternError}. */
export function parsePattern(source: string): ParsedPattern {
  const unicode = isUnicodePattern(source);
  let at = 0;

  const take = (token: RegExp): RegExpExecArray | null => {
    token.lastIndex = at;
    const match = token.exec(source);
    if (match) at = token.lastIndex;
    return match;
  };

  const either = (flags: string, depth: number): Term => {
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
    return terms.length === 1 ? terms[0]! : { kind: "either", terms };
  };

  const atom = (flags: string, depth: number): Term => {
    const group = take(GROUP);
    if (group) {
      const [opening, on = "", off = ""] = group;
      const inner = [...new Set(flags + on)].filter((flag) => !off.includes(flag)).join("");
      const term = either(inner, depth + 1);
      at++;
      if (!/[=!]$/.test(opening)) return term;
      return { kind: "look", behind: opening[2] === "<", negated: opening.endsWith("!"), term };
    }
    const edge = take(EDGE)?.[0] as "^" | undefined;
    if (edge) return { kind: "edge", edge, flags };
    if (take(BACKREFERENCE)) {
      throw new PatternError("it has a backreference, which can take exponential time to match");
    }
    const [text] = take(unicode ? UNICODE_CHARACTER : LEGACY_CHARACTER)!;
    // In the older syntax, the backslash of a `\c` with no letter stands for itself.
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

  const term = either(unicode ? "u" : "", 0);
  const size = sizeOf(term);
  if (!(size <= MAX_PATTERN)) {
    const message = `with its repeats written out, it passes the limit of ${MAX_PATTERN} states`;
    throw new PatternError(message, true);
  }
  return { term, unicode, size };
}

function sizeOf(term: Term): number {
  switch (term.kind) {
    case "character":
    case "edge":
      return 1;
    case "look":
      return sizeOf(term.term) + 2;
    case "repeat":
      return (sizeOf(term.term) + 1) * (term.max === Infinity ? term.min + 1 : term.max);
    default:
      return term.terms.reduce(
        (sum, inner) => sum + sizeOf(inner),
        term.kind === "either" ? term.terms.length : 0,
      );
  }
}
