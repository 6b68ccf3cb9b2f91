import { commaList, withoutComma } from "./commas.js";
import {
  codePointOf,
  type Explanation,
  inBackticks,
  type Mistake,
  writeInstead,
} from "./mistake.js";
import { linesAbove, linesBelow, wordsAfter, wordsBefore } from "./surroundings.js";
import { unquoted } from "./unquoted.js";
import { isNumberOrKeyword, KEYWORD, NUMBER, quoted } from "./values.js";

const FOREIGN_QUOTES = /^['`“”‘„«]([^]*)['`“”‘’»](,?)$/;
const ROLES = { Name: "a node's name", Key: "a property's key", Type: "a type annotation" };
const KEYWORD_LISTS = {
  1: "`true`, `false` and `null`",
  2: "`#true`, `#false`, `#null`, `#inf`, `#-inf` and `#nan`",
};

/** Explains unquoted text that is not valid where it is, by its most likely cause. */
export function badWord(mistake: Mistake): Explanation {
  return (
    foreignQuotes(mistake) ??
    invisible(mistake) ??
    commaList(mistake) ??
    notAName(mistake) ??
    keyword(mistake) ??
    number(mistake) ??
    unquoted(mistake)
  );
}

/** A text in single or curly quotes, as the string that it was meant to be. */
export function requoted({ word, version }: Mistake): string | undefined {
  const inside = FOREIGN_QUOTES.exec(word)?.[1];
  return inside === undefined ? undefined : quoted(inside, version);
}

/** What to call the quotes that `word` starts with. */
export function quotesName(word: string): string {
  return word[0] === "'" ? "Single quotes" : word[0] === "`" ? "Backticks" : "Curly quotes";
}

