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

/** Many values may refer to one long description, so each schema's texts are cleaned once. */
const cache = /* @__PURE__ */ new WeakMap<Keywords, (string | undefined)[]>();

/** The annotations of a guide. Where its schemas differ, the outermost of the first branch wins. */
export function annotationsOf(guide: Guide): Annotations {
  const schemas = guide.length === 1 ? guide[0]! : guide.flat();
  const texts = schemas.map(textsOf);
  const [description, title, advice] = [0, 1, 2].map(
    (at) => texts.find((own) => own[at] !== undefined)?.[at],
  );
  const isDeprecated = guide.every((branch) =>
    branch.some(({ deprecated, deprecationMessage }) => deprecated === true || deprecationMessage),
  );
  return {
    doc: description ?? title,
    deprecated: isDeprecated ? (advice ?? "") : undefined,
    shownDefault: schemas.find((keywords) => keywords.default !== undefined)?.default,
  };
}

function textsOf(keywords: Keywords): (string | undefined)[] {
  const { description, title, deprecationMessage } = keywords;
  if (!cache.has(keywords))
    cache.set(keywords, [description, title, deprecationMessage].map(cleaned));
  return cache.get(keywords)!;
}

/** A text as a KDL comment can hold it. */
function cleaned(text: unknown): string | undefined {
  if (typeof text !== "string") return undefined;
  const printable = (character: string): string =>
    forbiddenInComment(character, 2) === undefined ? character : "\ufffd";
  return text
    .split(NEWLINE)
    .join("\n")
    .replace(/[^\t\n -~]/gu, printable);
}
