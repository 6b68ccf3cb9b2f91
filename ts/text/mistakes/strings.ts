import { BOM } from "../../syntax/characters.js";
import { openerAt } from "../../syntax/quotes.js";
import { badEscape } from "./escapes.js";
import type { Explainer, Explanation, Mistake } from "./mistake.js";
import { codePointOf, inBackticks, labelAt, replacement } from "./mistake.js";
import { codeOf, lineAfter, lineBefore } from "./surroundings.js";
import { raw } from "./values.js";

/** The mistakes that are made inside strings, and with their quotes. */
export const STRINGS: Record<string, Explainer> = {
  UnclosedString: unclosedString,
  UnopenedString: unopenedString,
  ForeignString: foreignString,
  BadEscape: badEscape,
  ForbiddenChar: forbiddenCharacter,

  MultiLineOpen: ({ word }) => ({
    code: "kdl::multi-line-string",
    message: "The text of a multi-line string starts on the line after its opening quotes",
    label: "a line break must follow",
    help: `Break the line right after ${inBackticks(word)}, with no space, or use a single pair of quotes.`,
  }),

  MultiLineClose: ({ word, other }) => ({
    code: "kdl::multi-line-string",
    message: "The closing quotes of a multi-line string need a line of their own",
    label: "only spaces may come before",
    also: labelAt(other, "opened here"),
    help: `Move ${inBackticks(word)} to the next line, and indent it as far as the text.`,
  }),

  MultiLineIndent: ({ other }) => ({
    code: "kdl::multi-line-string",
    message: "A line of a multi-line string is not indented like its closing quotes",
    label: "lacks that indentation",
    also: labelAt(other, "these set the indentation"),
    help: `Start every line with the very spaces or tabs that stand before ${inBackticks(other.word)}.`,
  }),
};

/** The end of an unclosed string that was probably meant to follow it: properties, a brace or a comment. */
const SWALLOWED =
  /(?:\s+[\w.:-]+=[^\s"]*)*(?:\s*;(?:\s*[\w-]+(?: [\w-]+)*;)*)?(?:\s+[{}];?|[”“]|\s+\\)*(?:\s+\/\/.*)?\s*$/;

function unclosedString({ word, source, start, end, other }: Mistake): Explanation {
  const opener = openerAt(source, start);
  const closing = opener?.closer ?? "'";
  const text = word.trimEnd();
  const base = {
    code: "kdl::unclosed-string",
    message:
      other.end > end ? "This string is not closed on its line" : "This string is never closed",
    label: "opened here",
    at: { start, end: end - (word.length - text.length) },
  } as const;
  if (opener?.multiline && opener.text === word) {
    return { ...base, help: `Close it with ${inBackticks(closing)} on a line of its own.` };
  }
  if (other.end > end) {
    const help = 'In KDL v2, text of several lines goes between `"""` lines. Or write `\\n`.';
    return { ...base, help };
  }
  if (!opener?.raw && /\\"[^"]*$/.test(text.slice(-80))) {
    return { ...base, help: 'A `\\"` does not close a string. For a backslash, write `\\\\`.' };
  }
  const touchesNext = source[end] === '"';
  const tail = word.slice(opener?.text.length ?? 1).slice(-200);
  const swallowed =
    (touchesNext && /(?:;?\s+[\w.:-]+=r?#*|;\s*[\w-]+\s+)$/.exec(tail)) || SWALLOWED.exec(tail)!;
  const whole = word.slice(0, word.length - swallowed[0].length);
  const before = lineBefore(source, start);
  const isNextQuoteItsOwn =
    touchesNext &&
    (swallowed[0] === "" ||
      !/\S/.test(whole.slice(1)) ||
      /^"[\s;]/.test(source.slice(end, end + 2)));
  const holdsBlock = /\s\{\s|^"\s*(?:$|[{}](?:\s|$))/.test(whole);
  const mayBeCloser =
    !/(?:^|[\s=){;])$/.test(before) ||
    (opener?.text === '"' && /["=]$/.test(codeOf(before)) && !before.endsWith("="));
  const cannotClose = opener?.raw ? whole.includes('"', opener.text.length) : whole.endsWith("\\");
  // Where it is unclear where the string should end, suggest nothing.
  if (isNextQuoteItsOwn || holdsBlock || mayBeCloser || cannotClose) {
    return { ...base, help: `Close it with ${inBackticks(closing)}.` };
  }
  const at = start + whole.length;
  return {
    ...base,
    help: `Close it with ${inBackticks(closing)}: ${inBackticks(whole + closing)}.`,
    edits: [replacement({ start: at, end: at + Number(/[”“]/.test(source[at] ?? "")) }, closing)],
  };
}

function unopenedString({ source, start, end }: Mistake): Explanation {
  const line = lineBefore(source, start);
  // The string starts after the node's name, or after the last key or string before it.
  const head = /^(?:.*[{;]\s+|\s*)(?:[^\s"=]+\s+)?(?:.*"\s+)?(?:(?:.*\s)?[\w.:-]+=)?/.exec(
    line,
  )![0];
  const right = `"${line.slice(head.length).replace(/^['“”‘„]/, "")}"`;
  const fits =
    /^"(?!})[^"\\]*"$/.test(right) &&
    !/=.*=$|=[^"]*\s[^=]*=$/.test(head.replace(/="[^"]*"/g, "")) &&
    !/^[^\s;{}]/.test(lineAfter(source, end));
  return {
    code: "kdl::unopened-string",
    message: "This quote closes a string that was never opened",
    label: "has no partner",
    help: `Add the opening \`"\`${fits ? `: ${inBackticks(right)}` : ", or remove this one"}. Inside a string, write a quote as \`\\"\`.`,
    edits: fits ? [replacement({ start: start - line.length + head.length, end }, right)] : [],
  };
}

function foreignString({ source, other, version, versionKnown }: Mistake): Explanation {
  const opener = openerAt(source, other.start)!;
  const body = source.slice(other.start + opener.text.length, other.end - opener.closer.length);
  const base = { code: "kdl::wrong-version", label: `KDL v${3 - version} syntax` } as const;
  if (version === 1 && opener.multiline) {
    const message = '`"""` strings exist only in KDL v2, but this text is read as v1';
    return { ...base, message, help: 'Use one `"` at each end: a KDL v1 string may span lines.' };
  }
  const right = raw(body, version);
  const message =
    version === 1
      ? "A raw string without `r` is KDL v2, but this text is read as v1"
      : "In KDL v2, a raw string has no `r`";
  return {
    ...base,
    message,
    help: `Write ${inBackticks(right)}.`,
    edits: [replacement(other, right)],
    certain: versionKnown,
  };
}

function forbiddenCharacter({ word, role, version }: Mistake): Explanation {
  const point = word.codePointAt(0)!;
  const name = codePointOf(word);
  const kind =
    word[0] === BOM ? "byte-order mark" : point > 0xff ? "direction mark" : "control character";
  const placeInV2 = word[0] === BOM ? "after the start of the text" : "in KDL v2";
  const place = version === 1 ? "outside a string" : placeInV2;
  return {
    code: "kdl::forbidden-character",
    message: `The ${kind} ${name} is not allowed ${place}`,
    label: "invisible",
    help: `Remove it. In a quoted string, it is spelt \`\\u{${point.toString(16)}}\`.`,
    edits: [""],
    certain: word[0] === BOM && role === "Name",
  };
}
