import { type Mistake, replacement, inBackticks, type Explanation } from "./mistake.js";
import { isBareWord, lineAfter, lineBefore } from "./surroundings.js";
import { asValue } from "./values.js";

/** Explains two tokens with no space between them. The cause is often an unescaped quote in a string. */
export function missingSpace(mistake: Mistake): Explanation {
  const { word, source, start, other } = mistake;
  const next = word[0] === '"' ? /^"(?:[^"\\]|\\.)*"?/.exec(lineAfter(source, start))![0] : word;
  const base = {
    code: "kdl::missing-space",
    message: `A space is missing before ${inBackticks(next)}`,
    label: "touches what comes before",
  } as const;
  const gap = { start, end: start };
  if (word === "/-") {
    const inWord =
      /^\w\/-\w+(?![\w=])/.test(lineAfter(source, start - 1)) && isBareWord(other.word);
    return { ...base, help: "Write ` /-`.", edits: [" /-"], certain: !inWord };
  }

  const whole = withInnerQuotes(lineAfter(source, other.start));
  if (whole && other.word[0] === '"' && source[start + next.length] !== "=") {
    const right = `"${whole.slice(1, -1).replace(/\\.|"/g, (part) => (part === '"' ? '\\"' : part))}"`;
    return {
      ...base,
      message: "This quote ends the string too soon",
      label: "ends the string",
      at: { start: start - 1, end: start + (word[0] === '"' ? 1 : word.length) },
      help: `Inside a string, a quote needs a backslash. Write ${inBackticks(right)}.`,
      edits: [replacement({ start: other.start, end: other.start + whole.length }, right)],
    };
  }
  const isKey = source[start + next.length] === "=";
  // With more quotes around, one of them may be the real mistake.
  const isPair =
    !/^[^\s;{}=]/.test(lineAfter(source, start + next.length)) && !/\s"$/.test(other.word);
  const mayBeRawString = other.word.endsWith("r") && next.includes("\\");
  const followsWord = isBareWord(other.word) && /^[\w-]+$/.test(other.word);
  if (isPair && followsWord && /^".*"$/.test(next) && !mayBeRawString) {
    const above = source.slice(Math.max(0, other.start - 200), other.start);
    const isName = /(?:^|[{;\n\r])\s*$/.test(above) && !/\\\s*$/.test(above);
    const canBeKey = !isName && source[other.start - 1] !== "=";
    const spaced = `${isName ? other.word : asValue(other.word, mistake)} `;
    return {
      ...base,
      help: `Write ${inBackticks(spaced + next)}.${canBeKey ? ` For a property, write ${inBackticks(`${other.word}=${next}`)}.` : ""}`,
      edits: [replacement(other, spaced), ...(canBeKey ? [replacement(gap, "=")] : [])],
    };
  }
  const isValue = (text: string): boolean => asValue(text, mistake) === text;
  const fits =
    isPair &&
    !/["#]\s*$/.test(lineBefore(source, other.start)) &&
    isValue(other.word) &&
    (isKey ? /^[a-z][\w-]*$/i.test(next) : isValue(next));
  const inner = other.word.endsWith('"') ? ' Inside a string, write a quote as `\\"`.' : "";
  return {
    ...base,
    help: `${fits ? `Write ${inBackticks(`${other.word} ${next}`)}` : "Put a space before it, or take it into the string"}.${inner}`,
    edits: fits ? [replacement(gap, " ")] : [],
  };
}

/** The string that `text` starts with, if pairs of quotes inside it were not meant to end it. */
function withInnerQuotes(text: string): string | undefined {
  return /^"(?:(?:[^"\\]|\\.)*[\s=:([{]|)(?:"(?=\S)(?:[^"\\]|\\.)*"(?:[^"\\]|\\.)*?)+?"(?![^\s;{}])/.exec(
    text,
  )?.[0];
}
