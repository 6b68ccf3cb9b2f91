// The TextMate grammar for both KDL versions. Its tests compare it with the scanner's tokens.
// Every word and string is consumed whole by some rule, so no rule can start in the middle of one.
const re = String.raw;

// The insides of character classes.
const SPACE = re`\t \x{a0}\x{1680}\x{2000}-\x{200a}\x{202f}\x{205f}\x{3000}\x{feff}`;
const NEWLINE = re`\n-\r\x{85}\x{2028}\x{2029}`;

const WORD_CHARACTER = re`[^${SPACE}${NEWLINE}\\/(){};\[\]"=]`;
const WORD = `${WORD_CHARACTER}++`;
const STRING_START = re`(?:r|(?<!#))#*+"`;

/** A bare word, or a string that ends on its line. No capturing group may come before it. */
const NAME = re`(?>r(#*)".*?"\1|(?<!#)(#++)"(?!"").*?"\2|"(?!"")(?:[^"\\]|\\.)*+"|(?!${STRING_START})(?<!${WORD_CHARACTER})${WORD})`;

/**
 * What may stand between a key and its value, as far as one line shows. So that a search takes linear
 * time, it never starts in the middle of a gap, and gives up at a nested comment.
 */
const EQUALS = re`(?<![${SPACE}]|\*/)(?:[${SPACE}]|/\*(?:(?!\*/|/\*).)*+\*/)*+=`;

const NODE_END = `(?=[${NEWLINE};}])`;

const include = (...names) => names.map((name) => ({ include: `#${name}` }));

/** The four kinds of string. In slashdashed text they have no scopes, so they look like a comment. */
function stringRules(hasScopes) {
  const scope = (name) => (hasScopes ? { name: `${name}.kdl` } : {});
  const patterns = [{ ...scope("constant.character.escape"), match: re`\\(?:u\{\h+\}|.)` }];
  return [
    { ...scope("string.quoted.other"), begin: '(?<!#)(#++)"""', end: re`"""\1` },
    { ...scope("string.quoted.other"), begin: '(?:r|(?<!#)(?=#))(#*+)"', end: re`"\1` },
    { ...scope("string.quoted.triple"), begin: '"""', end: '"""', patterns },
    { ...scope("string.quoted.double"), begin: '"', end: '"', patterns },
  ];
}

/** A token that something must follow, with the space, line endings and comments after it. */
const withGapAfter = (begin) => ({
  begin,
  end: re`(?=[^${SPACE}${NEWLINE}/\\])`,
  patterns: include("comment"),
});

const BLOCK_COMMENT = { begin: re`/\*`, end: re`\*/`, patterns: include("nested-comment") };

const repository = {
  nodes: {
    patterns: [
      ...include("comment", "continuation", "slashdashed-node", "type", "block"),
      {
        begin: NAME,
        beginCaptures: { 0: { name: "entity.name.tag.kdl" } },
        end: NODE_END,
        patterns: include("entries"),
      },
      // A name of several lines is coloured as a string.
      { begin: `(?=${STRING_START})`, end: NODE_END, patterns: include("entries") },
    ],
  },
  entries: {
    patterns: [
      ...include("comment", "continuation", "slashdashed-entry", "type", "block"),
      { name: "entity.other.attribute-name.kdl", match: `${NAME}(?=${EQUALS})` },
      ...include("string"),
      {
        name: "constant.language.kdl",
        match: `(?:#?(?:true|false|null)|#(?:-?inf|nan))(?!${WORD_CHARACTER})`,
      },
      { name: "constant.numeric.kdl", match: `[+-]?[0-9]${WORD_CHARACTER}*` },
      { name: "string.unquoted.kdl", match: WORD },
    ],
  },
  block: { begin: re`\{`, end: re`\}`, patterns: include("nodes") },
  type: {
    begin: re`\(`,
    end: re`\)|(?=[${NEWLINE};{}])`,
    patterns: [
      ...include("comment", "continuation"),
      { name: "entity.name.type.kdl", match: NAME },
      ...include("string"),
    ],
  },
  string: { patterns: stringRules(true) },
  continuation: {
    begin: re`\\`,
    end: re`\r\n|[${NEWLINE}]|(?=[^${SPACE}/])`,
    patterns: include("comment"),
  },
  comment: {
    patterns: [
      // A `match` would read to the end of the line at each `*//*` too, only to lose to an earlier rule.
      { name: "comment.line.double-slash.kdl", begin: "//", end: `(?=[${NEWLINE}])` },
      { name: "comment.block.kdl", ...BLOCK_COMMENT },
    ],
  },
  // It has no scope of its own, since each token carries a list of all the scopes around it.
  "nested-comment": BLOCK_COMMENT,

  "slashdashed-node": {
    name: "comment.other.slashdash.kdl",
    begin: "(?=/-)",
    end: NODE_END,
    patterns: include("slashdashed-text"),
  },
  // It ends at the first character at which none of its patterns matches.
  "slashdashed-entry": {
    name: "comment.other.slashdash.kdl",
    begin: "(?=/-)",
    end: re`(?=[\s\S])`,
    applyEndPatternLast: true,
    patterns: [
      withGapAfter(re`/-|\)|${EQUALS}`),
      { begin: re`\(`, end: re`(?=[)${NEWLINE}])`, patterns: include("slashdashed-text") },
      // A block that touches a slashdashed value or block is not a part of it.
      {
        begin: re`(?:^|(?<=[${SPACE}${NEWLINE}/]|/-))\{`,
        end: re`\}`,
        patterns: include("slashdashed-text"),
      },
      ...include("slashdashed-value"),
    ],
  },
  "slashdashed-text": {
    patterns: [
      ...include("comment", "continuation", "slashdashed-value"),
      withGapAfter("/-"),
      { begin: re`\{`, end: re`\}`, patterns: include("slashdashed-text") },
    ],
  },
  "slashdashed-value": { patterns: [...stringRules(false), { match: WORD }] },
};

/** The grammar, as the text of a .tmLanguage.json file. */
export const GRAMMAR_JSON = `${JSON.stringify(
  {
    name: "kdl",
    displayName: "KDL",
    scopeName: "source.kdl",
    fileTypes: ["kdl", "kdl-schema"],
    patterns: include("nodes"),
    repository,
  },
  undefined,
  2,
)}\n`;

/** The grammar's file in dist, as a name and its contents. */
export function buildGrammar() {
  return { files: [["kdl.tmLanguage.json", GRAMMAR_JSON]] };
}
