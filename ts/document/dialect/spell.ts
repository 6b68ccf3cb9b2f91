import { openerAt } from "../../syntax/quotes.js";
import type { ValueStyle } from "../../syntax/spelling/style.js";
import type { Value } from "../../syntax/value.js";
import type { Version } from "../../syntax/version.js";
import { spellName, spellValue } from "../../text/spell.js";
import { DEFAULT_UNIT, type SourceContext, type TargetVersion } from "../tree/context.js";
import type { PartData } from "../tree/model.js";
import { hasContent, join, type LayoutToken, tokensOf } from "../tree/tokens.js";
import type { KdlName } from "./name.js";

/** A bare word that means the same with and without relaxed syntax. */
const PLAIN_WORD = /^[\w.-]+$/;

/** The version and the relaxed modes that a spelling must be valid in. */
export interface TargetSyntax {
  target: TargetVersion;
  relaxed?: unknown;
}

/** Writes a name bare where the syntax allows it. */
export function spellNameFor(name: string, { target, relaxed }: TargetSyntax): string {
  const text = spellName(name, target);
  return relaxed && text === name && !PLAIN_WORD.test(name) ? spellValue(name, 2) : text;
}

/** Keeps the spelling that a name has in version `from`, as far as the syntax allows it. */
export function respellName(
  text: string,
  name: string,
  from: Version,
  syntax: TargetSyntax,
): string {
  const { target } = syntax;
  if (text === name) return target === from && !syntax.relaxed ? text : spellNameFor(name, syntax);
  const isRaw = openerAt(text)?.raw;
  if (target === from && (isRaw || text[0] === '"')) return text;
  if (isRaw && target !== "both" && !name.includes("\n")) {
    return spellValue(name, target, { quote: "raw" });
  }
  return spellValue(name, 2);
}

/** A name and its spelling, to go where `oldText` is. A name that was quoted stays so. */
export function spellNew(
  name: string | KdlName,
  context: SourceContext,
  oldText = "",
): [string, string] {
  if (isKdlName(name)) {
    return [name.value, respellName(name.toString(), name.value, name.version, context)];
  }
  const text = spellNameFor(name, context);
  const wasQuotedByChoice = oldText[0] === '"' && !/[^\w.-]/.test(oldText.slice(1, -1));
  const keepsQuotes = wasQuotedByChoice && spellName(oldText.slice(1, -1), "both") !== oldText;
  return [name, keepsQuotes ? spellValue(name, 2) : text];
}

function isKdlName(name: string | KdlName): name is KdlName {
  return typeof name === "object" && name?.isKdlName === true;
}

/** The spelling of the name inside an annotation. */
export function nameInType(typeText: string, version: Version): string {
  if (/^\([\w.-]+\)$/.test(typeText)) return typeText.slice(1, -1);
  return tokensOf(typeText, { version }, true).find(isName)?.text ?? "";
}

function isName({ kind }: LayoutToken): boolean {
  return kind === "word" || kind === "string";
}

/** An annotation with another name in it, or with `undefined` only the comments that it held. */
export function withType(typeText: string, name: string | undefined, version: Version): string {
  const tokens = tokensOf(typeText, { version }, true);
  const at = tokens.findIndex(isName);
  // What is left of an annotation that was removed has no name, though it may have comments.
  if (at < 0) return name === undefined ? typeText : `${typeText}(${name})`;
  tokens[at]!.text = name ?? "";
  if (name !== undefined) return join(tokens);
  const rest = join(tokens.filter(({ text }) => text !== "(" && text !== ")"));
  return hasContent(rest) ? rest : "";
}

/** Writes a value for a node that has this indentation. */
export function spellValueFor(
  value: Value,
  context: SourceContext,
  style: ValueStyle,
  indent: string,
): string {
  if (style.quote === undefined) return spellValue(value, context.version, style);
  const margin = { indent: indent + (context.unit ?? DEFAULT_UNIT), newline: context.newline };
  const text = spellValue(value, context.version, style, margin);
  return context.relaxed && text === value && !PLAIN_WORD.test(text) ? spellValue(value, 2) : text;
}

/** A value as it will read back: a `bigint` only if no `number` is exact. */
export function normalize(value: Value): Value {
  return typeof value === "bigint" && Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

/** Respells the type annotation of a part, which is written in version `from`. */
export function respellType(part: PartData, from: Version, syntax: TargetSyntax): void {
  if (part.type === undefined) return;
  const name = respellName(nameInType(part.typeText, from), part.type, from, syntax);
  part.typeText = withType(part.typeText, name, from);
}
