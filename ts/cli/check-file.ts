// What `kdl check` finds in one file: syntax errors, fixes, and what its schema says.
import { withDefaultSource, withSource } from "../diagnostics/hidden-source.js";
import {
  applyFixes,
  check,
  diagnose,
  type Diagnostic,
  fixAll,
  KdlError,
  type Parser,
} from "../index.js";
import { FileError } from "../node/file-error.js";
import { loadSchema, schemaNotRead, type SchemaSource } from "../node/schemas.js";
import type { Schema } from "../schema/index.js";
import type { ValidateTextOptions } from "../schema/validate/index.js";
import { unlessMarked } from "../syntax/marker.js";
import type { SchemaFlags } from "./input-schema.js";
import type { InputFile, InputFlags } from "./inputs.js";
import { reportFailure } from "./report.js";
import { preview, save } from "./save.js";

/** The options of `kdl check` that affect what it finds. */
export interface CheckFileFlags extends InputFlags, SchemaFlags {
  fix?: boolean;
  /** The fixes are shown, and the file is checked as it is. */
  diff?: boolean;
  parser?: Parser;
}

/** A text and how it was validated. */
export interface Validation {
  text: string;
  schema: Schema;
  options: ValidateTextOptions & { filename: string };
}

/** What is wrong with a file, after any fixes were saved. */
interface CheckedFile {
  fixed: boolean;
  /** What is wrong with its schema. */
  schemaProblems: Diagnostic[];
  diagnostics: Diagnostic[];
  /** Whether `--deny-warnings` fails it, without `--strict`. */
  hasDeniedWarning?: () => boolean;
  /** Absent if it has no schema that could be read. */
  validation?: Validation | undefined;
}

/** One validation gives at most 100 findings, so a file may need several rounds of fixes. */
const MAX_FIX_ROUNDS = 100;

/**
 * The warnings of a declared schema that `--deny-warnings` counts without `--strict`. The list is fixed,
 * so that a new rule about something that the app accepts fails no run that passed.
 */
const DENIED_CODES: ReadonlySet<string> = new Set([
  "kdl::unknown-node",
  "kdl::unknown-property",
  "kdl::deprecated",
  "kdl::unread-version",
  "kdl::unknown-schema-word",
]);

/** The schemas, and failures to read one, whose own diagnostics have been given. */
const reported = new WeakSet<object>();

/** Checks a file, and with `--fix` corrects it first. Its includes are not followed. */
export async function checkFile(
  input: InputFile,
  source: SchemaSource | undefined,
  flags: CheckFileFlags,
): Promise<CheckedFile> {
  const { content } = input;
  if (typeof content !== "string")
    return { fixed: false, schemaProblems: [], diagnostics: check(content, input.options) };
  const { schema, schemaProblems } = await readSchema(source, input.name, content);
  const options = { ...input.options, strict: flags.strict, guessed: source?.from === "path" };
  const validateText = schema && (await import("../schema/command-api.js")).validateText;
  const validate = (text: string): Diagnostic[] => validateText?.(text, schema!, options) ?? [];
  // Without --strict, a guess makes no text invalid and changes no file.
  const schemaVersion = options.guessed && !flags.strict ? undefined : schema?.info.kdlVersion;
  const version = input.options.version ?? unlessMarked(content, schemaVersion);
  const reading = { ...input.options, version };

  let text = content;
  if (flags.fix) {
    const corrected = withSchemaFixes(fixAll(content, reading).text, validate);
    try {
      await (flags.diff ? preview : save)(input, corrected);
      if (!flags.diff) text = corrected;
    } catch (error) {
      reportFailure(error);
    }
  }

  const asksParser = !schema || flags.parser === "kdl-rs";
  const syntax = asksParser ? check(text, { ...reading, parser: flags.parser }) : [];
  const diagnostics = syntax.length > 0 ? syntax : validate(text);
  const declared = options.guessed ? [] : [...schemaProblems, ...diagnostics];
  return {
    fixed: text !== content,
    schemaProblems,
    diagnostics,
    hasDeniedWarning: () =>
      declared.some(({ code }) => DENIED_CODES.has(code)) ||
      (diagnostics.length > 0 && (!schema || check(text, reading).length > 0)),
    validation: schema && { text, schema, options },
  };
}

function withSchemaFixes(text: string, validate: (text: string) => Diagnostic[]): string {
  for (let round = 0; round < MAX_FIX_ROUNDS; round++) {
    const next = applyFixes(text, validate(text));
    if (next === text) break;
    text = next;
  }
  return text;
}

async function readSchema(
  source: SchemaSource | undefined,
  filename: string,
  text: string,
): Promise<{ schema?: Schema | undefined; schemaProblems: Diagnostic[] }> {
  if (!source) return { schemaProblems: [] };
  const once = (owner: object, diagnostics: readonly Diagnostic[]): Diagnostic[] =>
    reported.has(owner) ? [] : (reported.add(owner), [...diagnostics]);
  try {
    const schema = await loadSchema(source);
    return { schema, schemaProblems: schema ? once(schema, schema.warnings) : [] };
  } catch (error) {
    if (error instanceof KdlError) {
      const diagnostics = withDefaultSource(error.diagnostics, error.source ?? "");
      return { schemaProblems: once(error, diagnostics) };
    }
    if (!(error instanceof FileError)) throw error;
    const problem = schemaNotRead(source, error);
    return { schemaProblems: withSource(diagnose([problem], { source: text, filename })) };
  }
}
