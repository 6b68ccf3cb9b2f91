import { forbiddenInComment, NEWLINE } from "../../syntax/characters.js";
import type { Guide } from "./guide.js";
import type { Keywords } from "./keywords.js";

/** What tools show of a value. */
export interface Annotations {
  doc: string | undefined;
  /** Present if the value is deprecated: what to do instead, or the empty string. */
  deprecated: string | undefined;
  shownDefault: unknown;
}

/** The annotations of a guide. Where its schemas differ, the outermost of the first branch wins. */
export function annotationsOf(guide: Guide): Annotations {
  const schemas = guide.length === 1 ? guide[0]! : guide.flat();
  const textOf = (keyword: keyof Keywords): string | undefined => {
    const text = schemas
      .map((keywords) => keywords[keyword])
      .find((one) => typeof one === "string");
    return text
      ?.split(NEWLINE)
      .join("\n")
      .replace(/[^\t\n -~]/gu, printable);
  };
  const isDeprecated = guide.every((branch) =>
    branch.some(({ deprecated, deprecationMessage }) => deprecated === true || deprecationMessage),
  );
  return {
    doc: textOf("description") ?? textOf("title"),
    deprecated: isDeprecated ? (textOf("deprecationMessage") ?? "") : undefined,
    shownDefault: schemas.find((keywords) => keywords.default !== undefined)?.default,
  };
}

function printable(character: string): string {
  return forbiddenInComment(character, 2) === undefined ? character : "\ufffd";
}
