// The comments of Prettier's `requirePragma`, `insertPragma` and `checkIgnorePragma`.
import { markerOf } from "../../syntax/marker.js";

/** Whether the first comment has `@format` or `@prettier`. */
export function hasPragma(text: string): boolean {
  return /^[/* \t]*@(?:format|prettier)(?!\S)/m.test(firstComment(text));
}

/** Whether the first comment has `@noformat` or `@noprettier`. */
export function hasIgnorePragma(text: string): boolean {
  return /^[/* \t]*@no(?:format|prettier)(?!\S)/m.test(firstComment(text));
}

/** Adds `// @format`. A version marker must stay on the first line. */
export function insertPragma(text: string): string {
  const marker = markerOf(text) ?? "";
  return `${marker}// @format\n\n${text.slice(marker.length)}`;
}

/** The comment that a text starts with, after any version marker, without a closing delimiter. */
function firstComment(text: string): string {
  const rest = text.slice(markerOf(text)?.length).trimStart();
  return /^(?:\/\/.*|\/\*[^]*?(?=\*\/))/.exec(rest)?.[0] ?? "";
}
