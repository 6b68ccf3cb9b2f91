import { KdlError } from "../diagnostics/error.js";
import { locate } from "../diagnostics/locate.js";
import { clip } from "../diagnostics/wording.js";
import { parseTree } from "../text/tree.js";
import { KIND, RECORD, VALUE, valueAt } from "../wasm/records.js";
import { leadingBom, NEWLINE_CLASS, PUNCTUATION_CLASS, SPACE_CLASS } from "../syntax/characters.js";
import { openerAt } from "../syntax/quotes.js";
import type { Value } from "../syntax/value.js";
import type { QueryCode } from "./selector.js";

/** The characters that separate the parts of a query, as the inside of a `[...]`. */
export const BLANK: string = SPACE_CLASS + NEWLINE_CLASS;

const SPACE = /* @__PURE__ */ new RegExp(`[${BLANK}]+`, "y");
const CONTINUATION = /* @__PURE__ */ new RegExp(`\\\\(?=[${BLANK}]|/[/*]|$)`, "y");
const LINE_REST = /* @__PURE__ */ new RegExp(`//[^${NEWLINE_CLASS}]*`, "y");
const WORD = /* @__PURE__ */ new RegExp(`#?[^${BLANK}${PUNCTUATION_CLASS}#]+`, "y");

/** A position in a query's text, with methods that read spaces and KDL values from there. */
export class Cursor {
  at: number;

  constructor(readonly text: string) {
    this.at = leadingBom(text).length;
  }

  /** Whether the whole text has been read. */
  get done(): boolean {
    return this.at >= this.text.length;
  }

  /** What a sticky pattern matches here, without moving. */
  peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text)?.[0];
  }

  /** Moves past a text or a match of a sticky pattern, if it comes next, and returns it. */
  take(what: string | RegExp): string | undefined {
    if (typeof what === "string" && !this.text.startsWith(what, this.at)) return undefined;
    const found = typeof what === "string" ? what : this.peek(what);
    this.at += found?.length ?? 0;
    return found;
  }

  /** Moves past spaces, line breaks, line continuations and comments. */
  skipSpace(): void {
    let continued = false;
    for (;;) {
      if (this.take(CONTINUATION)) continued = true;
      else if (this.peek(/\/\*/y)) this.skipComment();
      // Without a `\` before it, `//` is more likely a habit from XPath than a comment.
      else if (continued && this.take(LINE_REST)) continued = false;
      else if (!this.take(SPACE)) return;
    }
  }

  /** Whether a string, number or keyword starts here. */
  get atValue(): boolean {
    return this.peek(WORD) !== undefined || openerAt(this.text, this.at) !== undefined;
  }

  /** Reads a string, number or keyword. In `a>=1`, the bare word is `a`, and not `a>`. */
  value(what: string): Value {
    const start = this.at;
    const opener = openerAt(this.text, start)?.text;
    // A query is KDL 2, in which `r` starts no string.
    const opening = opener && opener[0] !== "r" && this.take(opener);
    if (opening) this.skipString(opening, start);
    else {
      let word = this.peek(WORD) ?? "";
      if (this.text[start + word.length] === "=") word = word.replace(/[!<>^$*]$/, "");
      if (!word) this.expected(what);
      this.at += word.length;
      if (/^(?!(?:true|false|null|inf|nan)$)[a-z_][\w-]*$/i.test(word)) return word;
    }
    return this.decode(start);
  }

  /** Reads a bare, quoted or raw string. */
  string(what: string): string {
    const start = this.at;
    const value = this.value(what);
    if (typeof value === "string") return value;
    const help = `to match it as text, quote it: "${this.text.slice(start, this.at)}"`;
    this.refuse(`expected ${what}, which is a string`, start, this.at, help);
  }

  /** Throws because `what` does not come next. */
  expected(what: string, help?: string): never {
    const found = this.peek(WORD) ?? this.peek(/[^]/uy);
    const shown = found === undefined ? "its end" : `\`${clip(found, 40)}\``;
    this.refuse(`expected ${what}, found ${shown}`, this.at, this.at + (found?.length ?? 0), help);
  }

  /** Throws an error at a span of the query. */
  refuse(problem: string, start: number, end: number, help?: string): never {
    const code: QueryCode = "kdl::invalid-query";
    const draft = { code, message: `invalid query: ${problem}`, labels: [{ start, end }], help };
    throw new KdlError(locate(this.text, [draft], "query"), { source: this.text });
  }

  private skipComment(): void {
    const marks = /\/\*|\*\//g;
    marks.lastIndex = this.at;
    let depth = 0;
    do {
      const mark = marks.exec(this.text);
      if (!mark) this.refuse("this comment is never closed", this.at, this.at + 2);
      depth += mark[0] === "/*" ? 1 : -1;
    } while (depth > 0);
    this.at = marks.lastIndex;
  }

  private skipString(opening: string, start: number): void {
    const closing = [...opening].reverse().join("");
    while (!this.take(closing)) {
      if (this.done) {
        const help = `end it with ${closing}`;
        this.refuse("this string is never closed", start, start + opening.length, help);
      }
      this.at += opening[0] === '"' && this.text[this.at] === "\\" ? 2 : 1;
    }
  }

  /** Has the scanner read the value, so that it means what it would in a document. */
  private decode(start: number): Value {
    const node = "- ";
    const word = this.text.slice(start, this.at);
    try {
      const records = parseTree(node + word, { version: 2, parser: "scanner" });
      let at = 0;
      while (at < records.length && (records.words[at]! & KIND) !== VALUE) at += RECORD;
      return valueAt(records, at);
    } catch (error) {
      const mistake = error instanceof KdlError ? error.diagnostics[0] : undefined;
      if (!mistake?.labels[0]) throw error;
      if (/^(true|false|null|-?inf|nan)$/.test(word)) {
        const help = `write #${word} for the value, in KDL 1 files too, or "${word}" for the text`;
        this.refuse(`\`${word}\` needs a \`#\` or quotes`, start, this.at, help);
      }
      const inQuery = (offset: number): number => start + Math.max(offset - node.length, 0);
      const [label] = mistake.labels;
      this.refuse(mistake.message, inQuery(label.start), inQuery(label.end), mistake.help);
    }
  }
}
