import type { Draft, Span } from "../diagnostics/diagnostic.js";
import { MAX_DIAGNOSTICS } from "../syntax/limits.js";

interface Problem {
  start: number;
  isWarning: boolean;
  word(): Omit<Draft, "severity">;
}

/** Keeps the problems that will be shown, errors before warnings, and words only those. */
export class Problems {
  private kept: Problem[] = [];
  private dropped = 0;
  private last: Draft[] = [];
  /** Once there are enough errors to show, the start of the last of them. */
  private cutoff = Infinity;
  hasErrors = false;

  /** Counts a problem that comes too late to be shown, and says whether it does. */
  drops(at: Span): boolean {
    if (at.start < this.cutoff) return false;
    this.dropped++;
    return true;
  }

  add(at: Span, severity: "error" | "warning", word: Problem["word"]): void {
    const isWarning = severity === "warning";
    this.hasErrors ||= !isWarning;
    if (this.kept.push({ start: at.start, isWarning, word }) > 10 * MAX_DIAGNOSTICS) this.trim();
  }

  /** Records why no more are looked for. It is shown however many there are. */
  stop(reason: Draft): void {
    this.hasErrors = true;
    this.last = [reason];
  }

  /** The problems in source order. One that two rules found is given once. */
  drafts(): Draft[] {
    this.trim();
    const drafts = new Map<string, Draft>();
    for (const { start, isWarning, word } of this.kept.toSorted((a, b) => a.start - b.start)) {
      const draft: Draft = { ...word(), severity: isWarning ? "warning" : "error" };
      drafts.set(`${start} ${draft.message}`, draft);
    }
    const shown = [...drafts.values()];
    if (this.dropped > 0) shown.at(-1)!.message += ` (${this.dropped} more were left out)`;
    return [...shown, ...this.last];
  }

  private trim(): void {
    this.kept.sort((a, b) => Number(a.isWarning) - Number(b.isWarning) || a.start - b.start);
    this.dropped += this.kept.splice(MAX_DIAGNOSTICS).length;
    const last = this.kept[MAX_DIAGNOSTICS - 1];
    if (last && !last.isWarning) this.cutoff = last.start;
  }
}
