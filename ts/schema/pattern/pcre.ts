// Rewrites PCRE's spellings, and the lenient ones of JavaScript without the `u` flag, as strict ECMAScript.
import { POSIX_CLASSES } from "../../syntax/posix-classes.js";

/** What these mean outside a character class. */
const OUTSIDE_CLASS: Record<string, string> = {
  "\\A": "(?-m:^)",
  "\\z": "(?-m:$)",
  "\\Z": "(?=\\n?(?-m:$))",
  "\\h": "[\\t\\p{Zs}]",
  "\\H": "[^\\t\\p{Zs}]",
  "\\V": "[^\\n-\\r\\x85\\u2028\\u2029]",
  "\\R": "(?:\\r\\n|[\\n-\\r\\x85\\u2028\\u2029])",
  "\\N": "[^\\n]",
  "(?P<": "(?<",
  "{": "\\{",
  "}": "\\}",
  "]": "\\]",
};

const ESCAPE =
  /\\(?:Q.*?(?:\\E|$)|[pPux]\{[^{}]*\}|[pP][A-Z]|0[0-7]{0,2}|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[A-Za-z]|.)/suy;
const TOKEN = /\[\^?(?:\](?=[^[]*\]))?|\(\?P<|\(\?#[^)]*\)|\{(?:\d+,?\d*|,\d+)\}|./suy;
/** Other languages intersect or subtract classes with `&&[` and `--[`. */
const CLASS_TOKEN = /\[:[^[\]]*:\]|(?:&&|--)\[|./suy;
const IS_SET = /^(?:\[:|\\[dDsSwWpPh])/;

/** A pattern for the `u` flag that means what `source` does in PCRE, or the first part that has none. */
export function fromPcre(source: string): { pattern: string } | { unsupported: string } {
  const [inlineFlags = "", flags] = /^\(\?([ims]{1,3})\)/.exec(source) ?? [];
  const tokenAt = (at: number, inClass: boolean): string => {
    const token = source[at] === "\\" ? ESCAPE : inClass ? CLASS_TOKEN : TOKEN;
    token.lastIndex = at;
    return token.exec(source)?.[0] ?? source.charAt(at);
  };
  let [pattern, previous, inClass] = ["", "", false];
  for (let at = inlineFlags.length; at < source.length; at += previous.length) {
    const token = tokenAt(at, inClass);
    // A `-` beside a set such as `\w` makes no range.
    const isDash =
      inClass && token === "-" && (IS_SET.test(previous) || IS_SET.test(tokenAt(at + 1, true)));
    const rewritten = isDash ? "\\-" : inClass ? insideClass(token) : outsideClass(token);
    if (rewritten === undefined) return { unsupported: token };
    pattern += rewritten;
    inClass = inClass ? token !== "]" : token[0] === "[";
    previous = token;
  }
  return { pattern: flags ? `(?${flags}:${pattern})` : pattern };
}

function outsideClass(token: string): string | undefined {
  if (token in OUTSIDE_CLASS) return OUTSIDE_CLASS[token];
  if (token[0] === "\\") return escapeOf(token);
  if (token.startsWith("(?#")) return "";
  return token.replace("{,", "{0,").replace("]", "\\]");
}

function insideClass(token: string): string | undefined {
  if (token in POSIX_CLASSES) return POSIX_CLASSES[token];
  if (token === "\\h") return "\\t\\p{Zs}";
  if (token[0] === "\\") return escapeOf(token);
  return /^.$/su.test(token) ? token : undefined;
}

function escapeOf(token: string): string | undefined {
  const [letter = "", rest] = [token[1], token.slice(2)];
  if (letter === "Q") return Array.from(rest.replace(/\\E$/, ""), literal).join("");
  if (letter === "0") return literal(String.fromCharCode(parseInt(`0${rest}`, 8)));
  if (letter === "e" || letter === "a") return letter === "e" ? "\\x1b" : "\\x07";
  if (letter === "x" && rest[0] === "{") return `\\u${rest}`;
  if (letter === "p" || letter === "P") return propertyOf(letter === "P", rest);
  if (!/[A-Za-z\d]/.test(letter)) return letter ? literal(token.slice(1)) : token;
  return rest !== "" || /[bBdDfknrsStvwW\d]/.test(letter) ? token : undefined;
}

/** PCRE also takes `\pL`, `\p{^L}`, and the name of a script alone. */
function propertyOf(negated: boolean, spelling: string): string | undefined {
  const name = spelling.replace(/^\{\^?|\}$/g, "");
  const letter = negated === spelling.startsWith("{^") ? "p" : "P";
  return [`\\${letter}{${name}}`, `\\${letter}{Script=${name}}`].find((escape) => {
    try {
      return new RegExp(escape, "u");
    } catch {
      return false;
    }
  });
}

function literal(character: string): string {
  return `\\u{${character.codePointAt(0)!.toString(16)}}`;
}
