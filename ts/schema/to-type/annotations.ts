import { forbiddenInComment, NEWLINE } from "../../syntax/characters.js";
import type { Guide } from "./guide.js";
import type { Keywords } from "./keywords.js";

type TextKeyword = "description" | "title" | "deprecationMessage";

/** Many values may refer to one long description, so each text is cleaned once. */
const cleanedTexts = /* @__PURE__ */ new WeakMap<Keywords, { [K in TextKeyword]?: string }>();

/** The description of a value. Where its schemas differ, the outermost of the first branch wins. */
export function descriptionOf(guide: Guide): string | undefined {
  return firstText(guide, "description") ?? firstText(guide, "title");
}

/** If every branch is deprecated: what to do instead, or the empty string. */
export function deprecationOf(guide: Guide): string | undefined {
  const isDeprecated = guide.every((branch) =>
    branch.some(({ deprecated, deprecationMessage }) => deprecated === true || deprecationMessage),
  );
  return isDeprecated ? (firstText(guide, "deprecationMessage") ?? "") : undefined;
}

/** The first text that a keyword has, as a KDL comment can hold it. */
function firstText(guide: Guide, keyword: TextKeyword): string | undefined {
  const schema = guide.flat().find((keywords) => typeof keywords[keyword] === "string");
  if (!schema) return undefined;
  if (!cleanedTexts.has(schema)) cleanedTexts.set(schema, {});
  return (cleanedTexts.get(schema)![keyword] ??= (schema[keyword] as string)
    .split(NEWLINE)
    .join("\n")
    .replace(/[^\t\n -~]/gu, (one) => (forbiddenInComment(one, 2) === undefined ? one : "\ufffd")));
}
