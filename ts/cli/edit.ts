// The steps that every edit shares: parse, change, validate, save.
import { check, detectVersion, type KdlDocument, parse } from "../index.js";
import { loadSchema, type SchemaSource } from "../node/schemas.js";
import type { Schema } from "../schema/index.js";
import { markerOf, unlessMarked } from "../syntax/marker.js";
import type { EditSchema } from "./edit-schema.js";
import { loadSchemaOption, type SchemaFlags, schemaSourceFor } from "./input-schema.js";
import { type InputFile, type InputFlags, withInput } from "./inputs.js";
import { note, stderr } from "./output.js";
import { showDiagnostics } from "./report.js";
import { preview, save } from "./save.js";
import { INVALID, raiseStatus, UsageError } from "./status.js";

/** The options of the commands that change one file. */
export interface EditFlags extends InputFlags, SchemaFlags {
  diff?: boolean;
}

/** Edits a document. It may give notes, which are shown once the text is saved. */
type Change = (document: KdlDocument, schema: EditSchema | undefined) => string[] | void;

/** Parses a file, lets `change` edit it, and then saves or previews the result. */
export async function edit(file: string, flags: EditFlags, change: Change): Promise<void> {
  if (!(await loadSchemaOption(flags))) return;
  await withInput(file, flags, async (input) => {
    const source = schemaSourceFor(input, flags);
    const schema = source && (await readSchema(source, flags));
    const options = optionsFor(input, source, schema);
    const document = parse(input.content, options);
    const rules =
      schema && new (await import("./edit-schema.js")).EditSchema(document, schema, options);
    const notes = change(document, rules) ?? [];
    const text = document.toString();
    notes.push(...checkVersion(input, document, text, options));

    const findings = rules?.introducedIn(text) ?? [];
    if (flags.strict && findings.length > 0) {
      showDiagnostics(findings);
      stderr.print(`The edit was refused because of --strict, and ${input.name} is unchanged\n`);
      return raiseStatus(INVALID);
    }
    await (flags.diff ? preview : save)(input, text);
    if (findings.length > 0)
      showDiagnostics((await import("../schema/command-api.js")).soften(findings));
    notes.forEach(note);
  });
}

/** A schema that cannot be read stops an edit only with `--strict`, since the edit cannot be validated. */
function readSchema(source: SchemaSource, { strict }: EditFlags): Promise<Schema | undefined> {
  return strict ? loadSchema(source) : loadSchema(source).catch(() => undefined);
}

/** The schema's version counts where no other is given. If it is a guess, the text must be valid in it. */
function optionsFor(
  input: InputFile,
  source?: SchemaSource,
  schema?: Schema,
): InputFile["options"] {
  const { content, options } = input;
  if (options.version || !schema || typeof content !== "string") return options;
  const bySchema = { ...options, version: unlessMarked(content, schema.info.kdlVersion) };
  const isWrongGuess =
    source!.from === "path" &&
    check(content, bySchema).some(({ severity }) => severity === "error");
  return isWrongGuess ? options : bySchema;
}

/** Refuses an edit that picks a version for a file which had none, and gives notes if the version is in doubt. */
function checkVersion(
  { name, content }: InputFile,
  document: KdlDocument,
  text: string,
  options: InputFile["options"],
): string[] {
  if (document.validInBoth && !detectVersion(text, options).validInBoth) {
    throw new UsageError(
      `${name} is valid as KDL 1 and as KDL 2, which do not write this change alike`,
      "add --kdl-version 1 or --kdl-version 2, or set kdl_version in .editorconfig",
    );
  }
  const isDetected = document.version === 2 && !options.version && !markerOf(text);
  if (!isDetected || !isNearlyKdl1(content, options) || isNearlyKdl1(text, options)) return [];
  return [
    `this was written as KDL 2, only because a block in ${name} lacks its last \`;\``,
    "if the file is KDL 1, `kdl convert --to 1` mends both",
  ];
}

/** Whether a text is valid KDL 1 but for a common mistake, the missing `;` in `{ Quit }`. */
function isNearlyKdl1(text: InputFile["content"], options: InputFile["options"]): boolean {
  return check(text, { ...options, version: 1 }).every(
    ({ severity, code }) => severity !== "error" || code === "kdl::missing-semicolon",
  );
}
