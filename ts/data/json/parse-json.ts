import type { Span } from "../../diagnostics/diagnostic.js";
import { textStart } from "../../diagnostics/lines.js";
import { loneSurrogate } from "../../wasm/utf8.js";
import { Numeral } from "../numeral.js";
import { refuse, type Json, type ConvertedText } from "./tree.js";

const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w.])/y;
const KEYWORD = /(?:true|false|null)(?!\w)/y;
// oxlint-disable-next-line no-control-regex -- JSON has control characters only as escapes
const PLAIN_TEXT = /[^"\\\0-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Called for each value after it is parsed, with its span and its path. */
export type Inspector = (value: Json, span: Span, path: readonly (string | number)[]) => void;

/** Reads JSON. Unlike `JSON.parse` it keeps the digits of numbers, and says where a mistake is. */
export class JsonParser {
  private readonly text: string;
  private readonly path: (string | number)[] = [];
  private at: number;

  /** `inspect` can refuse a value. `maxDepth` is how many arrays and objects may be around one. */
  constructor(
    private readonly source: ConvertedText,
    private readonly maxDepth: number,
    private readonly inspect?: Inspector,
  ) {
    this.text = source.text;
    this.at = textStart(this.text);
  }

  /** The one value that the text holds. */
  single(): Json {
    const value = this.value();
    if (this.next()) {
      this.expected(
        "the end of the text",
        "For a sequence of values, such as JSON Lines, use `kdl from-json --lines`, or `jsonToJik` with the `stream` option.",
      );
    }
    return value;
  }

  /** All the values that the text holds, one after another. */
  sequence(): Json[] {
    const values: Json[] = [];
    while (this.next()) values.push(this.value());
    return values;
  }

  private value(): Json {
    const first = this.next();
    const start = this.at;
    if (this.path.length > this.maxDepth) {
      const message = "This JSON is nested more deeply than KDL's blocks may be";
      refuse(this.source, "kdl::too-deep", message, [{ start, end: start + 1 }]);
    }
    const value =
      first === '"'
        ? this.string()
        : first === "["
          ? this.array()
          : first === "{"
            ? this.object()
            : this.word();
    this.inspect?.(value, { start, end: this.at }, this.path);
    return value;
  }

  private word(): Json {
    const number = this.take(NUMBER);
    if (number) return new Numeral(number);
    const keyword = this.take(KEYWORD) ?? this.expected("a value");
    return keyword === "null" ? null : keyword === "true";
  }

  private array(): Json[] {
    const items: Json[] = [];
    for (let more = this.open("]"); more; more = this.separator("]")) {
      items.push(this.member(items.length));
    }
    return items;
  }

  private object(): Map<string, Json> {
    const members = new Map<string, Json>();
    for (let more = this.open("}"); more; more = this.separator("}")) {
      if (this.next() !== '"') this.expected("a key in double quotes");
      const start = this.at;
      const key = this.string();
      if (members.has(key))
        this.refuse("This key is in its object twice", start, "Remove or rename one of them.");
      if (this.next() !== ":") this.expected("`:`");
      this.at++;
      members.set(key, this.member(key));
    }
    return members;
  }

  private member(step: string | number): Json {
    this.path.push(step);
    const value = this.value();
    this.path.pop();
    return value;
  }

  /** Moves past an opening bracket, and says whether anything comes before its closing one. */
  private open(closing: string): boolean {
    this.at++;
    if (this.next() !== closing) return true;
    this.at++;
    return false;
  }

  /** Moves past a comma or the closing bracket, and says whether it was a comma. */
  private separator(closing: string): boolean {
    const found = this.next();
    if (found !== "," && found !== closing) this.expected(`\`,\` or \`${closing}\``);
    const start = this.at++;
    if (found === "," && this.next() === closing)
      this.refuse("JSON has no comma after the last item", start, "Remove it.", start + 1);
    return found === ",";
  }

  private string(): string {
    const start = this.at++;
    let escaped = false;
    for (this.take(PLAIN_TEXT); this.text[this.at] !== '"'; this.take(PLAIN_TEXT)) {
      if (!this.take(ESCAPE)) this.refuseInString(start);
      escaped = true;
    }
    this.at++;
    if (!escaped) return this.text.slice(start + 1, this.at - 1);
    const string = JSON.parse(this.text.slice(start, this.at)) as string;
    if (loneSurrogate(string) >= 0) {
      this.refuse("This string has half a surrogate pair, which KDL cannot hold", start);
    }
    return string;
  }

  private refuseInString(start: number): never {
    const { at } = this;
    const found = this.text[at];
    if (found === "\\")
      this.refuse("JSON has no such escape", at, "Write a backslash as `\\\\`.", at + 2);
    if (found === undefined || found === "\n" || found === "\r")
      this.refuse("This string is not closed on its line", start, "Write a line break as `\\n`.");
    const message = "A control character in a JSON string must be an escape, such as `\\t`";
    this.refuse(message, at, undefined, at + 1);
  }

  /** Moves past white space, and gives the character after it. */
  private next(): string | undefined {
    for (;;) {
      const character = this.text[this.at];
      if (character !== " " && character !== "\n" && character !== "\t" && character !== "\r")
        return character;
      this.at++;
    }
  }

  private take(sticky: RegExp): string | undefined {
    sticky.lastIndex = this.at;
    if (!sticky.test(this.text)) return undefined;
    const start = this.at;
    this.at = sticky.lastIndex;
    return this.text.slice(start, this.at);
  }

  private expected(what: string, help?: string): never {
    const start = this.at;
    if (this.take(/\/\/.*|\/\*/y)) {
      const advice =
        "JSON has no comments, although files such as tsconfig.json allow them. Remove them from a copy, and any comma after a last item.";
      this.refuse("This JSON has a comment", start, advice);
    }
    const found = this.take(/[\w.+-]{1,40}|[^]/uy);
    const message = `Expected ${what} in this JSON, found ${found ? `\`${found}\`` : "its end"}`;
    this.refuse(message, start, help);
  }

  private refuse(message: string, start: number, help?: string, end = this.at): never {
    refuse(this.source, "kdl::invalid-json", message, [{ start, end }], help);
  }
}
