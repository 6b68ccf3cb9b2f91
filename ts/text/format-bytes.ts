import { Operation } from "../wasm/instance.js";
import { performOnBytes, strict } from "./engine.js";
import { formatResultOf, layoutArguments } from "./format-arguments.js";
import type { FormatOptions } from "./format-options.js";

/** The options of {@link formatBytes}. */
interface FormatBytesOptions extends Omit<FormatOptions, "range" | "style"> {
  /** Whether to compute `collapsedColumns`, which takes a little longer. */
  watchColumns?: boolean | undefined;
}

/** What {@link formatBytes} gives for valid text. */
interface FormattedBytes {
  /** The formatted text, or `undefined` if the input is that already. */
  changed: Uint8Array | undefined;
  /** With `watchColumns` and no alignment: whether `align: "keep"` would have kept some columns. */
  collapsedColumns: boolean;
}

/**
 * Formats UTF-8 in the default style, without decoding it to a string. Gives `undefined` for input that is
 * refused, for which `format` then throws the reason.
 */
export function formatBytes(
  bytes: Uint8Array,
  options: FormatBytesOptions = {},
): FormattedBytes | undefined {
  const layout = layoutArguments(options, options.watchColumns);
  const reply = performOnBytes(Operation.Format, bytes, strict(options), ...layout);
  if (!reply) return undefined;
  const { unchanged, collapsedColumns } = formatResultOf(reply.words);
  return { changed: unchanged ? undefined : reply.text, collapsedColumns };
}
