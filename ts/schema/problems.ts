import type { Draft, Span } from "../diagnostics/diagnostic.js";
import { closest } from "../diagnostics/suggest.js";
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
  hasErrors = false;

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
  }
}

const LONGEST_SLIP = 64;
const MOST_COMPARED = 200_000;

/** As `closest`, in bounded time: comparing two words takes the product of their lengths. */
export function nearest(word: string, known: readonly string[]): string | undefined {
  if (word.length > LONGEST_SLIP) return undefined;
  const count = MOST_COMPARED / (word.length + 3) ** 2;
  return closest(
    word,
    known.slice(0, count).filter(({ length }) => length <= 2 * LONGEST_SLIP),
  );
}
