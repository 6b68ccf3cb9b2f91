import { Operation } from "../../wasm/instance.js";
import type { Binding } from "../binding.js";
import { perform } from "../engine.js";

/** The code that drives kdl-rs. */
export const KDL_RS: Binding = {
  autoformat(text, options, indent, newline) {
    const ending = ["\n", "\r\n", "\r"].indexOf(newline ?? "");
    return perform(
      Operation.Autoformat,
      text,
      options,
      indent === "\t" ? -1 : indent.length,
      ending,
    ).text;
  },
};
