// The interface to kdl-rs. An entry registers the implementation along with the wasm module, so that `kdl-wasm/lite` bundles neither.
import type { Draft } from "../diagnostics/diagnostic.js";
import { refuseKdlRs } from "./option-checks.js";
import type { ParseOptions, TextOptions } from "./options.js";
import type { Tree } from "./scanned-tree.js";

/** What kdl-rs does for the library. */
export interface Binding {
  /** The scanner's tree with kdl-rs's values in it, unless kdl-rs is slow or wrong on the text. */
  prefer(tree: Tree, options: ParseOptions): Tree;
  /** kdl-rs's tree of a text, with no fallback to the scanner. Throws kdl-rs's errors. */
  parse(text: string, options: ParseOptions): Tree;
  /** kdl-rs's errors in a text. */
  check(text: string, options: ParseOptions): Draft[];
  /** Formats a text in kdl-rs's style. Without `newline`, it keeps the text's line ending. */
  autoformat(
    text: string,
    options: TextOptions,
    indent: string,
    newline: string | undefined,
  ): string;
}

let provided: Binding | undefined;

/** Makes kdl-rs available. */
export function useBinding(binding: Binding): void {
  provided = binding;
}

/** kdl-rs, if it is available. */
export function availableBinding(): Binding | undefined {
  return provided;
}

/** kdl-rs, which the value `"kdl-rs"` of `option` asks for. */
export function requiredBinding(option: "parser" | "style"): Binding {
  return provided ?? refuseKdlRs(option);
}
