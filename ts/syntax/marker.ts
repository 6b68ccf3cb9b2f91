import { BOM, NEWLINE, SPACE_CLASS } from "./characters.js";

let marker: RegExp | undefined;

/** The line that declares a text's version, with any byte-order mark before it. */
export function markerOf(text: string): string | undefined {
  const space = `[${SPACE_CLASS}]`;
  marker ??= new RegExp(
    `^${BOM}?/-${space}*kdl-version${space}+[12]${space}*(?:${NEWLINE.source})`,
  );
  return marker.exec(text)?.[0];
}
