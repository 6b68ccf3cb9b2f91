/** The opening delimiter of a quoted or raw string. */
interface Opener {
  /** The delimiter itself, such as `"`, `r#"` or `#"""`. */
  text: string;
  /** Whether a `\` in the string is an ordinary character. */
  raw: boolean;
  /** Whether it has three quotes, which in KDL 2 start a multi-line string. */
  multiline: boolean;
  /** The matching closing delimiter. */
  closer: string;
}

const OPENER = /r(#*)"|(#*)("(?:"")?)/y;

/** The opener of either version at an offset, if there is one. */
export function openerAt(text: string, at = 0): Opener | undefined {
  OPENER.lastIndex = at;
  const found = OPENER.exec(text);
  if (!found) return undefined;
  const [opener, oldHashes, hashes, quotes = '"'] = found;
  const closer = quotes + (oldHashes ?? hashes);
  return { text: opener, raw: opener[0] !== '"', multiline: quotes.length === 3, closer };
}

/** The string at the start of a text, with its quotes, unless it is unclosed or a `"""` string. */
export function leadingString(text: string): string | undefined {
  const opener = openerAt(text);
  if (!opener || opener.multiline) return undefined;
  const { closer, raw } = opener;
  for (let at = opener.text.length; at < text.length; at += !raw && text[at] === "\\" ? 2 : 1) {
    if (text.startsWith(closer, at)) return text.slice(0, at + closer.length);
  }
  return undefined;
}
