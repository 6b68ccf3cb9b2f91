// The `// @format` comment of Prettier's `requirePragma` and `insertPragma`.
import { markerOf } from "../../syntax/marker.js";

/** Whether the text starts with the comment, after any version marker. */
export function hasPragma(text: string): boolean {
  const rest = text.slice(markerOf(text)?.length).trimStart();
  return /^\/\/[ \t]*@(format|prettier)(\s|$)/.test(rest);
}

/** Adds the comment. A version marker must stay on the first line. */
export function insertPragma(text: string): string {
  const marker = markerOf(text) ?? "";
  return `${marker}// @format\n\n${text.slice(marker.length)}`;
}
