import type { LoadCode } from "./config/index.js";
import type { DataCode } from "./data/index.js";
import type { DocumentCode } from "./document/index.js";
import type { MarshalCode } from "./marshal/index.js";
import type { QueryCode } from "./query/index.js";
import type { TextCode } from "./text/index.js";

export * from "./config/index.js";
export * from "./data/index.js";
export * from "./diagnostics/index.js";
export * from "./document/index.js";
export * from "./marshal/index.js";
export type { QueryCode } from "./query/index.js";
export * from "./text/index.js";

/** The code of any diagnostic that the library gives. docs/codes.md explains each. */
export type KdlCode = DataCode | DocumentCode | LoadCode | MarshalCode | QueryCode | TextCode;
