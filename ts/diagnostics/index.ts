export {
  diagnose,
  type DiagnosticInit,
  type HasSpan,
  type LabelInit,
  type SourceFile,
} from "./diagnose.js";
export type {
  Cause,
  Diagnostic,
  Draft,
  Fix,
  Label,
  Severity,
  Span,
  Suggestion,
} from "./diagnostic.js";
export { KdlError, type KdlErrorOptions } from "./error.js";
export { reportCss } from "./paint.js";
export { render } from "./render.js";
export type {
  Highlight,
  Highlighter,
  RenderOptions,
  ReportCharacters,
  SourceLookup,
  Theme,
  ThemePart,
} from "./render-options.js";
