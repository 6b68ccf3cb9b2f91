// `kdl-wasm/lite`: the library over the scanner alone, without `render` or anything of kdl-rs.
import * as full from "./index.js";
import {
  ownStyle,
  parserInLast,
  parserInSecond,
  parserInThird,
  restricted,
} from "./scanner-only.js";

export * from "./config/index.js";
export * from "./data/index.js";
export type * from "./diagnostics/index.js";
export { diagnose, KdlError } from "./diagnostics/index.js";
export * from "./document/index.js";
export type { KdlCode, QueryCode } from "./index.js";
export * from "./marshal/index.js";
export * from "./text/index.js";

/** The errors of a text in order, and then its warnings in order. Bad KDL never throws. */
export const check: typeof full.check = /* @__PURE__ */ restricted(full.check, parserInSecond);
/** Checks a text and applies its fixes, again and again until none is left. */
export const fixAll: typeof full.fixAll = /* @__PURE__ */ restricted(full.fixAll, parserInSecond);
/** Lays KDL text out afresh, in its own version. Throws a `KdlError` if it is not valid. */
export const format: typeof full.format = /* @__PURE__ */ restricted(full.format, ownStyle);
/** Reads a config from one or more sources, with its includes. Bad KDL never throws. */
export const load: typeof full.load = /* @__PURE__ */ restricted(full.load, parserInThird);
/** Parses KDL into a document that can be edited, and that prints as exactly the same text. */
export const parse: typeof full.parse = /* @__PURE__ */ restricted(full.parse, parserInSecond);
/** Like `unmarshal`, but returns what is wrong with the KDL. */
export const tryUnmarshal: typeof full.tryUnmarshal = /* @__PURE__ */ restricted(
  full.tryUnmarshal,
  parserInLast,
);
/** Reads KDL as a value of a type. Throws a `KdlError` that lists everything that is wrong. */
export const unmarshal: typeof full.unmarshal = /* @__PURE__ */ restricted(
  full.unmarshal,
  parserInLast,
);
/** Reads a stream to its end, and unmarshals all of it as one value. */
export const unmarshalFrom: typeof full.unmarshalFrom = /* @__PURE__ */ restricted(
  full.unmarshalFrom,
  parserInThird,
);
/** Yields each top-level node of a stream as a value of a type, as soon as it is complete. */
export const unmarshalStream: typeof full.unmarshalStream = /* @__PURE__ */ restricted(
  full.unmarshalStream,
  parserInThird,
);
