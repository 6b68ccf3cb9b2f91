import type { Cause } from "./diagnostic.js";
import { visible } from "./visible.js";

/** A diagnostic's place and message on one line, as in `app.kdl:3:7: …`. */
export function summaryOf({ filename, labels, line, column, message }: Cause): string {
  let place = filename;
  if (labels?.length && line !== undefined) {
    place = filename ? `${filename}:${line}:${column}` : `line ${line}, column ${column}`;
  }
  const words = message.replace(/\r?\n/g, " ");
  return visible(place ? `${place}: ${words}` : words);
}
