import { leadingString } from "../../syntax/quotes.js";
import { type Mistake, replacement, inBackticks, type Explanation } from "./mistake.js";
import {
  codeOf,
  indentOf,
  inOneLineBlock,
  isBareWord,
  isNearby,
  lineAfter,
  lineBefore,
  linesAbove,
  linesBelow,
  mayContinueNode,
  wordsAfter,
} from "./surroundings.js";
import { asValue } from "./values.js";

const BARE_URL = /^[a-z][\w+.-]*:\/\/[^\s"'{};]*[^\s"'{};,](?!\S)/i;
const SINGLE_QUOTED = /^'[^'\\]*'(?![^\s;}])/;
const BARE_WORD = /^[^\s"'=()[{};,]+(?![^\s;},])/;

/** INI's comment after a value, which KDL would read as another node. */
const INI_COMMENT = /\s;\s*[^\s=}][^=]*$/;

/** Explains a `=` or `:` after the name of a node. */
export function assignment(mistake: Mistake): Explanation {
  if (isComparison(mistake)) return comparison(mistake);
  const { word, source, start, end, other } = mistake;
  const rest = lineAfter(source, end);
  const tight = source.slice(other.end, start).trim() === "";
  const sign = { start: tight ? other.end : start, end: end + indentOf(rest) };
  // Only the start of a long line is examined, so a value that runs up to there may go on.
  const isCut =
    lineAfter(source, end + rest.length) !== "" && leadingValue(rest.trimStart()) === rest.trim();
  const value = isCut ? "" : leadingValue(rest.trimStart());
  const right = value === "" || /^\/[/*]+$/.test(value) ? "" : asValue(value, mistake);
  const base = {
    code: "kdl::assignment",
    message: `A node's name is not followed by ${inBackticks(word)}`,
    label: "remove this",
  } as const;
  if (/^\s*=/.test(rest))
    return { ...base, help: "Put only a space between a name and its value." };

  const removal = replacement(sign, rest.trim() === "" ? "" : " ");
  const corrected = replacement({ start: sign.start, end: sign.end + value.length }, ` ${right}`);
  const remedy = right
    ? `Write ${inBackticks(`${other.word} ${right}`)}.`
    : `Remove the ${inBackticks(word)}.`;
  const startsLine = lineBefore(source, other.start).trim() === "";
  if (word === "=" && startsLine && mayContinueNode({ source, start: other.start, end })) {
    const above = source.slice(Math.max(0, other.start - 4000), other.start);
    const lineEnd = other.start - (above.length - above.trimEnd().length);
    const line = lineBefore(source, lineEnd);
    const canGoOn = !/[{};\\]$|\/\//.test(line.replace(/"[^"]*"/g, ""));
    const title = "End the line above with `\\`";
    const continuation = { title, ...replacement({ start: lineEnd, end: lineEnd }, " \\") };
    return {
      ...base,
      help: `If this is a property of the node above, end that line with \`\\\`. If it is a node: ${remedy}`,
      edits: [...(canGoOn ? [continuation] : []), right ? corrected : removal],
    };
  }
  // A word that only needs quotes in KDL v1 could also be the rest of the name, with a stray `=` before it.
  const mayBeName =
    word === "=" &&
    start === other.end &&
    right === `"${value}"` &&
    mistake.version === 1 &&
    /^\w+$/.test(value);
  // These can only be one string, but would be misread if the sign alone were removed.
  const needsQuotes = BARE_URL.test(value) || SINGLE_QUOTED.test(value);
  // Any other word with `//` in it may be a shorter value and a comment.
  const mayHaveComment = !needsQuotes && /^[^"]*\/[/*-]/.test(value);
  const certain =
    !mayBeName &&
    !isCut &&
    !mayHaveComment &&
    !INI_COMMENT.test(codeOf(rest)) &&
    (word === ":" || isPlainAssignment(mistake));
  return {
    ...base,
    help: `${remedy}${word === "=" ? " A property needs a node before it." : ""}`,
    edits:
      right === value || !right || (certain && !needsQuotes && !/^[\w.-]+$/.test(value))
        ? [removal]
        : [corrected],
    certain,
  };
}

/** Whether a `=` is the end of an operator, such as `>=`, that was meant as a node's name. */
export function isComparison({ word, source, start, other }: Mistake): boolean {
  const isTight = start === other.end;
  const operator = isTight ? /^[<>!~^$*+%&|?]{1,2}$/ : /^[<>]$/;
  return word === "=" && operator.test(other.word) && source.slice(other.end, start).trim() === "";
}

function comparison(mistake: Mistake): Explanation {
  const { source, start, end, other } = mistake;
  const value = leadingValue(lineAfter(source, end).trimStart());
  const name = `"${other.word}="`;
  const at = { start: other.start, end };
  return {
    code: "kdl::unquoted-string",
    message: `${inBackticks(`${other.word}=`)} needs quotes: it holds a \`=\``,
    label: "not in quotes",
    at,
    help: `Write ${inBackticks(`${name} ${value}`.trimEnd())}.`,
    edits: [replacement(at, /[^\s;}]/.test(source.charAt(end)) ? `${name} ` : name)],
    // After a line that lost its `\`, this is a property with the operator as its key.
    certain:
      start === other.end && /^[<>!]$/.test(other.word) && !mayContinueNode({ source, ...at }),
  };
}

/** Whether `name=value` was meant as a whole node, rather than as a property of the node above. */
function isPlainAssignment(mistake: Mistake): boolean {
  const { source, start, end, other } = mistake;
  const after = wordsAfter(mistake);
  const before = codeOf(lineBefore(source, other.start));
  const rest = codeOf(lineAfter(source, end));
  if (after.some((word) => word.includes("=") && !word.includes("://"))) return false;
  if (before.endsWith(";") && !/(?:^|[{;])\s*[^\s=]+\s*=[^;]*;$/.test(before)) return false;
  if (source[start - 1] === " " && /^\s/.test(rest)) return true;
  if (after.length === 0) return rest.trimStart().startsWith("{");
  if (rest.endsWith("{") || (after.length > 1 && !/^[['#]/.test(after[0]!))) return false;
  if (inOneLineBlock(mistake) && isBareWord(after[0])) return false;
  // Where nodes have properties, this may be one that was cut off from its node.
  const lines = [...linesAbove(mistake), ...linesBelow(mistake)].map(codeOf);
  const hasProperties = lines.some((line) => /^\s*[^\s=]+\s+[^\s=][^=]*=/.test(line));
  return !hasProperties && !isNearby(mistake, other.word + after[0]);
}

/** The string or word that a text starts with, if a separator follows it. */
function leadingValue(text: string): string {
  const string = leadingString(text);
  if (string !== undefined) return text[string.length] === '"' ? "" : string;
  return (BARE_URL.exec(text) ?? SINGLE_QUOTED.exec(text) ?? BARE_WORD.exec(text))?.[0] ?? "";
}
