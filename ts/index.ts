export * from "./diagnostics/index.js";
export * from "./document/index.js";
export * from "./text/index.js";
export * from "./data/index.js";
export type { QueryCode } from "./query/index.js";
export * from "./marshal/index.js";
