import { printableJson } from "../../diagnostics/visible.js";
import { applyFixes, check, type Diagnostic } from "../../index.js";
import { annotationOf } from "../github.js";
import { eachInput, type Input, type InputFlags } from "../inputs.js";
import { count, stderr, stdout } from "../output.js";
import { reportFailure, show } from "../report.js";
import { save } from "../save.js";
import { INVALID, raiseStatus } from "../status.js";

/** One check gives at most 100 diagnostics, and one fix can uncover another mistake. */
const MAX_ROUNDS = 100;

interface CheckFlags extends InputFlags {
  fix?: boolean;
  denyWarnings?: boolean;
  format: "human" | "json" | "github";
}

/** `kdl check` */
export async function checkCommand(paths: string[], flags: CheckFlags): Promise<void> {
  // Standard output is taken when the fixed text goes there.
  const channel = flags.fix && paths.includes("-") ? stderr : stdout;
  const json: string[] = [];
  const tally = { errors: 0, warnings: 0, fixable: 0, fixed: 0 };

  const total = await eachInput(paths, flags, async (input) => {
    const { source, diagnostics } = flags.fix ? await mend(input) : inspect(input, input.content);
    if (source !== input.content) tally.fixed++;
    for (const diagnostic of diagnostics) {
      tally[diagnostic.severity === "error" ? "errors" : "warnings"]++;
      if (diagnostic.fix) tally.fixable++;
      if (flags.format === "json") json.push(printableJson(diagnostic));
      if (flags.format === "github") channel.write(annotationOf(diagnostic));
    }
    if (flags.format === "human" && diagnostics.length > 0) show(diagnostics, { source });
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

interface Verdict {
  source: Input["content"];
  diagnostics: Diagnostic[];
}

function inspect(input: Input, source: Input["content"]): Verdict {
  return { source, diagnostics: check(source, input.options) };
}

/** Applies and saves the fixes, and gives what is wrong with the text as it then stands. */
async function mend(input: Input): Promise<Verdict> {
  const original = inspect(input, input.content);
  if (typeof input.content !== "string") return original;
  let verdict = original;
  let text = input.content;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const next = applyFixes(text, verdict.diagnostics);
    if (next === text) break;
    text = next;
    verdict = inspect(input, text);
  }
  try {
    await save(input, text);
    return verdict;
  } catch (error) {
    reportFailure(error);
    return original;
  }
}
