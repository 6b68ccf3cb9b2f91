// The door to kdl-rs. Its code is provided with its module, so that `kdl-wasm/lite` bundles neither.
import type { Draft } from "../diagnostics/diagnostic.js";
import { fail } from "../diagnostics/error.js";
import type { ParseOptions, TextOptions } from "./options.js";
import type { Tree } from "./scanned-tree.js";

/** What kdl-rs does for the library. */
export interface Binding {
  /** The scanner's tree with kdl-rs's data in it, unless the text is large or kdl-rs has a fault. */
  prefer(tree: Tree, options: ParseOptions): Tree;
  /** kdl-rs's tree of a text, with no stand-in. Throws kdl-rs's errors. */
  parse(text: string, options: ParseOptions): Tree;
  /** kdl-rs's errors in a text. */
  check(text: string, options: ParseOptions): Draft[];
  /** Formats a text in kdl-rs's style. An absent `newline` is the text's own. */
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
  return (
    provided ??
    fail(
      "kdl::invalid-option",
      `The option \`${option}\` cannot be "kdl-rs" here, because kdl-rs is not loaded`,
      "Import from `kdl-wasm`, not `kdl-wasm/lite`. With `kdl-wasm/slim`, give `loadModules` the binding.",
    )
  );
}

/** A function that works as `full` does without kdl-rs, even if another entry has provided that. */
export function withoutBinding<F extends (...args: never[]) => unknown>(full: F): F {
  const lite = (...args: never[]): unknown => {
    const hidden = provided;
    provided = undefined;
    try {
      return full(...args);
    } finally {
      provided ??= hidden;
    }
  };
  return Object.defineProperty(lite, "name", { value: full.name }) as F;
}
