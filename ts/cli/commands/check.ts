import type { Diagnostic } from "../../index.js";
import { performOnBytes } from "../../text/engine.js";
import { Operation } from "../../wasm/instance.js";
import type { CheckFileFlags, Validation } from "../check-file.js";
import { CheckReport, type ReportFormat } from "../check-report.js";
import { loadSchemaOption, schemaSourceFor } from "../input-schema.js";
import { eachInput, type InputFile } from "../inputs.js";
import { stderr, stdout } from "../output.js";
import { INVALID, raiseStatus, UsageError } from "../status.js";

interface CheckFlags extends CheckFileFlags {
  denyWarnings?: boolean;
  format: ReportFormat;
}

/** `kdl check` */
export async function checkCommand(paths: string[], flags: CheckFlags): Promise<void> {
  if (flags.relaxed && flags.parser === "kdl-rs") {
    throw new UsageError("--relaxed does not go with --parser kdl-rs");
  }
  if (!(await loadSchemaOption(flags))) return;
  // Standard output is taken when the fixed text or its diff goes there.
  const channel = flags.diff || (flags.fix && paths.includes("-")) ? stderr : stdout;
  const report = new CheckReport(flags.format, channel);
  const checked = new Map<string, Diagnostic[]>();
  // These wait until every named file has been fixed and checked, so that the order of paths does not matter.
  const includers: Validation[] = [];
  let hasDeniedWarning = false;

  let total = await eachInput(paths, flags, async (input) => {
    const source = schemaSourceFor(input, flags);
    checked.set(input.name, []);
    if (!source && isCleanByScanner(input, flags)) return;
    const { checkFile } = await import("../check-file.js");
    const result = await checkFile(input, source, flags);
    const { fixed, schemaProblems, diagnostics, validation } = result;
    checked.set(input.name, diagnostics);
    if (flags.denyWarnings && result.hasDeniedWarning?.()) hasDeniedWarning = true;
    if (fixed) report.fixedFiles++;
    if (validation) report.useSchema(source!);
    await report.add(schemaProblems);
    const api = validation && (await import("../../schema/command-api.js"));
    if (api?.mayInclude(validation!.text, validation!.schema)) includers.push(validation!);
    else await report.add(diagnostics, input.name);
  });

  if (includers.length > 0) {
    const includes = new (await import("../check-includes.js")).IncludeCheck();
    for (const [name, diagnostics] of checked) includes.add(name, diagnostics);
    for (const includer of includers) {
      const { filename } = includer.options;
      await report.add(includes.follow(includer, checked.get(filename)!), filename);
    }
    total += [...includes.included].filter((name) => !checked.has(name)).length;
  }

  const hasWarned = flags.strict ? report.warnings > 0 : hasDeniedWarning;
  if (report.errors > 0 || (flags.denyWarnings && hasWarned)) raiseStatus(INVALID);
  report.finish(total, flags.strict);
}

/** Whether the scanner alone can tell, from the bytes, that there is nothing to report or print. */
function isCleanByScanner(input: InputFile, flags: CheckFlags): boolean {
  const { bytes, options, stats } = input;
  if (flags.parser === "kdl-rs" || (flags.fix && !stats) || input.mayBeUtf16) return false;
  return performOnBytes(Operation.Check, bytes, options)?.words.length === 0;
}
