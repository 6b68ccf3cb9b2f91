/** A range of a text in UTF-16 units, as `text.slice(start, end)` takes it. */
export interface Span {
  start: number;
  end: number;
}

/** A span that a report underlines, with the words to put beside it. */
export interface Label extends Span {
  text?: string;
}

/** How serious a diagnostic is. Only an `"error"` stops a text from being read. */
export type Severity = "error" | "warning" | "advice";

/** A correction that is certain: put `text` in place of the span. */
export interface Fix extends Span {
  text: string;
}

/** A correction that may not be what the author meant, for an editor to offer as a choice. */
export interface Suggestion extends Fix {
  /** What the choice does, in a few words, such as "Add the missing `;`". */
  title: string;
}

/** One problem in a text, as a plain object that survives `JSON.stringify`. */
export interface Diagnostic {
  /** A stable name for this kind of problem, such as `kdl::unclosed-string`. */
  code: string;
  severity: Severity;
  message: string;
  /** The line of the first label, from 1. */
  line: number;
  /** The column of the first label, from 1, in UTF-16 units. */
  column: number;
  /** The places concerned, the primary one first. Empty when the problem has no place. */
  labels: Label[];
  /** What to do about it. */
  help?: string;
  /** A page that says more. */
  url?: string;
  filename?: string;
  /**
   * The text that the labels index, where the diagnostic brings its own. In the diagnostics that this
   * package finds it is not enumerable, so that logging one does not print the file.
   */
  source?: string;
  /** The keys and indices that lead to the value concerned, such as `["routes", 0, "port"]`. */
  path?: (string | number)[];
  fix?: Fix;
  /** Corrections to choose from, the likeliest first. None is applied automatically. */
  suggestions?: Suggestion[];
  /** Other diagnostics to show with this one. */
  related?: Diagnostic[];
  /** What led to this problem. */
  cause?: Cause;
}

/** A link in a chain of causes: a message, and as much of a diagnostic as is known. */
export interface Cause extends Partial<Diagnostic> {
  message: string;
}

/** A diagnostic whose line and column are yet to be worked out. */
export interface Draft {
  code: string;
  message: string;
  /** `"error"` when absent. */
  severity?: Severity | undefined;
  /** The places concerned, the primary one first. */
  labels?: readonly (Span & { text?: string | undefined })[] | undefined;
  help?: string | undefined;
  url?: string | undefined;
  filename?: string | undefined;
  /** The text that the labels index, where the diagnostic brings its own. */
  source?: string | undefined;
  /** The keys and indices that lead to the value concerned. */
  path?: readonly (string | number)[] | undefined;
  fix?: Fix | undefined;
  /** Corrections to choose from, the likeliest first. */
  suggestions?: readonly Suggestion[] | undefined;
  related?: readonly Draft[] | undefined;
  /** Anything that can be thrown: an `Error` with its own chain of causes, a diagnostic, a string. */
  cause?: unknown;
}
