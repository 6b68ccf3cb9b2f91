import { type Mistake, replacement, inBackticks, type Explanation } from "./mistake.js";
import {
  codeOf,
  depthOf,
  indentOf,
  inOneLineBlock,
  isBareWord,
  lineBefore,
  linesAbove,
  linesBelow,
} from "./surroundings.js";
import { asValue, KEYWORD } from "./values.js";

/** Explains a comment that starts with `#` or `;`. */
export function foreignComment(mistake: Mistake): Explanation {
  const { word, source, start } = mistake;
  const mark = /^(?:#+|;+)/.exec(word)![0];
  const at = { start, end: start + mark.length };
  const text = word.slice(mark.length);
  const base = {
    code: "kdl::foreign-comment",
    message: `A comment starts with \`//\`, not with ${inBackticks(mark[0]!)}`,
    label: "starts no comment",
    at,
  } as const;
  const before = lineBefore(source, start);
  const startsLine = before.trim() === "";
  const code = codeOf(text);
  if (inOneLineBlock(mistake) && depthOf(code) < 0) {
    const inside = text.slice(0, text.indexOf("}")).trim();
    const right = `/* ${inside.replace(/\/(?=\*)|\*(?=\/)/g, "$& ")} */ `;
    return {
      ...base,
      help: `Write ${inBackticks(right.trimEnd())}, since \`//\` would take the \`}\` with it.`,
      edits: [replacement({ start, end: at.end + text.indexOf("}") }, right)],
    };
  }
  const spaced = startsLine
    ? /^[\s!]|^$/.test(text) && !isWithinNode(mistake)
    : /\s$/.test(before) && /^(?:\s*$| [^\s#;][^#]*$)/.test(text);
  const keyword = KEYWORD.exec(code.trim().split(/[\s;]/, 1)[0]!)?.[0];
  if (mark === "#" && keyword && !startsLine && (before.endsWith("=") || mayBeEntries(code))) {
    const right = asValue(keyword, mistake);
    const span = { start, end: at.end + text.indexOf(keyword) + keyword.length };
    const help = `For the keyword, write ${inBackticks(right)}.`;
    return { ...base, help, edits: [replacement(span, right)] };
  }
  const stray =
    mark.length === 1 &&
    (startsLine ? mayBeIndentedNode(mistake, before + text) : mayBeEntries(code));
  if (before.endsWith("=") || (stray && (depthOf(code) !== 0 || code.endsWith("\\")))) {
    const help = `Remove the ${inBackticks(mark)}, or turn the whole node off with \`/-\`.`;
    return { ...base, help, edits: [replacement(at, "")] };
  }
  if (startsLine && depthOf(code) > 0 && /^\S/.test(text)) {
    const help = `To turn off the node and its block, write ${inBackticks(`/-${text}`)}.`;
    return { ...base, help, edits: [replacement(at, "/-")] };
  }
  return {
    ...base,
    help: `Write ${inBackticks(`//${text}`)}.${stray ? ` If it is no comment, remove the ${inBackticks(mark)}.` : ""}`,
    edits: [replacement(at, "//"), ...(stray ? [replacement(at, "")] : [])],
    certain: spaced && !stray,
  };
}

/** Whether the `#` or `;` that starts a line may be inside a continued node, or may end one. */
function isWithinNode(mistake: Mistake): boolean {
  return /^;\s\s/.test(mistake.word) || codeOf(linesAbove(mistake)[0] ?? "").endsWith("\\");
}

/** Whether the `#` or `;` may be a typo: no nearby line starts with one, and the rest is indented like a node. */
function mayBeIndentedNode(mistake: Mistake, line: string): boolean {
  const mark = mistake.word[0]!;
  if (!/^\s*[\p{L}"(/}_-]/u.test(line)) return false;
  const lines = [...linesAbove(mistake), ...linesBelow(mistake)];
  // Lines inside a string, such as a shell script, do not show that the author writes such comments.
  const isHabit = mistake.allStarts.some(
    (at) => at !== mistake.start && mistake.source[at] === mark,
  );
  if (isHabit && lines.some((other) => other.trimStart().startsWith(mark))) return false;
  const indent = indentOf(line);
  const isComment = mistake.word[1] === " " && mistake.word[2] !== " ";
  const isUsualIndent = indent > 1 && indent % 2 === 0;
  return !isComment || isUsualIndent || lines.some((other) => indentOf(other) === indent);
}

/** Whether what follows a `#` could be the rest of a node, rather than prose. */
function mayBeEntries(code: string): boolean {
  const words = code.match(/[^\s;]+/g) ?? [];
  if (words.length === 0) return false;
  return /[{}\\;]$/.test(code) || words[0]!.includes("=") || !words.some(isBareWord);
}
