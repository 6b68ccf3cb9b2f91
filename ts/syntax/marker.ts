import { BOM, NEWLINE, SPACE_CLASS } from "./characters.js";
import type { Version } from "./version.js";

let marker: RegExp | undefined;

/** The `/- kdl-version` line at the start of a text, with any byte-order mark before it. */
export function markerOf(text: string): string | undefined {
  const space = `[${SPACE_CLASS}]`;
  marker ??= new RegExp(
    `^${BOM}?/-${space}*kdl-version${space}+[12]${space}*(?:${NEWLINE.source})`,
  );
  return marker.exec(text)?.[0];
}

/** `version`, from a setting or a schema, unless the text has its own marker, which takes precedence. */
export function unlessMarked(text: string, version: Version | undefined): Version | undefined {
  return markerOf(text) ? undefined : version;
}
