// Prints what `kdl check` finds, and sums it up.
import { printableJson, visible } from "../diagnostics/visible.js";
import type { Diagnostic } from "../index.js";
import type { SchemaSource } from "../node/schemas.js";
import { annotationOf } from "./github.js";
import { type Channel, count, listing, stderr } from "./output.js";

/** The choices of `--format`. */
export type ReportFormat = "human" | "json" | "github";

/** The findings of one run. */
export class CheckReport {
  errors = 0;
  warnings = 0;
  fixedFiles = 0;
  #fixable = 0;
  /** The warnings that `--strict` makes errors. */
  #strictErrors = 0;
  readonly #json: string[] = [];
  /** How many files each schema was used for, by the words that name it. */
  readonly #schemas = new Map<string, number>();

  /** `channel` takes JSON and annotations. */
  constructor(
    private readonly format: ReportFormat,
    private readonly channel: Channel,
  ) {}

  /** Counts a file that was validated. */
  useSchema({ name, from }: SchemaSource): void {
    const words = from === "path" ? `${name}, guessed from the path` : name;
    this.#schemas.set(words, (this.#schemas.get(words) ?? 0) + 1);
  }

  /** Prints and counts some diagnostics. `--fix` reaches only those of `fixableFile`. */
  async add(diagnostics: Diagnostic[], fixableFile?: string): Promise<void> {
    if (diagnostics.length === 0) return;
    for (const diagnostic of diagnostics) {
      this[diagnostic.severity === "error" ? "errors" : "warnings"]++;
      if (diagnostic.fix && diagnostic.filename === fixableFile) this.#fixable++;
      if (this.format === "json") this.#json.push(printableJson(diagnostic));
      if (this.format === "github") this.channel.write(annotationOf(diagnostic));
    }
    if (this.format !== "human") return;
    (await import("./report.js")).showDiagnostics(diagnostics);
    if (this.#schemas.size === 0) return;
    const { isSoftened } = await import("../schema/command-api.js");
    this.#strictErrors += diagnostics.filter(isSoftened).length;
  }

  /** Ends the report with a summary. */
  finish(files: number, strict = false): void {
    if (this.format === "json") this.channel.write(`[${this.#json.join(",\n ")}]\n`);
    if (this.format !== "human") return;
    const { errors, warnings, fixedFiles } = this;
    const total = count(files, "file");
    if (fixedFiles > 0) stderr.write(`${fixedFiles} of ${total} fixed\n`);
    const isClean = errors + warnings === 0;
    const schemas = [...this.#schemas].map(([words, uses]) => `${words} (${count(uses, "file")})`);
    // Scripts rely on silence, but a person should see what a clean result covers.
    if (isClean && (process.exitCode || !(strict || (schemas.length > 0 && stderr.isTTY)))) return;
    if (schemas.length > 0) stderr.write(`Schemas: ${visible(listing(schemas, "; "))}\n`);
    else if (isClean) stderr.write("No schema applied, so only the syntax was checked\n");
    const found = `${count(errors, "error")} and ${count(warnings, "warning")}`;
    const summary = [`${isClean ? "No problems" : found} in ${total}`];
    if (this.#fixable > 0) summary.push(`--fix corrects ${this.#fixable}`);
    if (this.#strictErrors > 0)
      summary.push(`--strict would fail on ${count(this.#strictErrors, "warning")}`);
    stderr.write(`${summary.join("; ")}\n`);
  }
}
