/** The start of a string in quotes. */
export interface Opener {
  /** The whole of it, such as `"`, `r#"` or `#"""`. */
  text: string;
  /** Whether a `\` in the string is an ordinary character. */
  raw: boolean;
  /** Whether it has three quotes, which in KDL 2 start a multi-line string. */
  multiline: boolean;
  /** What ends the string. */
  closer: string;
}

const OPENER = /r(#*)"|(#*)("(?:"")?)/y;

/** The opener of either version that stands at an offset, if one does. */
export function openerAt(text: string, at = 0): Opener | undefined {
  OPENER.lastIndex = at;
  const found = OPENER.exec(text);
  if (!found) return undefined;
  const [opener, oldHashes, hashes, quotes = '"'] = found;
  const closer = quotes + (oldHashes ?? hashes);
  return { text: opener, raw: opener[0] !== '"', multiline: quotes.length === 3, closer };
}
