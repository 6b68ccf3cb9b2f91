import { assignment } from "./assignments.js";
import { strayComma } from "./commas.js";
import { foreignComment } from "./comments.js";
import { type Explainer, type Explanation, inBackticks, type Mistake } from "./mistake.js";
import { isBareWord, wordsAfter, wordsBefore } from "./surroundings.js";
import { asValue, KEYWORD, quoted } from "./values.js";

const JSON_TEXT = { code: "kdl::json", message: "This is JSON, not KDL" } as const;

/** The mistakes that people bring from JSON, YAML, TOML, INI and the shell. */
export const HABITS: Record<string, Explainer> = {
  Brackets: (mistake) => (mistake.role === "Name" ? section(mistake) : list(mistake)),
  HashComment: foreignComment,
  SemicolonComment: foreignComment,
  AssignedName: assignment,
  Comma: strayComma,

  Json: () => ({
    ...JSON_TEXT,
    label: "starts a JSON object",
    help: 'For `{ "port": 80 }`, write `port 80`. `kdl from-json --plain` converts a whole file.',
  }),
};

function section({ word }: Mistake): Explanation {
  if (/^\[\s*[{"\d]/.test(word)) {
    const help = "Give each item a node named `-`. `kdl from-json --jik` converts a whole file.";
    return { ...JSON_TEXT, label: "a JSON array", help };
  }
  const name = /^\[+([^\]\n]*)/.exec(word)![1]!.trim() || "section";
  return {
    code: "kdl::brackets",
    message: "KDL has no `[section]` headers",
    label: "not a node",
    help: `Put the section's nodes in a block, as in ${inBackticks(`${/^[\w.-]+$/.test(name) ? name : quoted(name, 2)} { … }`)}.`,
  };
}

const ITEM = /("(?:[^"\\\n]|\\.)*"|'[^'\\\n]*'|[^\s,"'[\]{}]+)(?:\s*,\s*|\s+|$)/y;

/** The items of a list, or `undefined` if any is more than a plain value. */
function itemsOf(inside: string): string[] | undefined {
  const items: string[] = [];
  for (ITEM.lastIndex = 0; ITEM.lastIndex < inside.length;) {
    const item = ITEM.exec(inside)?.[1];
    if (item === undefined || /^(?:\/[/*]|#$)/.test(item)) return undefined;
    items.push(item);
  }
  return items;
}

function list(mistake: Mistake): Explanation {
  const { word, source, start, version, versionKnown } = mistake;
  const base = {
    code: "kdl::brackets",
    message: "KDL has no lists in brackets",
    label: "not a value",
  } as const;
  const inside = /^\[([^]*)\],?$/.exec(word)?.[1]!.trim() ?? "";
  const items = itemsOf(inside);
  if (!items) {
    const help = "Give plain values as arguments, and anything nested as child nodes named `-`.";
    return { ...base, help };
  }
  const text = quoted(word, version);
  if (items.length === 0) {
    const help = `A node with no arguments is an empty list. If this is text, write ${inBackticks(text)}.`;
    return { ...base, help, edits: [text] };
  }
  const right = items.map((item) => asValue(item, mistake)).join(" ");
  const before = wordsBefore(mistake);
  if (source[start - 1] === "=" && before.length > 1) {
    const help = `A property holds one value. Give the list a node of its own, with the arguments ${inBackticks(right)}.`;
    return { ...base, help };
  }
  // `[file]` and `[some words]` may be text, and beside other arguments it would be unclear where the list ends.
  const bare = items.filter((item) => item[0] !== "'" && isBareWord(item));
  const mayBeText =
    bare.length > 0 && (inside.split(",").length < items.length || items.length === 1);
  const alone =
    before.filter((one) => !one.includes("=")).length <= 1 &&
    wordsAfter(mistake).every((one) => one.includes("="));
  return {
    ...base,
    help: `Give the values as arguments: ${inBackticks(right)}.${mayBeText ? ` If this is text, write ${inBackticks(text)}.` : ""}`,
    edits: mayBeText ? [right, text] : [right],
    certain: alone && !mayBeText && (versionKnown || !items.some((item) => KEYWORD.test(item))),
  };
}
