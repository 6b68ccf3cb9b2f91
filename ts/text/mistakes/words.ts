import { type Mistake, quoted, raw, restOfLine, shown, type Wording } from "./mistake.js";

const NUMBER =
  /^[+-]?(?:\d[\d_]*(?:\.\d[\d_]*)?(?:[eE][+-]?\d[\d_]*)?|0x[\da-fA-F][\da-fA-F_]*|0o[0-7][0-7_]*|0b[01][01_]*)$/;
const KEYWORD = /^#?(true|false|null|-?inf|nan)$/;
const FALSE_QUOTES = /^['`“”‘„«]([^]*)['`“”‘’»](,?)$/;
const ROLES = { Name: "a node's name", Key: "a property's key", Type: "a type annotation" };

/** Words unquoted text that cannot stand where it does, by the habit that it most likely shows. */
export function badWord(mistake: Mistake): Wording {
  return (
    falseQuotes(mistake) ??
    comma(mistake) ??
    notAName(mistake) ??
    keyword(mistake) ??
    number(mistake) ??
    unquoted(mistake)
  );
}

/** A text in single or curly quotes, as the string that it was meant to be. */
export function requoted({ word, version }: Mistake): string | undefined {
  const inside = FALSE_QUOTES.exec(word)?.[1];
  return inside === undefined ? undefined : quoted(inside, version);
}

/** What to call the quotes that `word` starts with. */
export function quotesName(word: string): string {
  return word[0] === "'" ? "Single quotes" : word[0] === "`" ? "Backticks" : "Curly quotes";
}

function falseQuotes(mistake: Mistake): Wording | undefined {
  const right = requoted(mistake);
  if (right === undefined) return undefined;
  return {
    code: "kdl::wrong-quotes",
    message: `${quotesName(mistake.word)} do not make a string`,
    label: "not a string",
    help: `Use straight double quotes: ${shown(right)}.`,
    fix: mistake.word.includes("\\") ? undefined : right,
  };
}

function comma({ word, end }: Mistake): Wording | undefined {
  const items = word.replace(/,$/, "").split(",");
  if (
    !word.includes(",") ||
    !(word === "," || items.every((item) => NUMBER.test(item) || KEYWORD.test(item)))
  )
    return undefined;
  const right = items.join(" ");
  const trailing = items.length === 1;
  const otherwise = trailing
    ? ""
    : ` In one number, write ${shown(items.join(items.at(-1)!.length === 3 ? "_" : "."))}.`;
  return {
    code: "kdl::comma",
    message: "Values are separated by spaces, not commas",
    label: trailing ? "remove this" : "has a comma",
    ...(trailing && { at: { start: end - 1, end } }),
    help: right === "" ? "Remove the `,`." : `Write ${shown(right)}.${otherwise}`,
    fix: trailing ? right : undefined,
  };
}

function notAName({ word, role, version }: Mistake): Wording | undefined {
  if (role === "Value" || role === "Invalid" || !(NUMBER.test(word) || KEYWORD.test(word)))
    return undefined;
  const right = quoted(word, version);
  const kind = NUMBER.test(word) ? "number" : "keyword";
  const orphan =
    role === "Name" ? " If it is a value of the node above, end that line with `\\`." : "";
  return {
    code: "kdl::bad-name",
    message: `The ${kind} ${shown(word)} cannot be ${ROLES[role]}`,
    label: "must be a string",
    help: `Put it in quotes: ${shown(right)}.${orphan}`,
    fix: role === "Name" ? undefined : right,
  };
}

