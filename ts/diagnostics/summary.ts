import type { Label } from "./diagnostic.js";
import { visible } from "./visible.js";

/** As much of a diagnostic as says where and what. */
interface Summarised {
  message: string;
  filename?: string | undefined;
  labels?: Label[] | undefined;
  line?: number | undefined;
  column?: number | undefined;
}

/** `words` after as much of a diagnostic's place as is known, as in `app.kdl:3:7: …`. */
export function withLocation(
  { filename, labels, line, column = 1 }: Summarised,
  words: string,
): string {
  let place = filename;
  if (labels?.length && line !== undefined) {
    place = filename ? `${filename}:${line}:${column}` : `line ${line}, column ${column}`;
  }
  return place ? `${visible(place)}: ${words}` : words;
}

/** A diagnostic's place and message on one line. */
export function summaryOf(diagnostic: Summarised): string {
  return withLocation(diagnostic, visible(diagnostic.message.replace(/\r?\n/g, " ")));
}
