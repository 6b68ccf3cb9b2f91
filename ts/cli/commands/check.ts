import { printableJson } from "../../diagnostics/visible.js";
import type { Diagnostic } from "../../index.js";
import { loadSchema, schemaSourceOf } from "../../node/schemas.js";
import { performOnBytes } from "../../text/engine.js";
import { Operation } from "../../wasm/instance.js";
import { mayNameSchema } from "../declared-version.js";
import { annotationOf } from "../github.js";
import { eachInput, type Input } from "../inputs.js";
import type { JudgeFlags } from "../judge.js";
import { count, stderr, stdout } from "../output.js";
import { INVALID, raiseStatus, Trouble, TROUBLE } from "../status.js";

interface CheckFlags extends JudgeFlags {
  denyWarnings?: boolean;
  format: "human" | "json" | "github";
}

/** `kdl check` */
export async function checkCommand(paths: string[], flags: CheckFlags): Promise<void> {
  if (flags.relaxed && flags.parser === "kdl-rs") {
    throw new Trouble("--relaxed does not go with --parser kdl-rs");
  }
  if (flags.schema && !(await canLoad(flags.schema))) return raiseStatus(TROUBLE);
  // Standard output is taken when the fixed text or its diff goes there.
  const channel = flags.diff || (flags.fix && paths.includes("-")) ? stderr : stdout;
  const json: string[] = [];
  const tally = { errors: 0, warnings: 0, fixable: 0, fixed: 0 };

  const report = async (diagnostics: Diagnostic[]): Promise<void> => {
    for (const diagnostic of diagnostics) {
      tally[diagnostic.severity === "error" ? "errors" : "warnings"]++;
      if (diagnostic.fix) tally.fixable++;
      if (flags.format === "json") json.push(printableJson(diagnostic));
      if (flags.format === "github") channel.write(annotationOf(diagnostic));
    }
    if (flags.format === "human" && diagnostics.length > 0) {
      (await import("../report.js")).show(diagnostics);
    }
  };
  const total = await eachInput(paths, flags, async (input) => {
    if (isPlainlyClean(input, flags)) return;
    const { fixed, diagnostics } = await (await import("../judge.js")).judge(input, flags);
    if (fixed) tally.fixed++;
    await report(diagnostics);
  });

  const { errors, warnings, fixable, fixed } = tally;
  if (errors > 0 || (flags.denyWarnings && warnings > 0)) raiseStatus(INVALID);
  if (flags.format === "json") channel.write(`[${json.join(",\n ")}]\n`);
  if (flags.format !== "human") return;
  if (fixed > 0) stderr.write(`${fixed} of ${count(total, "file")} fixed\n`);
  if (errors + warnings === 0) return;
  const found = `${count(errors, "error")} and ${count(warnings, "warning")}`;
  const offer = fixable > 0 ? `; --fix corrects ${fixable}` : "";
  stderr.write(`${found} in ${count(total, "file")}${offer}\n`);
}

/** Whether the scanner alone can tell, from the bytes, that there is nothing to report or print. */
function isPlainlyClean(input: Input, flags: CheckFlags): boolean {
  const { bytes, options, stats } = input;
  const mayHaveSchema = flags.schema !== false && (flags.schema || mayNameSchema(input));
  if (mayHaveSchema || flags.parser === "kdl-rs" || (flags.fix && !stats)) return false;
  return !input.mayBeWide && performOnBytes(Operation.Check, bytes, options)?.words.length === 0;
}

/** A schema that the call names is read first, since no file can be checked without it. */
async function canLoad(name: string): Promise<boolean> {
  try {
    await loadSchema(schemaSourceOf("", undefined, {}, name)!);
    return true;
  } catch (error) {
    (await import("../report.js")).reportFailure(error);
    return false;
  }
}
