export type { TreeView } from "./match.js";
export { select } from "./select.js";
export type { QueryCode } from "./selector.js";
