import { canBeBare, nameText } from "../../syntax/spelling/names.js";
import { literalBackslashes } from "./escapes.js";
import { labelAt, replacement, inBackticks, type Explainer } from "./mistake.js";
import { codeOf, indentOf, lineAfter } from "./surroundings.js";
import { asValue, quoted } from "./values.js";
import { quotesName, requoted } from "./words.js";

/** Valid text that is probably a mistake. None has a fix: it may be just what its author meant. */
export const WARNINGS: Record<string, Explainer> = {
  TrailingComma: (mistake) => {
    const { word, role, version } = mistake;
    const rest = word.replace(/,+$/, "");
    const right = role === "Value" ? asValue(rest, mistake) : nameText(rest, version);
    return {
      code: "kdl::comma-in-string",
      message: `The comma is part of the string ${inBackticks(word)}`,
      label: "ends with a comma",
      help: `Spaces separate values, so write ${inBackticks(right)}. If the comma is meant, write ${inBackticks(quoted(word, version))}.`,
      edits: [right, quoted(word, version)],
    };
  },

  HashName: ({ word, source, start, end }) => {
    const rest = lineAfter(source, end);
    // A `//` would take a brace or another node with it, or leave the node's other lines behind.
    const asLine =
      !/[{}\\]|;\s*\S|\/\*/.test(codeOf(rest)) && codeOf(rest).split('"').length % 2 === 1;
    const name = word.slice(1);
    const right = asLine ? `//${name}` : `/-${canBeBare(name, 1) ? name : word}`;
    const annotated = source[start - 1] === ")";
    const remedy = `${asLine ? "For a comment" : "To turn the node off"}, write ${inBackticks(right + rest)}. `;
    return {
      code: "kdl::hash-in-name",
      message: `This is a KDL 1 node named ${inBackticks(word)}, not a comment`,
      label: "a node's name",
      help: `${annotated ? "" : remedy}If the name is meant, put it in quotes.`,
      edits: [...(annotated ? [] : [right]), quoted(word, 1)],
    };
  },

  FalseQuotes: (mistake) => {
    const right = requoted(mistake);
    return {
      code: "kdl::quotes-in-string",
      message: `${quotesName(mistake.word)} are part of the string`,
      label: "keeps its quotes",
      help: `Only straight double quotes enclose a string${right ? `: ${inBackticks(right)}` : ""}.`,
      edits: right ? [right] : [],
    };
  },

  ColonName: ({ word, role, source, start, end, version }) => {
    const rest = lineAfter(source, end);
    const name = nameText(word.replace(/:+$/, ""), version);
    const isKey = role === "Value" && !/[=)]/.test(source[start - 1]!);
    const gap = isKey ? indentOf(rest) : 0;
    const right = isKey ? `${name}=` : name;
    return {
      code: "kdl::colon-in-name",
      message: `The colon is part of the ${role === "Name" ? "name" : "string"} ${inBackticks(word)}`,
      label: "ends with a colon",
      help: `Write ${inBackticks(right + rest.slice(gap))}. If the colon is meant, write ${inBackticks(quoted(word, version))}.`,
      edits: [replacement({ start, end: end + gap }, right), quoted(word, version)],
    };
  },

  RepeatedKey: ({ word, other }) => ({
    code: "kdl::repeated-property",
    message: `The first ${inBackticks(word)} is overridden by a later one`,
    label: "has no effect",
    also: labelAt(other, "this one wins"),
    help: "Remove one of the two.",
  }),

  Variable: ({ word, version }) => ({
    code: "kdl::variable-as-block",
    message: `The braces of ${inBackticks(word)} make a block, not a variable`,
    label: "a string and a block",
    help: `Put it in quotes: ${inBackticks(quoted(word, version))}.`,
    edits: [quoted(word, version)],
  }),

  CutUrl: ({ word, other, version }) => {
    const url = other.word.replace(/[;}]+$/, "");
    const at = { start: other.start, end: other.start + url.length };
    return {
      code: "kdl::cut-url",
      message: `The string is only ${inBackticks(word)}, because \`//\` starts a comment`,
      label: "cut short",
      at: other,
      help: `Put the URL in quotes: ${inBackticks(quoted(url, version))}.`,
      edits: [replacement(at, quoted(url, version))],
    };
  },

  EscapeInPath: (mistake) => ({
    code: "kdl::escape-in-path",
    message: `In this path, ${inBackticks(mistake.word)} is an escape, not a backslash and a letter`,
    label: "an escape",
    ...literalBackslashes(mistake, false),
  }),
};
