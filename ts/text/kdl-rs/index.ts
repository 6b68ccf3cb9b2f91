import type { Binding } from "../binding.js";
import { autoformat } from "./autoformat.js";
import { checkWithKdlRs, preferKdlRs, treeFromKdlRs } from "./parse.js";

/** The code that drives kdl-rs. */
export const KDL_RS: Binding = {
  prefer: preferKdlRs,
  parse: treeFromKdlRs,
  check: checkWithKdlRs,
  autoformat,
};
