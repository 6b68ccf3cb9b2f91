import { USUAL_NEWLINE } from "../../syntax/characters.js";
import { MAX_DEPTH } from "../../syntax/limits.js";
import { missingSpace } from "./missing-space.js";
import { labelAt, replacement, inBackticks, type Explainer } from "./mistake.js";
import { codeOf, lineAfter, lineBefore, wordsAfter } from "./surroundings.js";
import { quoted } from "./values.js";

/** The mistakes in how the parts of nodes, and blocks, are put together. */
export const STRUCTURE: Record<string, Explainer> = {
  UnclosedBlock: ({ start, other }) => ({
    code: "kdl::unclosed-block",
    message: "This block is never closed",
    label: "opened here",
    also:
      other.start === start
        ? undefined
        : labelAt(other, "by its indentation, this lies outside the block"),
    help: "Add a `}` after its last node.",
  }),

  UnopenedBlock: () => ({
    code: "kdl::unopened-block",
    message: "This `}` has no `{`",
    label: "closes nothing",
    help: "Remove it, or add a `{` after the node whose children it ends.",
  }),

  NamelessBlock: ({ source, other }) => {
    const isBelowNode = other.word !== "";
    return {
      code: "kdl::nameless-block",
      message: isBelowNode
        ? "A `{` must be on the same line as its node"
        : "This block has no node",
      label: "belongs to no node",
      help: isBelowNode
        ? "Move the `{` to the end of the line above."
        : "Put a name before it, as in `- { … }`.",
      edits: isBelowNode ? [replacement(other, " ")] : ["- {"],
      // Further down, or indented under it, the block may be a node of its own that lacks a name.
      certain:
        isBelowNode &&
        other.word.replace(new RegExp(`^[ \\t]*(?:${USUAL_NEWLINE.source})`), "") ===
          /^\s*/.exec(lineBefore(source, other.start))![0],
    };
  },

  SecondBlock: ({ version }) => ({
    code: "kdl::second-block",
    message: `A node has only one block${version === 1 ? ", and in KDL v1 a slashdashed one counts" : ""}`,
    label: "a second block",
    help: "Join the two, or give this one a node of its own after a `;`.",
  }),

  AfterBlock: ({ word, other }) => ({
    code: "kdl::after-block",
    message: `${inBackticks(word)} comes after the node's block`,
    label: "the node has not ended",
    also:
      other.word[0] === "}"
        ? labelAt({ start: other.start, end: other.start + 1 }, "the block ends here")
        : undefined,
    help: "To start a new node, put a `;` or a line break before it. Arguments and properties go before the `{`.",
  }),

  MissingTerminator: ({ source, other }) => ({
    code: "kdl::missing-semicolon",
    message: "In KDL v1, the last node of a block needs a `;` or a line break",
    label: "the node has not ended",
    help: "Put a `;` before the `}`, as in `; }`.",
    edits: [replacement(other, ";")],
    // A last node of one character is more likely a typo.
    certain: !/(?:^|[;}])\s*[^\s;}]$/.test(codeOf(lineBefore(source, other.start))),
  }),

  StraySemicolon: ({ word }) => ({
    code: "kdl::stray-semicolon",
    message: "This `;` ends no node",
    label: "remove this",
    help: `Remove the ${inBackticks(word)}.`,
    edits: [""],
    certain: true,
  }),

  MissingValue: ({ word, version }) => ({
    code: "kdl::missing-value",
    message: `The property ${inBackticks(word.slice(0, -1).trimEnd())} has no value`,
    label: "a value must follow",
    help: `Give it one, as in ${inBackticks(`${word}""`)} or ${inBackticks(word + (version === 1 ? "null" : "#null"))}.`,
    edits: [`${word}""`, word + (version === 1 ? "null" : "#null")],
  }),

  StrayEquals: () => ({
    code: "kdl::stray-equals",
    message: "This `=` follows no key",
    label: "unexpected",
    help: 'A property is `key=value`. A value with an `=` in it needs quotes, as in `key="a=b"`.',
  }),

  MissingSpace: missingSpace,

  InnerSpace: (mistake) => {
    const { word, role, other } = mistake;
    const right = role === "Type" ? `(${other.word})` : "=";
    const onlySpace =
      word.replace(other.word, "").replace(/[\s()]/g, "") === "" || word.trim() === "=";
    const whole = role === "Type" ? right : `${other.word.slice(0, -word.length)}=`;
    return {
      code: "kdl::inner-space",
      message: `Only KDL v2 allows space ${role === "Type" ? "inside or after a type annotation" : "around `=`"}`,
      label: "has space",
      help: `Write ${inBackticks(whole)}, with what follows right after it.`,
      edits: onlySpace ? [right] : [],
      // After `key= `, the value may be missing, and two strings may have a stray `=` between them.
      certain:
        role === "Type" || (other.word[0] !== '"' && !/^[^"]*=/.test(wordsAfter(mistake)[0] ?? "")),
    };
  },

  BadAnnotation: ({ word, version, source, end }) => {
    const isText = /^\(\s*[^\s"()][^"(]*\)$/.test(word) && !/^[^\s;}]/.test(lineAfter(source, end));
    const closed = word.endsWith(")");
    return {
      code: "kdl::bad-annotation",
      message: closed
        ? "Parentheses hold one name, the type of what follows"
        : "This `(` is never closed",
      label: "starts a type annotation",
      help: isText
        ? `If it is text, write ${inBackticks(quoted(word, version))}.`
        : "Write it as in `(u8)1`, or put the text in quotes.",
      edits: isText ? [quoted(word, version)] : [],
    };
  },

  LoneAnnotation: ({ word, version }) => ({
    code: "kdl::bad-annotation",
    message: `The type annotation ${inBackticks(word)} has no name or value after it`,
    label: "annotates nothing",
    help: `Put it before a value, as in ${inBackticks(`${word}1`)}. If it is text, write ${inBackticks(quoted(word, version))}.`,
    edits: [quoted(word, version)],
  }),

  AnnotatedKey: ({ word, start, other }) => ({
    code: "kdl::bad-annotation",
    message: "A type annotation goes on a property's value, not on its key",
    label: "move this",
    help: `Write ${inBackticks(other.word + word.trimEnd())}, and then the value.`,
    edits: [{ start, end: other.end, text: other.word + word.trimEnd() }],
    certain: /^[\p{L}_"]/u.test(other.word),
  }),

  BadContinuation: () => ({
    code: "kdl::bad-continuation",
    message: "A `\\` continues a node, and must be the last thing on its line",
    label: "continues nothing",
    help: 'Remove it, or break the line after it. A backslash as text needs quotes, as in `"\\\\"`.',
  }),

  LoneSlashdash: ({ version }) => ({
    code: "kdl::lone-slashdash",
    message: "This `/-` has nothing to turn off",
    label: "nothing follows",
    help: `Put it before a node, an entry or a block${version === 1 ? " on the same line" : ""}, or remove it.`,
  }),

  UnclosedComment: ({ source, start }) => ({
    code: "kdl::unclosed-comment",
    message: "This comment is never closed",
    label: "opened here",
    help: /[\w.~*]/.test(source[start - 1] ?? "")
      ? 'Close it with `*/`. If this is a pattern, put it in quotes, as in `"src/*.rs"`.'
      : "Close it with `*/`. Comments nest, so each `/*` inside needs its own.",
  }),

  TooDeep: () => ({
    code: "kdl::too-deep",
    message: `Blocks are nested deeper than the limit of ${MAX_DEPTH}`,
    label: `level ${MAX_DEPTH + 1}`,
    help: "Check that the blocks above are closed.",
  }),

  NonFinite: ({ word }) => ({
    code: "kdl::non-finite",
    message: `KDL v1 has no way to write ${inBackticks(word)}`,
    label: "only in KDL v2",
    help: `Replace it with a finite number, or with a string such as ${inBackticks(`"${word.slice(1)}"`)}.`,
  }),
};
