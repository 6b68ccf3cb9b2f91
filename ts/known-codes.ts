// Has the type checker hold every call of `fail` to the declared codes. Nothing imports this file.
import type { KdlCode } from "./index.js";
import type { SchemaCode } from "./schema/codes.js";

declare module "./diagnostics/error.js" {
  interface KnownCodes {
    all: KdlCode | SchemaCode;
  }
}
