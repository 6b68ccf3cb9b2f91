export * from "./diagnostics/index.js";
export * from "./document/index.js";
export * from "./text/index.js";
