import type { Draft, Span } from "../diagnostics/diagnostic.js";
import { MAX_DIAGNOSTICS } from "../syntax/limits.js";
import type { Finding } from "./severity.js";

/** The most serious first. A `"strict"` problem is a warning that `strict` makes an error. */
const LEVELS = ["error", "strict", "warning"] as const;

interface SchemaProblem {
  start: number;
  level: (typeof LEVELS)[number];
  describe(): Omit<Draft, "severity">;
}

/** Keeps the problems that will be shown, errors before warnings, and builds only their messages. */
export class Problems {
  private kept: SchemaProblem[] = [];
  private dropped = 0;
  private last: Draft[] = [];
  /** Once there are enough errors to show, the start of the last of them. */
  private cutoff = Infinity;
  hasErrors = false;

  constructor(private readonly max: number = MAX_DIAGNOSTICS) {}

  /** Counts a problem that comes too late to be shown, and says whether it does. */
  drops(at: Span): boolean {
    if (at.start < this.cutoff) return false;
    this.dropped++;
    return true;
  }

  add(at: Span, level: SchemaProblem["level"], describe: SchemaProblem["describe"]): void {
    this.hasErrors ||= level === "error";
    if (this.kept.push({ start: at.start, level, describe }) > 10 * this.max) this.trim();
  }

  /** Records why no more are looked for. It is shown however many there are. */
  stop(reason: Draft): void {
    this.hasErrors = true;
    this.last = [reason];
  }

  /** The problems in source order. One that two rules found is given once. */
  drafts(): Finding[] {
    this.trim();
    const drafts = new Map<string, Finding>();
    for (const { start, level, describe } of this.kept.toSorted((a, b) => a.start - b.start)) {
      const draft: Finding = { ...describe(), severity: level === "error" ? level : "warning" };
      if (level === "strict") draft.strictError = true;
      drafts.set(`${start} ${draft.message}`, draft);
    }
    const shown = [...drafts.values()];
    if (this.dropped > 0) shown.at(-1)!.message += ` (${this.dropped} more were left out)`;
    return [...shown, ...this.last];
  }

  private trim(): void {
    this.kept.sort(
      (a, b) => LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level) || a.start - b.start,
    );
    this.dropped += this.kept.splice(this.max).length;
    const last = this.kept[this.max - 1];
    if (last?.level === "error") this.cutoff = last.start;
  }
}
