import type { KdlDocument } from "../../document/index.js";
import type { ParseOptions, TextInput, TextOptions } from "../../text/options.js";
import type { ClassCodec } from "./hooks.js";
import type { AnyType, FieldName, Infer } from "./infer.js";
import type { Naming } from "./names.js";

/** How a struct's own fields are named and placed. */
export interface StructStyle {
  /** How fields with no name in their tag are named. The default is `"kebab"`. */
  names?: Naming | undefined;
  /** Whether untagged single values are written as properties (the default) or as children. */
  scalars?: "prop" | "child" | undefined;
  /** Reads untagged single values only from where `scalars` puts them. */
  strictPlacement?: boolean | undefined;
}

/** What reading passes over, rather than reports. A struct's own choice wins over the call's. */
export interface UnknownParts {
  /** Ignores nodes that no field takes. */
  allowUnknownNodes?: boolean | undefined;
  /** Ignores properties that no field takes. */
  allowUnknownProps?: boolean | undefined;
  /** Ignores arguments that no field takes. */
  allowUnknownArgs?: boolean | undefined;
}

/** Options of `t.struct`. */
export interface StructOptions<Shared = object> extends StructStyle, UnknownParts {
  /** Fields to put first. Unlike a spread, this leaves a struct with getters able to infer itself. */
  include?: Shared;
}

/** Options of `t.time`. */
export interface TimeOptions {
  /** A zone such as `"Europe/Oslo"` or `"+02:00"`, which overrides that of the call. */
  timeZone?: string | undefined;
  /** Writes a zone that only the tz database abbreviates by that name: `KST`, and not `+09`. */
  tzAbbreviations?: boolean | undefined;
}

/** Options of `t.list`. */
export interface ListOptions<Item = AnyType> {
  /** What tells one item from another, in write-back and `load`: a field, or a function. */
  key?: FieldName<Item> | ((item: NonNullable<Infer<Item>>) => unknown) | undefined;
}

/**
 * What `load` makes of a value that several sources give. `"replace"` takes the last one whole,
 * `"join"` puts lists end to end, and `"by-key"` merges the members or items that share a key.
 */
export type MergeRule = "replace" | "join" | "by-key";

/** What chooses a variant: the node's name, its annotation, its first argument or a property. */
export type Chooser = "name" | "type" | "arg" | { prop: string };

/** Options of `t.union`. */
export interface UnionOptions<Other = AnyType, Key = string, By = "name" | "type"> {
  /** The type of everything that no variant names. */
  other?: Other;
  /** What chooses the variant. The default is the node's name. */
  by?: By;
  /** The field that holds the variant's key. The default is `"kind"`. */
  key?: Key;
  /** How variants with no name in their tag are named. The default is `"as-written"`. */
  names?: Naming | undefined;
}

/** What both directions accept. A struct's own style wins over this one. */
export interface MarshallingOptions extends StructStyle {
  /** The zone in which times are written, and in which those that name none are read. */
  timeZone?: string | undefined;
  /** Codecs made with `t.codec`. Keep the array between calls, so that types are prepared once. */
  codecs?: readonly ClassCodec[] | undefined;
  /** Passed on to checks, transforms and custom marshalling. */
  context?: unknown;
  /** Matches the names of fields and variants without regard to case. */
  ignoreCase?: boolean | undefined;
  /** Reads numbers and booleans into string fields, and strings into theirs. */
  coerce?: boolean | undefined;
  /** Reads `1`, `y`, `yes`, `t` and `true`, and their opposites, in any case, as booleans. */
  looseBooleans?: boolean | undefined;
}

/** Options of `unmarshal`. */
export interface UnmarshalOptions extends ParseOptions, MarshallingOptions, UnknownParts {
  /** Refuses a value that does not fit a numeric annotation of its own, as in `(u8)300`. */
  checkAnnotations?: boolean | undefined;
  /** With `"warning"`, a node or property that no field takes is passed over with a warning. */
  unknownNames?: "error" | "warning" | undefined;
}

/** Options of `marshal`. */
export interface MarshalOptions extends TextOptions, MarshallingOptions {
  /** The text to write the value into. Only what changed is rewritten. It is left as it is. */
  base?: TextInput | KdlDocument | undefined;
  /** What becomes of a node of `base` that the value no longer has. The default is `"delete"`. */
  onRemove?: "delete" | "keep-comments" | "disable" | undefined;
  /** Refuses a key of an object that its struct has no field for. */
  strict?: boolean | undefined;
  /** Leaves out of fresh text every field whose value is what its absence gives. */
  omitDefaults?: boolean | undefined;
  /** Writes a new string of several lines as a multi-line string, in KDL 2. JSON values do by default. */
  multiline?: boolean | undefined;
  /** The spaces in a level of indentation, or `"tab"`. 4 by default. A `base` keeps its own. */
  indent?: number | "tab" | undefined;
  /** The line ending. `"lf"` by default. A `base` keeps its own. */
  newline?: "lf" | "crlf" | "cr" | undefined;
}

/** Options of `marshalNode`. */
export interface MarshalNodeOptions extends Omit<MarshalOptions, "base" | "onRemove"> {
  /** The node's name, where the value gives none. The default is the tag's name, or else `-`. */
  name?: string | undefined;
}
