// The outline as a Lezer tree, from which CodeMirror takes colours, brackets and comments.
import { defineLanguageFacet, Language, languageDataProp } from "@codemirror/language";
import {
  type Input,
  NodeSet,
  NodeType,
  Parser,
  type PartialParse,
  Tree,
  type TreeFragment,
} from "@lezer/common";
import { styleTags, tags } from "@lezer/highlight";
import {
  type LanguageOptions,
  outline,
  type OutlineNode,
  type SemanticToken,
  semanticTokens,
} from "../../language/index.js";

/** The name in the tree of each kind of token. Brackets go by their own character. */
const TOKEN_NAMES: Record<SemanticToken["kind"], string> = {
  node: "NodeName",
  key: "PropertyName",
  type: "TypeName",
  string: "String",
  number: "Number",
  keyword: "Keyword",
  comment: "Comment",
  disabled: "Disabled",
  punctuation: "Punctuation",
};

const NAMES = ["Document", "Node", "Block", ..."{}()", ...Object.values(TOKEN_NAMES)];
const IDS = new Map(NAMES.map((name, id) => [name, id]));

const languageData = defineLanguageFacet({
  commentTokens: { line: "//", block: { open: "/*", close: "*/" } },
  closeBrackets: { brackets: ["{", "(", '"', '"""'], before: "});" },
  indentOnInput: /^\s*\}$/,
  wordChars: "-",
});

const nodeSet = new NodeSet(
  NAMES.map((name, id) => NodeType.define({ id, name, top: id === 0 })),
).extend(
  languageDataProp.add({ Document: languageData }),
  styleTags({
    NodeName: tags.tagName,
    PropertyName: tags.definition(tags.propertyName),
    TypeName: tags.typeName,
    String: tags.string,
    Number: tags.number,
    Keyword: tags.atom,
    Comment: tags.comment,
    Disabled: tags.special(tags.comment),
    Punctuation: tags.punctuation,
    "{ }": tags.brace,
    "( )": tags.paren,
  }),
);

function treeOf(text: string, options: LanguageOptions): Tree {
  const tokens = semanticTokens(text, options);
  /** Lezer's postfix format: each tree node follows its children, as its id, start, end and size. */
  const buffer: number[] = [];
  let nextToken = 0;

  const addTokensBefore = (offset: number): void => {
    for (; nextToken < tokens.length && tokens[nextToken]!.start < offset; nextToken++) {
      const { kind, start, end } = tokens[nextToken]!;
      const bracket = kind === "punctuation" ? IDS.get(text[start]!) : undefined;
      // A string that is not closed may run over a brace that the outline takes for a block's.
      buffer.push(bracket ?? IDS.get(TOKEN_NAMES[kind])!, start, Math.min(end, offset), 4);
    }
  };
  const open = (start: number): number => {
    addTokensBefore(start);
    return buffer.length;
  };
  const close = (name: string, start: number, end: number, bufferStart: number): void => {
    addTokensBefore(end);
    buffer.push(IDS.get(name)!, start, end, buffer.length + 4 - bufferStart);
  };
  const addNodes = (nodes: readonly OutlineNode[]): void => {
    nodes.forEach((node, index) => {
      // In broken text, a node's `/-` may lie in the node before it.
      const start = Math.max(node.start, nodes[index - 1]?.end ?? 0);
      const nodeInBuffer = open(start);
      for (const block of node.blocks) {
        const blockInBuffer = open(block.open);
        addNodes(block.nodes);
        close("Block", block.open, block.end, blockInBuffer);
      }
      close("Node", start, node.end, nodeInBuffer);
    });
  };

  addNodes(outline(text, options).nodes);
  addTokensBefore(text.length);
  return Tree.build({ buffer, nodeSet, topID: 0, length: text.length });
}

/** Reads the whole text in one step, since any part of it may decide its KDL version. */
class OutlineParser extends Parser {
  readonly #options: LanguageOptions;

  constructor(options: LanguageOptions) {
    super();
    this.#options = options;
  }

  createParse(
    input: Input,
    _reusable: readonly TreeFragment[],
    ranges: readonly { from: number; to: number }[],
  ): PartialParse {
    // Inside another language there may be gaps, such as the `>` before each line of a quotation.
    const text = ranges
      .map(({ from, to }, index) => {
        return " ".repeat(from - (ranges[index - 1]?.to ?? from)) + input.read(from, to);
      })
      .join("");
    return {
      parsedPos: ranges[0]!.from,
      stoppedAt: null,
      stopAt() {},
      advance: () => treeOf(text, this.#options),
    };
  }
}

/** The language for texts that are read with these options. */
export function languageFor(options: LanguageOptions): Language {
  return new Language(languageData, new OutlineParser(options), [], "kdl");
}
