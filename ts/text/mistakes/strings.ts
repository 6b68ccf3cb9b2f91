import {
  labelled,
  type Mistake,
  quoted,
  raw,
  replacing,
  restOfLine,
  shown,
  type Worder,
  type Wording,
} from "./mistake.js";

/** The mistakes that are made inside strings, and with their quotes. */
export const STRINGS: Record<string, Worder> = {
  UnclosedString: unclosedString,
  BadEscape: badEscape,
  ForeignString: foreignString,
  ForbiddenChar: forbiddenCharacter,

  UnopenedString: ({ source, start }) => {
    const before = /[^\s=({;]*$/.exec(source.slice(Math.max(0, start - 40), start))![0];
    const inside = before.replace(/^['“”‘„]/, "");
    return {
      code: "kdl::unopened-string",
      message: "This quote closes a string that was never opened",
      label: "has no partner",
      help: `Add the opening \`"\`, as in ${shown(`"${inside}"`)}. Inside a string, write a quote as \`\\"\`.`,
    };
  },

  MultiLineOpen: ({ word }) => ({
    code: "kdl::multi-line-string",
    message: "The text of a multi-line string starts on the line after its opening quotes",
    label: "a line break must follow",
    help: `Break the line right after ${shown(word)}, with no space, or use a single pair of quotes.`,
  }),

  MultiLineClose: ({ word, other }) => ({
    code: "kdl::multi-line-string",
    message: "The closing quotes of a multi-line string need a line of their own",
    label: "only spaces may come before",
    also: labelled(other, "opened here"),
    help: `Move ${shown(word)} to the next line, and indent it as far as the text.`,
  }),

  MultiLineIndent: ({ other }) => ({
    code: "kdl::multi-line-string",
    message: "A line of a multi-line string is not indented like its closing quotes",
    label: "lacks that indentation",
    also: labelled(other, "these set the indentation"),
    help: `Start every line with the very spaces or tabs that stand before ${shown(other.word)}.`,
  }),
};

function unclosedString({ word, start, end, other }: Mistake): Wording {
  const [, hashes, quotes] = /^r?(#*)("""$|"|'|)/.exec(word)!;
  const closing = (quotes || '"') + hashes;
  const text = word.trimEnd();
  const whole = text
    .replace(/[{}”“]$/, "")
    .trimEnd()
    .replace(/;$/, "");
  let help = `Close it with ${shown(closing)}: ${shown(whole + closing)}.`;
  if (quotes === '"""') help = `Close it with ${shown(closing)} on a line of its own.`;
  else if (other.end > end)
    help = 'In KDL v2, text of several lines goes between `"""` lines. Or write `\\n`.';
  else if (!hashes && /\\"[^"]*$/.test(text.slice(-80)))
    help = 'A `\\"` does not close a string. For a backslash, write `\\\\`.';
  return {
    code: "kdl::unclosed-string",
    message:
      other.end > end ? "This string is not closed on its line" : "This string is never closed",
    label: "opened here",
    at: { start, end: end - (word.length - text.length) },
    help,
  };
}

function badEscape(mistake: Mistake): Wording {
  const { word, source, start, end, other, version } = mistake;
  const base = {
    code: "kdl::bad-escape",
    message: `${shown(word)} is not an escape`,
    label: "unknown escape",
  } as const;
  const foreign = { "\\/": "/", "\\'": "'" }[word];
  if (foreign) {
    const message = word === "\\/" ? "`\\/` is an escape only in KDL v1" : base.message;
    return { ...base, message, help: `Write ${shown(foreign)} alone.`, fix: foreign };
  }
  const hex = /^\\(?:u([\da-fA-F]{4})(?:\\u([dD][c-fC-F][\da-fA-F]{2}))?|x([0-7][\da-fA-F]))/.exec(
    restOfLine(source, start),
  );
  const point =
    hex &&
    String.fromCharCode(
      ...[hex[1] ?? hex[3], hex[2] ?? "0"].map((digits) => parseInt(digits!, 16)),
    ).codePointAt(0)!;
  if (hex && point !== null && (point < 0xd800 || point > 0xdfff)) {
    const [at, right] = [{ start, end: start + hex[0].length }, `\\u{${point.toString(16)}}`];
    const message = "A character's code goes in braces, after `\\u`";
    return {
      ...base,
      message,
      at,
      help: `Write ${shown(right)}.`,
      fix: hex[1] ? replacing(at, right) : undefined,
    };
  }
  if (word.startsWith("\\u{") || (hex && word === "\\u")) {
    const help =
      "Write `\\u{…}` with 1 to 6 hexadecimal digits, up to 10FFFF and outside D800 to DFFF.";
    return {
      ...base,
      message: `${shown(word)} names no character`,
      label: "not a Unicode scalar value",
      help,
    };
  }
  if (/^\\\s/.test(word)) {
    const help = "Remove it, or write `\\\\` for a backslash.";
    return {
      ...base,
      message: "Only KDL v2 lets a `\\` escape white space",
      at: { start, end: start + 1 },
      help,
    };
  }
  const body = other.word.slice(1, -1);
  const simple = !/[\r\n"]/.test(body);
  const spelt = simple ? `: ${shown(raw(body, version))}` : "";
  return {
    ...base,
    at: { start, end },
    message: word === "\\s" ? "`\\s` is an escape only in KDL v2" : base.message,
    help: `Write ${shown(`\\${word}`)}, or use a raw string, where a backslash is only a backslash${spelt}.`,
    // With a valid escape beside it, there is no telling which backslashes are meant literally.
    fix:
      simple && !/\\[\\/bfnrtsu\s]/.test(body) ? replacing(other, raw(body, version)) : undefined,
  };
}

function foreignString({ other, version }: Mistake): Wording {
  const [opening, hashes] = /^r?(#*)"/.exec(other.word)!;
  const multiLine = version === 1 && other.word.startsWith(`${hashes}"""`);
  const body = other.word.slice(opening.length, -1 - hashes!.length);
  const base = { code: "kdl::wrong-version", label: `KDL v${3 - version} syntax` } as const;
  if (multiLine) {
    const message = '`"""` strings exist only in KDL v2, but this text is read as v1';
    return { ...base, message, help: 'Use one `"` at each end: a KDL v1 string may span lines.' };
  }
  const plain = version === 1 || /^(?!"$|"")[^\p{Cc}\p{Cf}\p{Zl}\p{Zp}]*$/u.test(body);
  const right = plain ? raw(body, version) : quoted(body, version);
  const message =
    version === 1
      ? "A raw string without `r` is KDL v2, but this text is read as v1"
      : "In KDL v2, a raw string has no `r`";
  return { ...base, message, help: `Write ${shown(right)}.`, fix: replacing(other, right) };
}

function forbiddenCharacter({ word, role, version }: Mistake): Wording {
  const point = word.codePointAt(0)!;
  const name = `U+${point.toString(16).toUpperCase().padStart(4, "0")}`;
  const kind =
    point === 0xfeff ? "byte-order mark" : point > 0xff ? "direction mark" : "control character";
  const place =
    version === 1
      ? "outside a string"
      : point === 0xfeff
        ? "after the start of the text"
        : "in KDL v2";
  return {
    code: "kdl::forbidden-character",
    message: `The ${kind} ${name} is not allowed ${place}`,
    label: "invisible",
    help: `Remove it. In a quoted string, write it as \`\\u{${point.toString(16)}}\`.`,
    fix: point === 0xfeff && role === "Name" ? "" : undefined,
  };
}
