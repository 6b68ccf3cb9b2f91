import type { Diagnostic, Span } from "../diagnostics/diagnostic.js";
import type { KdlNode } from "../document/index.js";
import type { Version } from "../syntax/version.js";
import type { TextInput } from "../text/options.js";
import type { MarshalOptions, UnmarshalOptions } from "../marshal/types/options.js";

/** One file of a config. */
export interface LoadSource {
  /** Tells the file from the others, in diagnostics and in what `save` gives. */
  filename: string;
  text: TextInput;
  /** Keeps `save` from changing this file, and those that it includes. */
  readonly?: boolean | undefined;
  /** The file's KDL version. It wins over the `version` of the call. */
  version?: Version | undefined;
}

/** How files include others. */
export interface IncludeOptions {
  /**
   * Finds the file that `path` stands for in the file named `from`, or gives `undefined`. For a
   * pattern, it gives an array of the matches in order, which may be empty.
   */
  read(path: string, from: string): LoadSource | readonly LoadSource[] | undefined;
  /** The name of the node that includes a file. The default is `"include"`. */
  node?: string | undefined;
  /** The most files to include, counting a file each time. The default is 10,000. */
  maxFiles?: number | undefined;
}

/** Options of `load`. */
export interface LoadOptions extends Omit<UnmarshalOptions, "filename"> {
  /** Turns includes on. */
  include?: IncludeOptions | undefined;
}

/** Options of `save`. */
export interface SaveOptions extends Pick<MarshalOptions, "strict"> {
  /** What becomes of a node that the value no longer has. The default is `"keep-comments"`. */
  onRemove?: MarshalOptions["onRemove"];
}

/** Where a value is written. It serves as a label for `diagnose`. */
export interface ValueLocation {
  filename: string;
  /** The text of the file. `JSON.stringify` and loggers pass over it. */
  source: string;
  span: Span;
  /** From 1. */
  line: number;
  /** From 1, in UTF-16 units. */
  column: number;
}

/** A value of which any field, at any depth, may be missing. */
export type PartialValue<T> = T extends
  | Date
  | Uint8Array
  | KdlNode
  | ((...args: never[]) => unknown)
  ? T
  : T extends ReadonlyMap<infer Key, infer Item>
    ? Map<Key, PartialValue<Item>>
    : T extends readonly unknown[]
      ? { [At in keyof T]: PartialValue<T[At]> }
      : T extends object
        ? { [Key in keyof T]?: PartialValue<T[Key]> }
        : T;

/** What is known of a config, whether or not it has errors. */
export interface ConfigReport<T> {
  /** Errors and the warnings of checks, file by file. Each brings its text for `render`. */
  readonly diagnostics: Diagnostic[];
  /** Whatever could be read. With no errors, it is the value. */
  readonly partial: PartialValue<T> | undefined;
  /** The names of the files that were read, included ones too. */
  readonly files: readonly string[];
  /** Where the value at a path of keys and indexes is written. A default is nowhere. */
  locate(...path: (string | number)[]): ValueLocation | undefined;
}

/** The value, if nothing is wrong with it. */
export type Verdict<T> =
  | { readonly ok: true; readonly value: T }
  | { readonly ok: false; readonly value: undefined };

/** What `load` gives. `Saved` is what can be written, where defaults may be left out. */
export type LoadedConfig<T, Saved = T> = Verdict<T> &
  ConfigReport<T> & {
    /** The new texts of the files that must change to hold a value. Nothing is written. */
    save(value: Saved, options?: SaveOptions): Map<string, string>;
  };
