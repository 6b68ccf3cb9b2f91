// All that `kdl check` finds in one file: mistakes, fixes, and what its schema says.
import { withDefaultSource, withSource } from "../diagnostics/hidden-source.js";
import { check, diagnose, type Diagnostic, fixAll, KdlError, type Parser } from "../index.js";
import { FileError } from "../node/file-error.js";
import { isRemote, loadSchema, schemaSourceOf } from "../node/schemas.js";
import type { Schema } from "../schema/index.js";
import { unlessMarked } from "../syntax/marker.js";
import type { Input, InputFlags } from "./inputs.js";
import { reportFailure } from "./report.js";
import { preview, save } from "./save.js";

/** The options of `kdl check` that bear on its verdict. */
export interface JudgeFlags extends InputFlags {
  fix?: boolean;
  /** The fixes are shown, and the file is judged as it is. */
  diff?: boolean;
  parser?: Parser;
  /** `false` for `--no-schema`. */
  schema?: string | false;
}

/** What is wrong with a file, after any fixes were saved. */
export interface Verdict {
  fixed: boolean;
  diagnostics: Diagnostic[];
}

/** The schemas, and failures to read one, whose own diagnostics have been given. */
const reported = new WeakSet<object>();

/** Checks a file, and with `--fix` mends it first. */
export async function judge(input: Input, flags: JudgeFlags): Promise<Verdict> {
  const { content } = input;
  if (typeof content !== "string")
    return { fixed: false, diagnostics: check(content, input.options) };
  const { schema, problems } = await schemaFor(input, content, flags);
  const version = input.options.version ?? unlessMarked(content, schema?.info.kdlVersion);
  const options = { ...input.options, version };

  let text = content;
  if (flags.diff) await preview(input, fixAll(content, options).text);
  else if (flags.fix) {
    const mended = fixAll(content, options).text;
    try {
      await save(input, mended);
      text = mended;
    } catch (error) {
      reportFailure(error);
    }
  }

  let found: Diagnostic[] = [];
  if (!schema || flags.parser === "kdl-rs")
    found = check(text, { ...options, parser: flags.parser });
  if (schema && found.length === 0) {
    found = (await import("../schema/index.js")).validate(text, schema, input.options);
  }
  return { fixed: text !== content, diagnostics: [...problems, ...found] };
}

async function schemaFor(
  { name, settings }: Input,
  text: string,
  flags: JudgeFlags,
): Promise<{ schema?: Schema | undefined; problems: Diagnostic[] }> {
  const source = flags.schema !== false && schemaSourceOf(text, name, settings, flags.schema);
  if (!source) return { problems: [] };
  const once = (owner: object, diagnostics: readonly Diagnostic[]): Diagnostic[] =>
    reported.has(owner) ? [] : (reported.add(owner), [...diagnostics]);
  try {
    const schema = await loadSchema(source);
    return { schema, problems: schema ? once(schema, schema.warnings) : [] };
  } catch (error) {
    if (error instanceof KdlError) {
      return { problems: once(error, withDefaultSource(error.diagnostics, error.source ?? "")) };
    }
    if (!(error instanceof FileError)) throw error;
    const problem = {
      code: "kdl::schema-not-read",
      severity: isRemote(source) ? "warning" : "error",
      message: `${source.span ? "The directive" : "kdl_schema in .editorconfig"} cannot be followed: ${error.message}`,
      help: error.help,
      labels: [source.span],
    } as const;
    return { problems: withSource(diagnose([problem], { source: text, filename: name })) };
  }
}
