export type { Cause, Diagnostic, Draft, Fix, Label, Severity, Span } from "./diagnostic.js";
export { KdlError, type KdlErrorOptions } from "./error.js";
