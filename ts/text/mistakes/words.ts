import { withoutComma } from "./habits.js";
import { codePointOf, type Mistake, inBackticks, type Explanation } from "./mistake.js";
import { linesAbove, linesBelow, wordsAfter, wordsBefore } from "./surroundings.js";
import { unquoted } from "./unquoted.js";
import { asValue, KEYWORD, NUMBER, quoted } from "./values.js";

const FOREIGN_QUOTES = /^['`“”‘„«]([^]*)['`“”‘’»](,?)$/;
const ROLES = { Name: "a node's name", Key: "a property's key", Type: "a type annotation" };

/** Explains unquoted text that is not valid where it is, by its most likely cause. */
export function badWord(mistake: Mistake): Explanation {
  return (
    foreignQuotes(mistake) ??
    invisible(mistake) ??
    comma(mistake) ??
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

function comma(mistake: Mistake): Explanation | undefined {
  const { word, end, role, source, start } = mistake;
  if (role !== "Value" && word !== ",") return undefined;
  const items = word.replace(/,$/, "").split(",");
  if (
    !word.includes(",") ||
    !(word === "," || items.every((item) => NUMBER.test(item) || KEYWORD.test(item)))
  )
    return undefined;
  const right = word === "," ? "" : items.map((item) => asValue(item, mistake)).join(" ");
  const trailing = items.length === 1;
  const joined = items.join(items.at(-1)!.length === 3 ? "_" : ".");
  const isNumber = !trailing && NUMBER.test(joined);
  // A property holds one value.
  const spaced = trailing || source[start - 1] !== "=" ? right : quoted(word, mistake.version);
  const otherwise = isNumber ? ` In one number, write ${inBackticks(joined)}.` : "";
  return {
    code: "kdl::comma",
    message: "Values are separated by spaces, not commas",
    label: trailing ? "remove this" : "has a comma",
    ...(trailing && { at: { start: end - 1, end } }),
    help: right === "" ? "Remove the `,`." : `Write ${inBackticks(spaced)}.${otherwise}`,
    ...(trailing
      ? withoutComma(mistake, right)
      : { edits: isNumber ? [spaced, joined] : [spaced] }),
  };
}

function notAName(mistake: Mistake): Explanation | undefined {
  const { word, role, version, source, end } = mistake;
  if (role === "Value" || role === "Invalid" || !(NUMBER.test(word) || KEYWORD.test(word)))
    return undefined;
  const right = quoted(word, version);
  const kind = NUMBER.test(word) ? "number" : "keyword";
  const orphan =
    role === "Name" ? " If it is a value of the node above, end that line with `\\`." : "";
  return {
    code: "kdl::bad-name",
    message: `The ${kind} ${inBackticks(word)} cannot be ${ROLES[role]}`,
    label: "must be a string",
    help: `Put it in quotes: ${inBackticks(right)}.${orphan}`,
    edits: [right],
    certain:
      role === "Type" ||
      (role === "Key" &&
        !word.includes(".") &&
        /^=[^\s.]/.test(source.slice(end, end + 2)) &&
        !isBesideInteger(mistake)),
  };
}

function keyword({ word, role, version, versionKnown }: Mistake): Explanation | undefined {
  const name = KEYWORD.exec(
    word
      .toLowerCase()
      .replace(/^#\+/, "#")
      .replace(/^(#-?inf)inity$/, "$1"),
  )?.[1];
  const hashed = word[0] === "#";
  if (
    role !== "Value" ||
    (name === undefined && !/^#(?:nil|none|yes|no|on|off|undefined)$/i.test(word))
  )
    return undefined;
  if (name === undefined) {
    const known =
      version === 1
        ? "`true`, `false` and `null`"
        : "`#true`, `#false`, `#null`, `#inf`, `#-inf` and `#nan`";
    return {
      code: "kdl::bad-keyword",
      message: `There is no keyword ${inBackticks(word)}`,
      label: "unknown",
      help: `The keywords are ${known}.`,
    };
  }
  const finite = !/inf|nan/.test(name);
  if (version === 1 && !finite) {
    if (!hashed) return undefined;
    const help = `KDL v1 has no such number. If it is text, write ${inBackticks(quoted(name, 1))}.`;
    return {
      code: "kdl::wrong-version",
      message: `${inBackticks(word)} exists only in KDL v2`,
      label: "KDL v2 syntax",
      help,
      edits: [quoted(name, 1)],
    };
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
    return {
      code: "kdl::wrong-version",
      message,
      label: "KDL v2 syntax",
      help: `Write ${inBackticks(right)}.`,
      edits: [right],
      certain: versionKnown,
    };
  }
  const both = version === 1 && hashed ? ` In KDL v2 it is ${inBackticks(`#${name}`)}.` : "";
  return {
    code: "kdl::bad-keyword",
    message: `There is no keyword ${inBackticks(word)}`,
    label: "keywords are short and lower case",
    help: `Write ${inBackticks(right)}.${both}`,
    edits: [right],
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
  if (NUMBER.test(corrected)) {
    const cause =
      corrected.length > word.length
        ? "A decimal point needs a digit on each side"
        : "A radix prefix is lower case";
    return {
      code: "kdl::bad-number",
      message: cause,
      label: "not a number",
      help: `Write ${inBackticks(corrected)}.`,
      edits: [corrected],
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
    code: "kdl::bad-number",
    message: `${inBackticks(word)} is not a valid number`,
    label: "not a number",
    help: `${rule}. If it is text, write ${inBackticks(quoted(word, version))}.`,
    edits: [quoted(word, version)],
  };
}

/** A number or keyword with an invisible character in it, as pasted text often has. */
function invisible({ word, role }: Mistake): Explanation | undefined {
  const [character] = /\p{Cf}/u.exec(word) ?? [];
  const right = word.replace(/\p{Cf}/gu, "");
  if (!character || role !== "Value" || !(NUMBER.test(right) || KEYWORD.test(right)))
    return undefined;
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
