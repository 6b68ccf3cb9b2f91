// Commas, which people put between values and between nodes.
import { type Edit, type Explanation, inBackticks, type Mistake } from "./mistake.js";
import {
  codeOf,
  indentOf,
  inOneLineBlock,
  isBareWord,
  lineAfter,
  lineBefore,
  linesBelow,
  wordsAfter,
  wordsBefore,
} from "./surroundings.js";
import { asValue, isNumberOrKeyword, KEYWORD, NUMBER, quoted } from "./values.js";

/** Explains a comma that the scanner found by itself, as after a string. */
export function strayComma(mistake: Mistake): Explanation {
  return {
    code: "kdl::comma",
    message: "Values and nodes are not separated by commas",
    label: "remove this",
    help: "Put a space between values, and a `;` or a line break between nodes.",
    ...withoutComma(mistake, ""),
  };
}

/** Explains a word that is only numbers, keywords and commas. */
export function commaList(mistake: Mistake): Explanation | undefined {
  const { word, end, role, source, start } = mistake;
  const items = word.replace(/,$/, "").split(",");
  const isList = role === "Value" && word.includes(",") && items.every(isNumberOrKeyword);
  if (!isList && word !== ",") return undefined;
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

/** The corrections for a mistake that ends in a comma. `value` is the corrected text before the comma. */
export function withoutComma(mistake: Mistake, value: string): { edits: Edit[]; certain: boolean } {
  const { source, end } = mistake;
  const space =
    /^[^\s;}=]/.test(lineAfter(source, end)) && source[mistake.start - 1] + value !== "="
      ? " "
      : "";
  const [next] = wordsAfter(mistake);
  const [between, ending] = [value + space, `${value};${space}`];
  if (next !== undefined && source[end - 2] === "}") return { edits: [ending], certain: false };
  if (isCommaRedundant(mistake)) return { edits: [between], certain: true };
  const canBeNode = next !== undefined && !next.includes("=") && !KEYWORD.test(next);
  const edits = next === undefined ? [`${value} \\`] : canBeNode ? [ending] : [];
  if (mistake.version === 2 || !isBareWord(next)) edits.push(between);
  return { edits, certain: false };
}

/** Whether the comma at the end of a span can be dropped without joining or splitting nodes. */
function isCommaRedundant(span: Mistake): boolean {
  const { source, start, end } = span;
  const [next] = wordsAfter(span);
  if (next === undefined) {
    if (wordsBefore(span).length === 0) return true;
    const line = lineBefore(source, start);
    const below = linesBelow(span)[0] ?? "";
    // The entries may go on below, where without a `\` they would become a node.
    const goesOn =
      indentOf(below) > indentOf(`${line}.`) && !/[{\\]$/.test(codeOf(lineAfter(source, end)));
    return !goesOn;
  }
  if (NUMBER.test(next.replace(/,$/, ""))) return true;
  if (inOneLineBlock(span)) return false;
  // `width 1, height 2` is two nodes, but `tags a, b` is one.
  return !isBareWord(next) || wordsAfter(span).every(isBareWord);
}
