import { assignment } from "./assignments.js";
import { foreignComment } from "./comments.js";
import {
  type Edit,
  type Mistake,
  inBackticks,
  type Explainer,
  type Explanation,
} from "./mistake.js";
import {
  isCommaRedundant,
  isBareWord,
  lineAfter,
  wordsAfter,
  wordsBefore,
} from "./surroundings.js";
import { asValue, KEYWORD, quoted } from "./values.js";

/** The mistakes that people bring from JSON, YAML, TOML, INI and the shell. */
export const HABITS: Record<string, Explainer> = {
  Brackets: (mistake) => (mistake.role === "Name" ? section(mistake) : list(mistake)),
  HashComment: foreignComment,
  SemicolonComment: foreignComment,
  AssignedName: assignment,

  Comma: (mistake) => ({
    code: "kdl::comma",
    message: "Values and nodes are not separated by commas",
    label: "remove this",
    help: "Put a space between values, and a `;` or a line break between nodes.",
    ...withoutComma(mistake, ""),
  }),

  Json: () => ({
    code: "kdl::json",
    message: "This is JSON, not KDL",
    label: "starts a JSON object",
    help: 'For `{ "port": 80 }`, write `port 80`. `kdl from-json --plain` converts a whole file.',
  }),
};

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

function section({ word }: Mistake): Explanation {
  if (/^\[\s*[{"\d]/.test(word)) {
    return {
      code: "kdl::json",
      message: "This is JSON, not KDL",
      label: "a JSON array",
      help: "Give each item a node named `-`. `kdl from-json --jik` converts a whole file.",
    };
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
    return {
      ...base,
      help: "Give plain values as arguments, and anything nested as child nodes named `-`.",
    };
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
