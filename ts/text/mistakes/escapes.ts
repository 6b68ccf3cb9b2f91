import { openerAt } from "../../syntax/quotes.js";
import { type Explanation, inBackticks, type Mistake, replacement } from "./mistake.js";
import { lineAfter } from "./surroundings.js";
import { raw } from "./values.js";

/** Explains a backslash that starts no escape. */
export function badEscape(mistake: Mistake): Explanation {
  const isPath = WINDOWS_PATH.test(mistake.other.word);
  return {
    code: "kdl::bad-escape",
    message: `${inBackticks(mistake.word)} is not an escape`,
    label: "unknown escape",
    ...((!isPath && (foreignEscape(mistake) ?? malformed(mistake))) || backslashes(mistake)),
  };
}

type PartialExplanation = Partial<Explanation> & { help: string };

const WINDOWS_PATH = /^"(?:[a-z]:|%\w+%|\.\.?|~)\\/i;

/** Signs of a regular expression: an anchor, a repeated class, two escapes in a row, or an escaped dot. */
const PATTERN =
  /^\^|\$$|\\[dwDWS][+*?{]|(?:\\[dwDWS.()[\]][^\s\\]{0,20}){2}|^[^\s./]{0,200}\\\.[a-z(][^\s/]{0,200}$/;

/** The characters that other languages write as a backslash and a letter. */
const CONTROLS: Record<string, number> = { e: 0x1b, a: 7, v: 0xb };

function foreignEscape({ word, source, start, other }: Mistake): PartialExplanation | undefined {
  if (word === "\\/" || word === "\\'") {
    return {
      ...(word === "\\/" && { message: "`\\/` is an escape only in KDL v1" }),
      help: `Write ${inBackticks(word[1]!)} alone.`,
      edits: [word[1]!],
      // It may also have come between a backslash and the rest of its escape.
      certain:
        source[start - 1] !== word[1] &&
        !/^(?:u\{|["\\])/.test(lineAfter(source, start + 2)) &&
        !(/[nrt]/.test(source[start + 2]!) && /\\[nrt]/.test(other.word)),
    };
  }
  const found =
    /^\\(?:u([\da-fA-F]{4})(?:\\u([dD][c-fC-F][\da-fA-F]{2}))?|x([0-7][\da-fA-F])|(0[0-7]{2}|0(?!\d))|(e(?![a-z])|[av](?![a-zA-Z])))/.exec(
      lineAfter(source, start),
    );
  if (!found) return undefined;
  const [escape, unit, low = "0", byte, octal, letter] = found;
  const point = unit
    ? String.fromCharCode(parseInt(unit, 16), parseInt(low, 16)).codePointAt(0)!
    : letter
      ? CONTROLS[letter]!
      : parseInt(byte ?? octal!, byte ? 16 : 8);
  if (point >= 0xd800 && point <= 0xdfff) return undefined;
  const at = { start, end: start + escape.length };
  const [right, doubled] = [`\\u{${point.toString(16)}}`, `\\${escape}`];
  return {
    ...(!letter && { message: "A character's code goes in braces, after `\\u`" }),
    at,
    help: `Write ${inBackticks(right)}.${unit ? "" : ` To pass the backslash on to another program, write ${inBackticks(doubled)}.`}`,
    edits: [replacement(at, right), ...(unit ? [] : [replacement(at, doubled)])],
    certain: unit !== undefined,
  };
}

function malformed({ word, source, start }: Mistake): PartialExplanation | undefined {
  if (/^\\u(?:\{|[\da-fA-F]{4})/.test(lineAfter(source, start))) {
    return {
      message: `${inBackticks(word)} names no character`,
      label: "not a Unicode scalar value",
      help: "Write `\\u{…}` with 1 to 6 hexadecimal digits, up to 10FFFF and outside D800 to DFFF.",
    };
  }
  if (!/^\\\s/.test(word)) return undefined;
  const at = { start, end: start + 1 };
  return {
    message: "Only KDL v2 lets a `\\` escape white space",
    at,
    help: "Remove it, or write `\\\\` for a backslash.",
    edits: [replacement(at, ""), replacement(at, "\\\\")],
  };
}

/** The help and the edits for a string whose backslashes are all meant literally. */
export function literalBackslashes(
  { other, version }: Mistake,
  rawFirst: boolean,
): PartialExplanation {
  const body = other.word.slice(1, -1);
  const doubled = `"${body.replace(/\\[\\"]?/g, (escape) => (escape.length > 1 ? escape : "\\\\"))}"`;
  const asRaw = /[\r\n"]|\\\\/.test(body) ? undefined : raw(body, version);
  const spellings = !asRaw ? [doubled] : rawFirst ? [asRaw, doubled] : [doubled, asRaw];
  return {
    help: `Write ${inBackticks(doubled)}, or use a raw string, where a backslash is only a backslash${asRaw ? `: ${inBackticks(asRaw)}` : ""}.`,
    edits: spellings.map((spelling) => replacement(other, spelling)),
  };
}

function backslashes(mistake: Mistake): PartialExplanation {
  const { word, other, versionKnown } = mistake;
  const message = word === "\\s" ? { message: "`\\s` is an escape only in KDL v2" } : {};
  const body = other.word.slice(1, -1);
  const isPath = WINDOWS_PATH.test(other.word);
  const isPattern =
    PATTERN.test(body) && !/\\[^dwDWSBAZzpP\W]/.test(body.replace(/\\[\\bfnrts]/g, ""));
  // With a valid escape beside it, there is no telling which backslashes are meant literally.
  const hasValid = /\\[\\/"bfnrtsu\s]/.test(body);
  if (openerAt(other.word)?.text !== '"' || (hasValid && !isPath && !isPattern)) {
    return {
      ...message,
      help: `For a backslash, write ${inBackticks(`\\${word}`)}. In a raw string, a backslash is only a backslash.`,
      edits: [`\\${word}`],
    };
  }
  const certain = !hasValid && (isPath || isPattern);
  return { ...message, ...literalBackslashes(mistake, versionKnown), certain };
}
