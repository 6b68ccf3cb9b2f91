import { labelled, quoted, restOfLine, shown, type Worder } from "./mistake.js";
import { quotesName, requoted } from "./words.js";

/** Valid text that is probably a slip. None has a fix: it may be just what its author meant. */
export const WARNINGS: Record<string, Worder> = {
  TrailingComma: ({ word, version }) => ({
    code: "kdl::comma-in-string",
    message: `The comma is part of the string ${shown(word)}`,
    label: "ends with a comma",
    help: `Spaces separate values, so write ${shown(word.slice(0, -1))}. If the comma is meant, write ${shown(quoted(word, version))}.`,
  }),

  HashName: ({ word, source, end }) => ({
    code: "kdl::hash-in-name",
    message: `This is a KDL 1 node named ${shown(word)}, not a comment`,
    label: "a node's name",
    help: `For a comment, write ${shown(`//${word.slice(1)}${restOfLine(source, end)}`)}. If the name is meant, put it in quotes.`,
  }),

  FalseQuotes: (mistake) => ({
    code: "kdl::quotes-in-string",
    message: `${quotesName(mistake.word)} are part of the string`,
    label: "keeps its quotes",
    help: `Only straight double quotes enclose a string: ${shown(requoted(mistake) ?? '"…"')}.`,
  }),

  ColonName: ({ word, role, source, end, version }) => ({
    code: "kdl::colon-in-name",
    message: `The colon is part of the ${role === "Name" ? "name" : "string"} ${shown(word)}`,
    label: "ends with a colon",
    help: `Write ${shown(word.slice(0, -1) + (role === "Name" ? restOfLine(source, end) : `=${restOfLine(source, end).trimStart()}`))}. If the colon is meant, write ${shown(quoted(word, version))}.`,
  }),

  RepeatedKey: ({ word, other }) => ({
    code: "kdl::repeated-property",
    message: `The first ${shown(word)} is overridden by a later one`,
    label: "has no effect",
    also: labelled(other, "this one wins"),
    help: "Remove one of the two.",
  }),

  Variable: ({ word, version }) => ({
    code: "kdl::variable-as-block",
    message: `The braces of ${shown(word)} make a block, not a variable`,
    label: "a string and a block",
    help: `Put it in quotes: ${shown(quoted(word, version))}.`,
  }),

  CutUrl: ({ word, other, version }) => ({
    code: "kdl::cut-url",
    message: `The string is only ${shown(word)}, because \`//\` starts a comment`,
    label: "cut short",
    at: other,
    help: `Put the URL in quotes: ${shown(quoted(other.word, version))}.`,
  }),
};
