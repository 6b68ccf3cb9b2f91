import { withoutComma } from "./commas.js";
import { type Mistake, replacement, inBackticks, type Explanation } from "./mistake.js";
import {
  isBareWord,
  isNearby,
  lineAfter,
  lineBefore,
  wordsAfter,
  wordsBefore,
} from "./surroundings.js";
import { asValue, KEYWORD, literal, NUMBER } from "./values.js";

const COLOUR = /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i;
const PATH =
  /^(?:(?:~|\.\.?|\$\w+|\$\{\w+\})?\/(?![\d/.]+$|#|true$|false$|null$)[^=]*|[a-z]:[\\/].*|\.\.?\\.+)$/i;
const ROOT_FOLDER =
  /^\/(?:api|app|bin|data|dev|etc|home|media|mnt|opt|root|run|srv|tmp|usr|var|www)$/;

/** The keywords that both versions have. */
const COMMON_KEYWORDS = ["true", "false", "null"];

/** Strings that people often leave unquoted, and that are not one typo away from some other valid value. */
const OFTEN_UNQUOTED = [
  COLOUR,
  PATH,
  /^[a-z][\w+.-]*:\/\/./i,
  // A relative path, a version, an address, a date or a time.
  /^[\w.@*-]+(?:\/[\w.@*-]+){2,}\/?$|^[\w.@*-]+\/[\w*-]+\.[a-z][a-z\d]{0,5}$/,
  /^\d+(?:\.\d+){2,}(?:[-+:/][\w.-]+)?$|^\d{4}-\d\d-\d\d(?:T[\w:.+-]+)?$|^\d\d?(?::[0-5]\d){1,2}$/,
  // A quantity.
  /^[+-]?(?:\d+(?:\.\d+)?(?:%|px|pt|r?em|[mnu]?s|min|[mhd]|[kmgt]i?b|deg|hz|fps))+$/i,
  /^\$\{\w+\}$/,
];

/** Explains text that is neither an identifier nor any other value. */
export function unquoted(mistake: Mistake): Explanation {
  const { word, role, version } = mistake;
  const value = word.length > 1 ? word.replace(/,$/, "") : word;
  const right = literal(value, mistake);
  const base = {
    code: "kdl::unquoted-string",
    message: `${inBackticks(value)} needs quotes: ${causeOf(value, version)}`,
    label: "not in quotes",
  } as const;
  const [rest] = /^\/\/[^\s;{}"]+/.exec(lineAfter(mistake.source, mistake.end)) ?? [];
  if (rest) {
    const whole = literal(word + rest, mistake);
    return {
      ...base,
      help: `Write ${inBackticks(whole)}. If the \`//\` starts a comment, write ${inBackticks(right)}.`,
      edits: [replacement({ start: mistake.start, end: mistake.end + rest.length }, whole), right],
    };
  }
  const otherMeaning = role === "Value" ? otherMeaningOf(value, mistake) : undefined;
  if (otherMeaning) {
    const help = `${otherMeaning.reason}, write ${inBackticks(otherMeaning.text)}. If it is text, write ${inBackticks(right)}.`;
    return { ...base, help, edits: [otherMeaning.text, right] };
  }
  const { edits, certain } =
    value === word ? { edits: [right], certain: true } : withoutComma(mistake, right);
  const comment = value[0] === "#" && !COLOUR.test(value) ? " A comment starts with `//`." : "";
  return {
    ...base,
    help: `Write ${inBackticks(right)}.${comment}`,
    edits,
    certain: certain && role === "Value" && isWholeString(value, mistake),
  };
}

function causeOf(value: string, version: number): string {
  if (COLOUR.test(value)) return "it is a colour";
  if (/^[+-]?\.?\d/.test(value)) return "it starts like a number, but is not one";
  const culprit = (version === 1 ? /[\\/(){<>[\]=,]/ : /[\\/(){[\]#=]/).exec(value)?.[0];
  if (culprit) return `it holds a \`${culprit}\``;
  return version === 1 ? "KDL v1 has no bare string values" : "it is not an identifier";
}

/** What else an unquoted value may have been meant as: an annotation, a comment or a keyword. */
function otherMeaningOf(
  value: string,
  mistake: Mistake,
): { reason: string; text: string } | undefined {
  const { source, start, end } = mistake;
  const [, type, argument] = /^([a-z_][\w-]*)\(\s*("[^"\\]*"|[\d.]+)\s*\)$/i.exec(value) ?? [];
  if (argument && (argument[0] === '"' || NUMBER.test(argument))) {
    return { reason: "KDL has no calls. For a type annotation", text: `(${type})${argument}` };
  }
  const startsProse = wordsAfter(mistake).some(isBareWord) && !/[{}]/.test(lineAfter(source, end));
  if (value === "/" && source[start - 1] !== "=" && startsProse) {
    return { reason: "For a comment", text: "//" };
  }
  const lower = value.toLowerCase();
  const meant =
    (/^(?:yes|on)$/.test(lower) && "true") ||
    (/^(?:no|off)$/.test(lower) && "false") ||
    COMMON_KEYWORDS.find((keyword) => differsByOneCharacter(lower.replace(/^#/, ""), keyword));
  return meant ? { reason: "For the keyword", text: asValue(meant, mistake) } : undefined;
}

/** Whether deleting one character from the longer word gives the shorter. */
function differsByOneCharacter(word: string, other: string): boolean {
  const [short, long] = word.length < other.length ? [word, other] : [other, word];
  return (
    long.length === short.length + 1 &&
    [...long].some((_, at) => long.slice(0, at) + long.slice(at + 1) === short)
  );
}

/** Whether a value can only be a string, and one that starts and ends where it seems to. */
function isWholeString(value: string, mistake: Mistake): boolean {
  const { source, start, end } = mistake;
  const before = lineBefore(source, start);
  const after = lineAfter(source, end);
  const isProperty = before.endsWith("=");
  const earlier = wordsBefore(mistake);
  const later = wordsAfter(mistake);
  const inList = mistake.word !== value || earlier.at(-1)?.endsWith(",");
  const joins = (word: string | undefined): boolean =>
    isBareWord(word) && !inList && !(PATH.test(word) && PATH.test(value));
  const joinsEarlier = !isProperty && earlier.length > 1 && joins(earlier.at(-1));
  if (source[end] === "{" || joins(later[0]) || joinsEarlier) return false;
  if (value === "/") {
    const isOnlyValue = (isProperty || earlier.length === 1) && !/^\s+[^\s}]/.test(after);
    return isOnlyValue && !/\s\s$/.test(before);
  }
  const isBesideNumber = [earlier.at(-1), later[0]].some((word) => NUMBER.test(word ?? ""));
  if (/^[#\d:.]+$/.test(value) && isBesideNumber) return false;
  if (OFTEN_UNQUOTED.some((shape) => shape.test(value))) {
    // Any other `/word` may be a comment or a slashdash that lost a character.
    return !/^\/[^/]+$/.test(value) || ROOT_FOLDER.test(value);
  }
  const isWord = /^[\p{L}_][\p{L}\d_.-]*(?<![.-])$/u.test(value) && !/^\D\d+$/.test(value);
  const mayBeKeyword = COMMON_KEYWORDS.some(
    (one) => one.startsWith(value) || value.startsWith(one),
  );
  if (!isWord || mayBeKeyword || KEYWORD.test(value)) return false;
  if (inList) return true;
  if (isProperty) return value.length > 1;
  // A word may also be a property that lost its `=`, or a node that lost the `;` or line break before it.
  const mayBeProperty = /(?:true|false|null|\d)$/.test(value);
  const mayBeNode = !/^\s*[\w-][\w.+-]+ $/.test(before) || later.length > 0 || /[;\\]/.test(after);
  const mayBeSplitName = after.includes("{") || isNearby(mistake, earlier[0] + value);
  return !mayBeProperty && !mayBeNode && !mayBeSplitName;
}
