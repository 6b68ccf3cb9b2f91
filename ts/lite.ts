// `kdl-wasm/lite`: the library over the scanner alone, without `render` or anything of kdl-rs.
import * as full from "./index.js";
import { withoutBinding } from "./text/binding.js";

export * from "./config/index.js";
export * from "./data/index.js";
export type * from "./diagnostics/index.js";
export { diagnose, KdlError } from "./diagnostics/index.js";
export * from "./document/index.js";
export type { KdlCode, QueryCode } from "./index.js";
export * from "./marshal/index.js";
export * from "./text/index.js";

/** The errors of a text, or the warnings of a valid one, in order. Bad KDL never throws. */
export const check: typeof full.check = /* @__PURE__ */ withoutBinding(full.check);
/** Lays KDL text out afresh, in its own version. Throws a `KdlError` if it is not valid. */
export const format: typeof full.format = /* @__PURE__ */ withoutBinding(full.format);
/** Reads a config from one or more sources, with its includes. Bad KDL never throws. */
export const load: typeof full.load = /* @__PURE__ */ withoutBinding(full.load);
/** Parses a text into a document with the scanner. Throws a `KdlError` if it is not valid. */
export const parse: typeof full.parse = /* @__PURE__ */ withoutBinding(full.parse);
/** Reads KDL as a value of a type, and gives diagnostics where `unmarshal` would throw. */
export const tryUnmarshal: typeof full.tryUnmarshal = /* @__PURE__ */ withoutBinding(
  full.tryUnmarshal,
);
/** Reads KDL as a value of a type. Throws a `KdlError` with all that is wrong. */
export const unmarshal: typeof full.unmarshal = /* @__PURE__ */ withoutBinding(full.unmarshal);