function keyword({ word, role, version }: Mistake): Wording | undefined {
  const name = KEYWORD.exec(
    word
      .toLowerCase()
      .replace(/^#\+/, "#")
      .replace(/^(#-?inf)inity$/, "$1"),
  )?.[1];
  const hashed = word[0] === "#";
  if (
    role !== "Value" ||
    (name === undefined && !/^#(?:nil|none|yes|no|on|off|undefined)$/i.test(word))
  )
    return undefined;
  if (name === undefined) {
    const known =
      version === 1
        ? "`true`, `false` and `null`"
        : "`#true`, `#false`, `#null`, `#inf`, `#-inf` and `#nan`";
    return {
      code: "kdl::bad-keyword",
      message: `There is no keyword ${shown(word)}`,
      label: "unknown",
      help: `The keywords are ${known}.`,
    };
  }
  const finite = !/inf|nan/.test(name);
  if (version === 1 && !finite) {
    if (!hashed) return undefined;
    const help = `KDL v1 has no such number. If it is text, write ${shown(quoted(name, 1))}.`;
    return {
      code: "kdl::wrong-version",
      message: `${shown(word)} exists only in KDL v2`,
      label: "KDL v2 syntax",
      help,
    };
  }
  const right = version === 1 ? name : `#${name}`;
  if (word === name) {
    return {
      code: "kdl::bare-keyword",
      message: `In KDL v2, ${shown(word)} needs a \`#\``,
      label: "KDL v1 syntax",
      help: `Write ${shown(right)}, or ${shown(`"${word}"`)} if it is text.`,
      fix: finite ? right : undefined,
    };
  }
  if (word === `#${name}`) {
    const message = `${shown(word)} is KDL v2, but this text is read as v1`;
    return {
      code: "kdl::wrong-version",
      message,
      label: "KDL v2 syntax",
      help: `Write ${shown(right)}.`,
      fix: right,
    };
  }
  const both = version === 1 && hashed ? ` In KDL v2 it is ${shown(`#${name}`)}.` : "";
  return {
    code: "kdl::bad-keyword",
    message: `There is no keyword ${shown(word)}`,
    label: "keywords are short and lower case",
    help: `Write ${shown(right)}.${both}`,
    fix: hashed ? right : undefined,
  };
}

function number({ word, role, version }: Mistake): Wording | undefined {
  if (role !== "Value" || !/^[+-]?\.?\d/.test(word)) return undefined;
  const mended = word
    .replace(/^([+-]?)\./, "$10.")
    .replace(/\.(?=[eE]|$)/, ".0")
    .replace(/^[+-]?0[XOB]/, (prefix) => prefix.toLowerCase());
  if (NUMBER.test(mended)) {
    const cause =
      mended.length > word.length
        ? "A decimal point needs a digit on each side"
        : "A radix prefix is lower case";
    return {
      code: "kdl::bad-number",
      message: cause,
      label: "not a number",
      help: `Write ${shown(mended)}.`,
      fix: mended,
    };
  }
  const radix = /^[+-]?0([xob])/.exec(word)?.[1];
  if (radix === undefined && !/^[+-]?[\d_.]+[eE][+-]?$|\._/.test(word)) return undefined;
  const digits = { x: "0 to 9 and a to f", o: "0 to 7", b: "0 and 1" }[radix ?? ""];
  const rule = digits
    ? `After \`0${radix}\` come the digits ${digits}`
    : "A digit must follow a `.` or an `e`";
  return {
    code: "kdl::bad-number",
    message: `${shown(word)} is not a valid number`,
    label: "not a number",
    help: `${rule}. If it is text, write ${shown(quoted(word, version))}.`,
  };
}

function unquoted({ word, role, version, source, end }: Mistake): Wording {
  const value = word.length > 1 ? word.replace(/,$/, "") : word;
  const right =
    value.includes("\\") && !value.includes('"') ? raw(value, version) : quoted(value, version);
  const culprit = (version === 1 ? /[\\/(){<>[\]=,]/ : /[\\/(){[\]#=]/).exec(value)?.[0];
  const cause = /^#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.test(value)
    ? "it is a colour"
    : /^[+-]?\.?\d/.test(value)
      ? "it starts like a number, but is not one"
      : culprit
        ? `it holds a \`${culprit}\``
        : version === 1
          ? "KDL v1 has no bare string values"
          : "it is not an identifier";
  // A word that starts a longer text, such as a comment or a bracketed phrase, has no certain end.
  const open = /^[#'`“‘(<]/.test(value) && cause !== "it is a colour";
  const certain =
    role === "Value" && !open && !/[[\]()]/.test(value) && !restOfLine(source, end).startsWith("{");
  const comment = value[0] === "#" && open ? " A comment starts with `//`." : "";
  return {
    code: "kdl::unquoted-string",
    message: `${shown(value)} needs quotes: ${cause}`,
    label: "not in quotes",
    help: `Write ${shown(right)}.${comment}`,
    fix: certain ? right : undefined,
  };
}
