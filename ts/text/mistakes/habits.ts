import {
  type Mistake,
  quoted,
  replacing,
  restOfLine,
  shown,
  type Worder,
  type Wording,
} from "./mistake.js";

/** The mistakes that people bring from JSON, YAML, TOML, INI and the shell. */
export const HABITS: Record<string, Worder> = {
  Brackets: (mistake) => (mistake.role === "Name" ? section(mistake) : list(mistake)),
  HashComment: foreignComment,
  SemicolonComment: foreignComment,

  AssignedName: ({ word, source, start, end, other }) => {
    const rest = restOfLine(source, end);
    const value = rest.trimStart();
    const tight = source.slice(other.end, start).trim() === "";
    const sign = { start: tight ? other.end : start, end: end + rest.length - value.length };
    return {
      code: "kdl::assignment",
      message: `A node's name is not followed by ${shown(word)}`,
      label: "remove this",
      help: `Write ${shown(`${other.word} ${value}`.replace(/[\s,;}]+$/, ""))}.${word === "=" ? " A property needs a node before it." : ""}`,
      fix: value.startsWith("=") ? undefined : replacing(sign, value === "" ? "" : " "),
    };
  },

  Comma: ({ source, end }) => ({
    code: "kdl::comma",
    message: "Values and nodes are not separated by commas",
    label: "remove this",
    help: "Put a space between values, and a `;` or a line break between nodes.",
    fix: commaFix(source[end - 2], restOfLine(source, end)),
  }),

  Json: () => ({
    code: "kdl::json",
    message: "This is JSON, not KDL",
    label: "starts a JSON object",
    help: 'For `{ "port": 80 }`, write `port 80`. `kdl from-json --jik` converts a whole file.',
  }),
};

function commaFix(before: string | undefined, rest: string): string | undefined {
  if (rest.trim() === "") return "";
  if (before === "}") return undefined;
  return /^\s/.test(rest) ? "" : " ";
}

function foreignComment({ word, start }: Mistake): Wording {
  const mark = /^(?:#+|;+)/.exec(word)![0];
  const certain = /^[\s!]|^$/.test(word.slice(mark.length, mark.length + 1));
  return {
    code: "kdl::foreign-comment",
    message: `A comment starts with \`//\`, not with ${shown(mark[0]!)}`,
    label: "starts no comment",
    at: { start, end: start + mark.length },
    help: `Write ${shown(`//${word.slice(mark.length)}`)}.`,
    fix: certain ? { start, end: start + mark.length, text: "//" } : undefined,
  };
}

function section({ word }: Mistake): Wording {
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
    help: `Put the section's nodes in a block: ${shown(`${name} { … }`)}.`,
  };
}

const ITEM = /\s*("(?:[^"\\\n]|\\.)*"|'[^'\\\n]*'|[^\s,"'[\]{}]+)\s*(?:,\s*|$)/y;

function list({ word, source, start, version }: Mistake): Wording {
  const base = {
    code: "kdl::brackets",
    message: "KDL has no lists in brackets",
    label: "not a value",
  } as const;
  const inside = /^\[([^]*)\],?$/.exec(word)?.[1]!.trim();
  const items: string[] = [];
  ITEM.lastIndex = 0;
  for (
    let item;
    inside && inside.length < 10_000 && ITEM.lastIndex < inside.length;
    items.push(item[1]!)
  ) {
    item = ITEM.exec(inside);
    if (!item)
      return {
        ...base,
        help: "Give plain values as arguments, and anything nested as child nodes named `-`.",
      };
  }
  if (items.length === 0) {
    return {
      ...base,
      help: `A node with no arguments is an empty list. If this is text, write ${shown(quoted(word.slice(0, 80), version))}.`,
    };
  }
  const right = items
    .map((item) => (item[0] === "'" ? quoted(item.slice(1, -1), version) : item))
    .join(" ");
  if (source[start - 1] === "=") {
    return {
      ...base,
      help: `A property holds one value. Give the list a node of its own, with the arguments ${shown(right)}.`,
    };
  }
  return {
    ...base,
    help: `Give the values as arguments: ${shown(right)}.`,
    fix: /\/[/*]|#\s/.test(right.replace(/"[^"]*"/g, "")) ? undefined : right,
  };
}
