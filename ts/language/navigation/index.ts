// Go to definition, find references and rename.
import type { Span } from "../../diagnostics/diagnostic.js";
import { fail } from "../../diagnostics/error.js";
import { quote } from "../../diagnostics/wording.js";
import { openerAt } from "../../syntax/quotes.js";
import { styleOf } from "../../syntax/spelling/style.js";
import { spellName, spellValue } from "../../text/spell.js";
import { isValid } from "../../text/tree.js";
import { diagnostics } from "../diagnostics.js";
import { applyEdits, type TextEdit } from "../edits.js";
import { type LanguageOptions, schemaIn } from "../options.js";
import { surroundings, touches } from "../outline/find.js";
import { outline } from "../outline/index.js";
import { spelling, stringOf } from "../outline/literals.js";
import type { Outline } from "../outline/model.js";
import {
  type FileMentions,
  isDeclaration,
  type Mention,
  mentionsIn,
  mentionsInOtherFiles,
} from "./mentions.js";
import { isSchemaText, targetsOfRef } from "./schema-refs.js";

/** A span of the text, or of one of the `otherFiles`. */
export interface FileSpan extends Span {
  /** Absent for the text itself. */
  filename?: string;
}

/** A place where a name is declared or used. */
export interface Reference extends FileSpan {
  /** The name, without quotes. */
  name: string;
  declares: boolean;
}

/** A change to the text, or to one of the `otherFiles`. */
export interface FileEdit extends FileSpan, TextEdit {}

/** Where the name at an offset is declared, or which nodes a schema's `ref` selects. */
export function definitions(
  text: string,
  offset: number,
  options: LanguageOptions = {},
): FileSpan[] {
  const tree = outline(text, options);
  const files = mentionsOfNameAt(tree, offset, options);
  const declared = files.flatMap(({ filename, matches }) =>
    matches.filter(isDeclaration).map((one) => spanIn(filename, one)),
  );
  if (files.length > 0) return declared;
  const { entry } = surroundings(tree, offset);
  const query = entry?.key === "ref" && isSchemaText(tree) && stringOf(tree, entry.value);
  return query ? targetsOfRef(tree, query).map((span) => spanIn(undefined, span)) : [];
}

/** Every declaration and use of the name at an offset, those in disabled nodes too. */
export function references(
  text: string,
  offset: number,
  options: LanguageOptions = {},
): Reference[] {
  return mentionsOfNameAt(outline(text, options), offset, options).flatMap(
    ({ filename, matches }) =>
      matches.map((one) => ({ ...spanIn(filename, one), name: one.name, declares: one.declares })),
  );
}

/**
 * The edits that rename the name at an offset everywhere. Throws a `KdlError` if the config does
 * not declare that name, if it has a syntax error, or if the new name would change what it means.
 */
export function rename(
  text: string,
  offset: number,
  newName: string,
  options: LanguageOptions = {},
): FileEdit[] {
  const files = mentionsOfNameAt(outline(text, options), offset, options);
  const declaration = files.flatMap(({ matches }) => matches).find(isDeclaration);
  if (!declaration) refuse("Only a name that the config declares can be renamed");
  const wanted = { ...declaration, name: newName };
  const unusable = `${quote(String(newName))} cannot be used as this name`;
  if (typeof newName !== "string" || newName === "") refuse(unusable);
  const reserved = [declaration.name, newName].find((name) =>
    declaration.reservedNames?.test(name),
  );
  if (reserved !== undefined)
    refuse(`The app gives the name ${quote(reserved)} a meaning of its own`);

  return files.flatMap(({ filename, tree, schema, mentions, matches }) => {
    const reading = { schema, version: tree.version };
    if (!isValid(tree.text, { version: tree.version }))
      refuse(`${filename ?? "This file"} has a syntax error, which may hide a use of the name`);
    // A use without a declaration counts too, as it would come to mean this one.
    const isRival = (one: Mention): boolean =>
      !one.disabled && isSameName(one, wanted) && !isSameName(one, declaration);
    if (mentions.some(isRival)) refuse(`The name ${quote(newName)} is already in use`);
    if (matches.length === 0) return [];
    const edits = matches.map((one) => ({
      ...spanIn(filename, one),
      text: respell(tree, one, newName),
    }));
    // The schema may read the new name as something else, as a template cannot be called `pane`.
    const renamed = applyEdits(tree.text, edits);
    const kept = mentionsNamed(mentionsIn(outline(renamed, reading), schema), wanted);
    const errorsIn = (source: string): number =>
      diagnostics(source, reading).filter(({ severity }) => severity === "error").length;
    if (kept.length < matches.length || errorsIn(renamed) > errorsIn(tree.text)) refuse(unusable);
    return edits;
  });
}

/** For each file in which the name at an offset is visible, the mentions of that name. */
function mentionsOfNameAt(
  tree: Outline,
  offset: number,
  options: LanguageOptions,
): (FileMentions & { matches: Mention[] })[] {
  const schema = schemaIn(options);
  const own: FileMentions = { tree, schema, mentions: mentionsIn(tree, schema) };
  const here = own.mentions.filter((mention) => touches(mention, offset));
  if (here.length === 0) return [];
  const others = mentionsInOtherFiles(options).filter((file) => file.sameScope || !here[0]!.local);
  const files = [own, ...others];
  const all = files.flatMap(({ mentions }) => mentions);
  // A node may use either of two kinds of template. The one that is declared is meant.
  const target =
    here.find((one) => all.some((other) => other.declares && isSameName(one, other))) ?? here[0]!;
  const ignoreCase = all.some((one) => one.kind === target.kind && one.ignoreCase);
  return files.map((file) => ({
    ...file,
    matches: mentionsNamed(file.mentions, { ...target, ignoreCase }),
  }));
}

/** One for each token, though several rules may give it the same role. */
function mentionsNamed(mentions: readonly Mention[], target: Mention): Mention[] {
  return mentions
    .filter((one) => isSameName(one, target))
    .filter((one, index, all) => one.start !== all[index - 1]?.start);
}

function isSameName(one: Mention, other: Mention): boolean {
  const ignoreCase = one.ignoreCase || other.ignoreCase;
  const fold = ({ name }: Mention): string => (ignoreCase ? name.toLowerCase() : name);
  return one.kind === other.kind && fold(one) === fold(other);
}

/** Writes a name in the style of the token that it replaces. */
function respell(tree: Outline, mention: Mention, name: string): string {
  const old = spelling(tree, mention);
  if (mention.form === "node" && !openerAt(old)) return spellName(name, "both");
  const value = mention.form === "query" ? `[id="${name}"]` : name;
  return spellValue(value, tree.version, styleOf(old, value));
}

function spanIn(filename: string | undefined, { start, end }: Span): FileSpan {
  return filename === undefined ? { start, end } : { filename, start, end };
}

function refuse(message: string): never {
  return fail("kdl::invalid-value", message);
}
