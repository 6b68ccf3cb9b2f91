import type { ConvertedText } from "../../data/json/tree.js";
import type { Diagnostic, Draft, Span } from "../../diagnostics/diagnostic.js";
import { KdlError } from "../../diagnostics/error.js";
import { withSource } from "../../diagnostics/hidden-source.js";
import { locate } from "../../diagnostics/locate.js";
import { clip, quote } from "../../diagnostics/wording.js";
import { MAX_DIAGNOSTICS } from "../../syntax/limits.js";
import type { TextInput, TextOptions } from "../../text/options.js";
import { errorIn, toText } from "../../text/source.js";
import { rulesOfType } from "../from-type/index.js";
import { MAX_SCHEMA, MAX_SCHEMA_URL } from "../limits.js";
import { schemaOf, type Schema } from "../model.js";
import { parseSchema } from "../read/index.js";
import { fromJsonAs, parseJson, spansIn, toJsonAs } from "./conversions.js";
import { prepareJsonSchema } from "./json-schema.js";
import type { JsonSchema } from "./keywords.js";
import { keysInPointer, type SchemaIndex } from "./schema-index.js";

/** Options of {@link parseAnySchema}. */
export interface ParseAnySchemaOptions extends TextOptions {
  /** Gives the text of a file that a JSON Schema refers to, by its path from that schema's folder. */
  read?: ((path: string) => TextInput | undefined) | undefined;
}

/**
 * Reads a KDL Schema, or a JSON Schema if the text starts with `{`, for `validate` and the editor
 * functions. The result's `warnings` list what is not checked. Throws a `KdlError` for a bad schema.
 */
export function parseAnySchema(input: TextInput, options: ParseAnySchemaOptions = {}): Schema {
  const text = toText(input, options, MAX_SCHEMA);
  // Comments are passed over here, so that they are reported as a mistake in JSON.
  if (!/^\s*(?:\/\/.*[\r\n]\s*){0,100}\{/.test(text)) return parseSchema(text, options);
  const source = { text, filename: options.filename };
  const resolve = (_uri: string, filename: string | undefined): JsonSchema | undefined => {
    const other = filename === undefined ? undefined : options.read?.(filename);
    if (other === undefined) return undefined;
    return parseJson({ text: toText(other, { filename }, MAX_SCHEMA), filename }) as JsonSchema;
  };
  try {
    const { type, index, check } = prepareJsonSchema(parseJson(source) as JsonSchema, { resolve });
    const rules = rulesOfType(type);
    const { title } = index.keywordsOf(index.root);
    if (typeof title === "string") rules.info.title = title;
    rules.conversions = {
      toJson: (kdl, converting) => toJsonAs(type, kdl, converting),
      fromJson: (json, converting) => fromJsonAs(type, check, json, converting),
    };
    // A wrong `kdl` tag throws when its object is first used, which must not be in an editor's request.
    const blocks = new Set(index.hasTags ? [rules.children] : []);
    for (const { nodes } of blocks)
      for (const { children } of nodes) if (children) blocks.add(children);
    return schemaOf(rules, warningsOf(index, source));
  } catch (error) {
    if (!(error instanceof KdlError) || error.source !== undefined) throw error;
    const { code, message, help } = error.diagnostics[0]!;
    const own = code === "kdl::invalid-type" ? "kdl::invalid-schema" : code;
    throw errorIn(text, [{ code: own, message, help }], options);
  }
}

function warningsOf(index: SchemaIndex, source: ConvertedText): Diagnostic[] {
  // By convention, a keyword that starts with `x-` is a note for some other tool.
  const listed = index
    .unchecked()
    .filter(({ keyword }) => !keyword.startsWith("x-"))
    .slice(0, MAX_DIAGNOSTICS);
  // A pointer into another file has no place in this text.
  const local = listed.filter(
    ({ pointer }) => pointer[0] === "#" && pointer.length <= MAX_SCHEMA_URL,
  );
  let spans: Span[] = [];
  try {
    const paths = local.map(({ pointer }) => keysInPointer(pointer));
    if (paths.length > 0) spans = spansIn(source, paths);
  } catch (error) {
    // `JSON.parse` lets a repeated key pass, and the pointers still say where the keywords are.
    if (!(error instanceof KdlError)) throw error;
  }
  const drafts = listed.map((unchecked): Draft => {
    const { keyword, pointer, reason } = unchecked;
    const span = spans[local.indexOf(unchecked)];
    const message = `${quote(keyword)}${span ? "" : ` at ${clip(pointer, 200)}`} is not checked: ${reason}`;
    const labels = span && [span];
    return { code: "kdl::unknown-schema-word", severity: "warning", message, labels };
  });
  return withSource(locate(source.text, drafts, source.filename), source.text);
}
