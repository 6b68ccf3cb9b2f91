import { BOM, NEWLINE, SPACE_CLASS } from "./characters.js";
import type { Version } from "./version.js";

let marker: RegExp | undefined;

/** The line that declares a text's version, with any byte-order mark before it. */
export function markerOf(text: string): string | undefined {
  const space = `[${SPACE_CLASS}]`;
  marker ??= new RegExp(
    `^${BOM}?/-${space}*kdl-version${space}+[12]${space}*(?:${NEWLINE.source})`,
  );
  return marker.exec(text)?.[0];
}

/** The version that a setting or a schema gives a text. The text's own marker wins over both. */
export function unlessMarked(text: string, version: Version | undefined): Version | undefined {
  return markerOf(text) ? undefined : version;
}
