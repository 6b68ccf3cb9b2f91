import type { Diagnostic, Span } from "../diagnostics/diagnostic.js";
import type { Path } from "../diagnostics/wording.js";
import type { MarshalOptions, UnmarshalOptions } from "../marshal/types/options.js";
import type { Version } from "../syntax/version.js";
import type { TextInput } from "../text/options.js";
import type { LayerValue, Leaf, SettingKey, SettingValue } from "./setting-types.js";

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

/** The environment as a layer of a config. Nothing in it is ever saved. */
export interface EnvLayer {
  /** The variables, such as `process.env`. */
  env: Readonly<Record<string, string | undefined>>;
  /** What the app's variables start with, such as `"APP_"`. The rest of a name is the path of a setting. */
  prefix?: string | undefined;
}

/** Some settings from the app, such as its flags, as a layer of a config. Nothing in it is ever saved. */
export interface ValueLayer<T = unknown> {
  /** Only what this holds counts. An `undefined` member is absent. */
  value: LayerValue<T> | undefined;
  /** What diagnostics call the layer, such as `"--port"`. */
  name: string;
}

/** What an include leads to: one file, or the matches of a pattern. */
export type Included = LoadSource | readonly LoadSource[];

/** How files include others. Write `IncludeOptions<Included>` for a `read` that expands patterns. */
export interface IncludeOptions<Found extends Included = LoadSource> {
  /**
   * Finds the file that `path` stands for in the file named `from`, or gives `undefined`. For a
   * pattern, it gives an array of the matches in order, which may be empty.
   */
  read(path: string, from: string): Found | undefined;
  /** The name of the node that includes a file. The default is `"include"`. */
  node?: string | undefined;
  /** The most files to include, counting a file each time. The default is 10,000. */
  maxFiles?: number | undefined;
}

/** Options of `load`. `Found` is what `include.read` gives. */
export interface LoadOptions<Found extends Included = LoadSource> extends Omit<
  UnmarshalOptions,
  "filename"
> {
  /** Turns includes on. */
  include?: IncludeOptions<Found> | undefined;
}

/** Options of `save`. */
export interface SaveOptions extends Pick<MarshalOptions, "strict"> {
  /** What becomes of a node that the value no longer has. The default is `"keep-comments"`. */
  onRemove?: MarshalOptions["onRemove"];
}

/** Options of `set` and `unset`. */
export interface SetOptions extends SaveOptions {
  /** The name of the file to edit. By default it is the one that `save` would choose. */
  in?: string | undefined;
}

/** Where a value is written. It serves as a label for `diagnose`. */
export interface ValueLocation {
  filename: string;
  /** The text of the file. `JSON.stringify` and loggers skip it. */
  source: string;
  span: Span;
  /** From 1. */
  line: number;
  /** From 1, in UTF-16 units. */
  column: number;
}

/** A value of which any field, at any depth, may be missing. */
export type PartialValue<T> = T extends Leaf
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

/**
 * Reads and edits single settings. A key is a path such as `["server", "port"]`, or a text such as
 * `"server.port"`. `Given` is what can be set, and `Result` what an edit gives.
 */
export interface ConfigEditor<T, Given, Result> {
  /** The value of a setting, as far as it could be read. */
  get<const P extends string | Path>(key: P & SettingKey<T, P>): SettingValue<T, P> | undefined;
  /** Writes one setting, even if the value is its default or a later layer hides it. */
  set<const P extends string | Path>(
    key: P & SettingKey<Given, P>,
    value: Exclude<SettingValue<Given, P>, undefined>,
    options?: SetOptions,
  ): Result;
  /** Removes one setting, so that an earlier layer or the default counts again. */
  unset<const P extends string | Path>(key: P & SettingKey<Given, P>, options?: SetOptions): Result;
  /** Reads a user's text by the type of a setting, as a variable's is read, for `set`. */
  readText<const P extends string | Path>(
    key: P & SettingKey<Given, P>,
    text: string,
  ): Exclude<SettingValue<Given, P>, undefined>;
}

/** A config that was read, and can be saved whole. `Saved` is what can be written, where defaults may be left out. */
export type LoadedConfig<T, Saved = T> = Verdict<T> &
  ConfigReport<T> & {
    /** The new texts of the files that must change to hold a value. Nothing is written. */
    save(value: Saved, options?: SaveOptions): Map<string, string>;
  };

/** What `load` gives: a `LoadedConfig` with the methods for single settings. Edits only give the new texts. */
export type EditableConfig<T, Saved = T, Given = Saved> = LoadedConfig<T, Saved> &
  ConfigEditor<T, Given, Map<string, string>>;
