import type { Version } from "../syntax/version.js";

/** KDL text, as a string or as UTF-8 bytes. */
export type TextInput = string | Uint8Array;

/** What every function that reads KDL text accepts. */
export interface TextOptions {
  /** The KDL version of the text. Detected when absent. */
  version?: Version | undefined;
  /** The name that diagnostics give for the text. */
  filename?: string | undefined;
}

/** Syntax beyond KDL that the reading functions can accept. */
export interface Relaxed {
  /** Names and values as nginx has them: bare paths, URLs and patterns, and `#` comments. */
  nginx?: boolean | undefined;
  /** A `:` or `=` after a node's name, as in YAML and TOML. */
  assignments?: boolean | undefined;
  /** Numbers with a multiplier or a unit of time, such as `32k`, `4MB` and `15s`. */
  suffixes?: boolean | undefined;
}

/** Options of the functions that only read, and so can take relaxed syntax. */
export interface ReadOptions extends TextOptions {
  /** The relaxed modes to turn on. All are off by default. */
  relaxed?: Relaxed | undefined;
}

/** The two parsers: the kdl-rs crate, and this package's own scanner, which is much faster. */
export type Parser = "kdl-rs" | "scanner";

/** The option of the functions that hold a whole text's nodes in memory. */
export interface NodeLimit {
  /**
   * The most nodes, at any depth. A text with more is refused with `kdl::too-large` before any is
   * built. A document keeps slashdashed nodes, so they count for it too. There is no limit by default.
   */
  maxNodes?: number | undefined;
}

/** Options of the functions that parse a text into a document. */
export interface ParseOptions extends ReadOptions, NodeLimit {
  /**
   * By default the scanner validates the text, kdl-rs parses it, and the two results are compared. The
   * scanner's is used if they differ, above 64 KiB, for relaxed syntax, and where kdl-rs would be slow.
   * `"scanner"` gives the same document without running kdl-rs.
   * `"kdl-rs"` gives kdl-rs's own verdict, errors and values, as a Rust app would get them.
   */
  parser?: Parser | undefined;
}
