/*
 * The syntax of Rust's `regex` crate, which differs from JavaScript's in both directions. The names
 * of Unicode properties and the limit on a compiled expression's size are not checked.
 */
import type { StringProblem, Syntax } from "../../model.js";

const ESCAPE =
  /\\(?:x([\da-fA-F]{2})|u([\da-fA-F]{4})|U([\da-fA-F]{8})|[xuU]\{([\da-fA-F]+)\}|([pP](?:[a-zA-Z]|\{[^}]+\})|[dswDSW])|(b\{(?:start|end)(?:-half)?\}|[AzbB<>])|([aftnrv])|([\0-/:-@[-`{-\x7f]))/y;
const GROUP = /\?(?:P?<([\p{L}_][\p{L}\p{N}_.[\]]*)>|([imsUuxR]*)(?:-([imsUuxR]+))?([:)]))/uy;
const COUNT = /\{\s*(\d+)\s*(?:,(?:\s*(\d+)\s*)?)?\}/y;
const NAMED_CLASS =
  /\[:\^?(?:alnum|alpha|ascii|blank|cntrl|digit|graph|lower|print|punct|space|upper|word|xdigit):\]/y;
const CONTROLS: Record<string, number> = { a: 7, t: 9, n: 10, v: 11, f: 12, r: 13 };

/** What an escape stands for, where that is not one character. */
const CLASS = -1;
const ASSERTION = -2;

class RegexError extends Error {}

class RegexParser {
  private at = 0;
  /** Whether the `x` flag is on, under which white space and comments are skipped. */
  private verbose = false;

  constructor(private readonly text: string) {}

  /** Reads the whole expression, and throws at its first mistake. */
  read(): void {
    const { text } = this;
    const outerFlags: boolean[] = [];
    const names = new Set<string>();
    let canRepeat = false;
    while (this.hasMore()) {
      const char = text[this.at]!;
      if ("*+?{".includes(char) && !canRepeat)
        throw new RegexError(`The \`${char}\` has nothing to repeat. For any text, write \`.*\`.`);
      canRepeat = char !== "(" && char !== "|";
      if (char === "{") this.count();
      else if (char === "[") this.characterClass();
      else if (char === "(") this.group(outerFlags, names);
      else this.character();
      if (char !== ")") continue;
      if (outerFlags.length === 0) throw new RegexError("A `)` closes no group.");
      this.verbose = outerFlags.pop()!;
    }
    if (outerFlags.length > 0) throw new RegexError("A `(` is not closed.");
  }

  private group(outerFlags: boolean[], names: Set<string>): void {
    outerFlags.push(this.verbose);
    if (this.text[++this.at] !== "?") return;
    if (this.take(/\?<?[=!]/y)) throw new RegexError("It cannot look ahead or behind.");
    const [whole, name, on = "", off = "", end] = this.take(GROUP) ?? [];
    if (!whole || whole === "?)" || new Set(on + off).size < (on + off).length)
      throw new RegexError("A `(?` must start a group's name, or flags such as `(?i)`.");
    if (name !== undefined && names.has(name)) throw new RegexError("Two groups have one name.");
    if (name !== undefined) names.add(name);
    this.verbose = on.includes("x") || (this.verbose && !off.includes("x"));
    if (end === ")") outerFlags.pop();
  }

  private count(): void {
    const [, min, max = min] = this.take(COUNT) ?? [];
    if (!(Number(min) <= Number(max)))
      throw new RegexError(
        "A `{` must start a count like `{2,5}`. For the brace itself, escape it.",
      );
  }

  private characterClass(): void {
    let depth = 0;
    do {
      if (!this.hasMore()) throw new RegexError("A `[` is not closed.");
      if (depth > 0 && (this.take(NAMED_CLASS) ?? this.take(/&&|--|~~/y))) continue;
      // At the start of a class, `-` and `]` stand for themselves.
      if (this.take(/\[\^?(?:-+|\])?/y)) depth++;
      else if (this.take(/\]/y)) depth--;
      else this.range();
    } while (depth > 0);
  }

  private range(): void {
    const first = this.character();
    if (first === ASSERTION) throw new RegexError("A class cannot hold an anchor.");
    if (!this.hasMore() || !this.take(/-(?=[^\]-])/y) || !this.hasMore()) return;
    if (first === CLASS || this.character() < first)
      throw new RegexError("A range must go from one character to a later one.");
  }

  /** Reads a character or an escape, and gives its code point. */
  private character(): number {
    const code = this.text.codePointAt(this.at)!;
    if (this.text[this.at] !== "\\") {
      this.at += code > 0xffff ? 2 : 1;
      return code;
    }
    if (this.take(/\\\d/y)) throw new RegexError("It cannot refer back to a group.");
    const [whole, two, four, eight, any, set, assertion, control, mark] = this.take(ESCAPE) ?? [];
    if (set ?? assertion) return set ? CLASS : ASSERTION;
    if (control ?? mark) return control ? CONTROLS[control]! : mark!.charCodeAt(0);
    const value = Number.parseInt(two ?? four ?? eight ?? any ?? "", 16);
    if (!whole || value > 0x10ffff || (value >= 0xd800 && value < 0xe000))
      throw new RegexError("It has an escape that Rust does not know.");
    return value;
  }

  private hasMore(): boolean {
    if (this.verbose) while (this.take(/\s+|#[^\n]*/y));
    return this.at < this.text.length;
  }

  private take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found ?? undefined;
  }
}

function mistakeIn(text: string): string | undefined {
  try {
    new RegexParser(text).read();
    return undefined;
  } catch (error) {
    if (error instanceof RegexError) return error.message;
    throw error;
  }
}

function explain(text: string): StringProblem {
  const fromGlob = text.replace(/(?<!\.)\*/g, ".*");
  const wasGlob = text.startsWith("*") && mistakeIn(fromGlob) === undefined;
  return wasGlob ? { correction: fromGlob } : { reason: mistakeIn(text) };
}

/** The syntax of a regular expression in Rust. */
export const RUST_REGEX_SYNTAX: Syntax = { accepts: (text) => !mistakeIn(text), explain };