function foreignQuotes(mistake: Mistake): Explanation | undefined {
  const right = requoted(mistake);
  if (right === undefined) return undefined;
  const { word } = mistake;
  const { edits, certain } = word.endsWith(",")
    ? withoutComma(mistake, right)
    : { edits: [right], certain: true };
  return {
    code: "kdl::wrong-quotes",
    message: `${quotesName(mistake.word)} do not make a string`,
    label: "not a string",
    help: `Use straight double quotes: ${inBackticks(right)}.`,
    edits,
    certain: certain && !/\\|^.\s|.[`“”](?!,?$)/.test(word),
  };
}

function notAName(mistake: Mistake): Explanation | undefined {
  const { word, role, version, source, end } = mistake;
  if (role === "Value" || role === "Invalid" || !isNumberOrKeyword(word)) return undefined;
  const right = quoted(word, version);
  const kind = NUMBER.test(word) ? "number" : "keyword";
  const orphan =
    role === "Name" ? " If it is a value of the node above, end that line with `\\`." : "";
  const isWholeKey =
    role === "Key" && !word.includes(".") && /^=[^\s.]/.test(source.slice(end, end + 2));
  return {
    code: "kdl::bad-name",
    message: `The ${kind} ${inBackticks(word)} cannot be ${ROLES[role]}`,
    label: "must be a string",
    help: `Put it in quotes: ${inBackticks(right)}.${orphan}`,
    edits: [right],
    certain: role === "Type" || (isWholeKey && !isBesideInteger(mistake)),
  };
}

function keyword({ word, role, version, versionKnown }: Mistake): Explanation | undefined {
  if (role !== "Value") return undefined;
  const unknown = {
    code: "kdl::bad-keyword",
    message: `There is no keyword ${inBackticks(word)}`,
  } as const;
  if (/^#(?:nil|none|yes|no|on|off|undefined)$/i.test(word)) {
    return { ...unknown, label: "unknown", help: `The keywords are ${KEYWORD_LISTS[version]}.` };
  }
  const lower = word.toLowerCase().replace(/^#\+/, "#");
  const name = KEYWORD.exec(lower.replace(/^(#-?inf)inity$/, "$1"))?.[1];
  if (name === undefined) return undefined;
  const hashed = word[0] === "#";
  const finite = !/inf|nan/.test(name);
  const fromV2 = { code: "kdl::wrong-version", label: "KDL v2 syntax" } as const;
  if (version === 1 && !finite) {
    if (!hashed) return undefined;
    const message = `${inBackticks(word)} exists only in KDL v2`;
    const help = `KDL v1 has no such number. If it is text, write ${inBackticks(quoted(name, 1))}.`;
    return { ...fromV2, message, help, edits: [quoted(name, 1)] };
  }
  const right = version === 1 ? name : `#${name}`;
  if (word === name) {
    return {
      code: "kdl::bare-keyword",
      message: `In KDL v2, ${inBackticks(word)} needs a \`#\``,
      label: "KDL v1 syntax",
      help: `Write ${inBackticks(right)}, or ${inBackticks(`"${word}"`)} if it is text.`,
      edits: [right, `"${word}"`],
      certain: finite && versionKnown,
    };
  }
  if (word === `#${name}`) {
    const message = `${inBackticks(word)} is KDL v2, but this text is read as v1`;
    return { ...fromV2, message, ...writeInstead(right), certain: versionKnown };
  }
  const inV2 = version === 1 && hashed ? ` In KDL v2 it is ${inBackticks(`#${name}`)}.` : "";
  return {
    ...unknown,
    label: "keywords are short and lower case",
    ...writeInstead(right, inV2),
    certain: hashed && (versionKnown || version === 2),
  };
}

function number(mistake: Mistake): Explanation | undefined {
  const { word, role, version } = mistake;
  if (role !== "Value" || !/^[+-]?\.?\d/.test(word)) return undefined;
  const corrected = word
    .replace(/^([+-]?)\./, "$10.")
    .replace(/\.(?=[eE]|$)/, ".0")
    .replace(/^[+-]?0[XOB]/, (prefix) => prefix.toLowerCase());
  const base = { code: "kdl::bad-number", label: "not a number" } as const;
  if (NUMBER.test(corrected)) {
    const lacksDigit = corrected.length > word.length;
    return {
      ...base,
      message: lacksDigit
        ? "A decimal point needs a digit on each side"
        : "A radix prefix is lower case",
      ...writeInstead(corrected),
      certain: !isBesideInteger(mistake) && !(word[0] === "." && takesIntegers(mistake)),
    };
  }
  const radix = /^[+-]?0([xob])/.exec(word)?.[1];
  if (radix === undefined && !/^[+-]?[\d_.]+[eE][+-]?$|\._/.test(word)) return undefined;
  const digits = { x: "0 to 9 and a to f", o: "0 to 7", b: "0 and 1" }[radix ?? ""];
  const rule = digits
    ? `After \`0${radix}\` come the digits ${digits}`
    : "A digit must follow a `.` or an `e`";
  return {
    ...base,
    message: `${inBackticks(word)} is not a valid number`,
    help: `${rule}. If it is text, write ${inBackticks(quoted(word, version))}.`,
    edits: [quoted(word, version)],
  };
}

/** A number or keyword with an invisible character in it, as pasted text often has. */
function invisible({ word, role }: Mistake): Explanation | undefined {
  const [character] = /\p{Cf}/u.exec(word) ?? [];
  const right = word.replace(/\p{Cf}/gu, "");
  if (!character || role !== "Value" || !isNumberOrKeyword(right)) return undefined;
  return {
    code: NUMBER.test(right) ? "kdl::bad-number" : "kdl::bad-keyword",
    message: `${inBackticks(right)} has the invisible character ${codePointOf(character)} in it`,
    label: "holds an invisible character",
    help: `Type it anew: ${inBackticks(right)}.`,
    edits: [right],
    certain: true,
  };
}

/** Whether an integer is next to a mistake, so that a stray character may have split a number in two. */
function isBesideInteger(mistake: Mistake): boolean {
  const neighbours = [
    wordsBefore(mistake).at(-1),
    wordsAfter(mistake).find((word) => word[0] !== "="),
  ];
  return neighbours.some((word) => /^(?:[^=]+=)?-?\d+$/.test(word ?? ""));
}

/** Whether the name or key before a mistake is followed by an integer on a nearby line. */
function takesIntegers(mistake: Mistake): boolean {
  const last = wordsBefore(mistake).at(-1) ?? "";
  const lead = last.endsWith("=") ? last : `${last} `;
  const lines = [...linesAbove(mistake), ...linesBelow(mistake)];
  return lines.some((line) => /^\d+(?![\d.])/.test(line.split(lead)[1] ?? ""));
}
