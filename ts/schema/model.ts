/*
 * The in-memory model of a schema. References are resolved, so rules are shared and may form cycles
 * through `children`. Lookups are cached by identity, so a model must not change once it is used.
 */
import type { TreeEntry, TreeNode } from "../data/located.js";
import type { Diagnostic, Span } from "../diagnostics/diagnostic.js";
import type { Value } from "../syntax/value.js";
import type { Version } from "../syntax/version.js";

/** A schema that is ready for `validate`. */
export interface Schema {
  readonly info: SchemaInfo;
  /** What was odd about the schema's own text, such as a word that means nothing. */
  readonly warnings: readonly Diagnostic[];
  /** The rules, in a form that is no part of the public API. */
  readonly "~rules": unknown;
}

/** What a schema says of itself. */
export interface SchemaInfo {
  title?: string | undefined;
  description?: string | undefined;
  /** The schema's own version. */
  version?: string | undefined;
  /** The address of the documentation. */
  documentation?: string | undefined;
  /** The KDL version that the app reads. */
  kdlVersion?: Version | undefined;
}

/** The rules for a whole document. */
export interface DocumentRule extends Ignoring {
  info: SchemaInfo;
  /** The app and its version, as help names them when it says that a name is refused or ignored. */
  app?: string | undefined;
  /** Rules in code, which run before the others. Schema text cannot hold them. */
  check?: ((context: CheckContext) => void) | undefined;
  children: ChildrenRule;
  /**
   * How serious a node or property is that no rule admits. An error when absent. `"strict"` is for an
   * app that refuses it, but may be newer than the schema: a warning, and an error with `strict`.
   */
  unknownNames?: "error" | "strict" | "warning" | undefined;
  /** How the app includes files, where that differs from `load`. Schema text cannot say this. */
  includes?: { maxDepth: number; patterns: boolean } | undefined;
}

/** The kinds of part that an app may ignore. */
export const IGNORABLE = ["nodes", "props", "arguments", "repeats"] as const;

/** What the app ignores in a node, or at the top level. Each such finding is only a warning. */
export interface Ignoring {
  /** Unknown children, unknown properties, extra arguments, or the node's own repeats past `max`. */
  ignores?: readonly (typeof IGNORABLE)[number][] | undefined;
  /** The unknown children and properties that are ignored, where not all are. */
  ignoredNames?: Constraints | undefined;
}

/** How a node or property depends on the other properties and children of its parent. */
export interface Related {
  /** From each list, at least one name must be given too. */
  requires?: readonly (readonly string[])[] | undefined;
  /** None of these may be given too. */
  excludes?: readonly string[] | undefined;
}

/** What a rule in code can see, and how it reports. */
export interface CheckContext {
  /** The top-level nodes. */
  readonly roots: Iterable<TreeNode>;
  /** How a number is spelt, if the entry is one and the text is known. */
  notationOf(entry: TreeEntry): Constraints["notation"];
  /** Reports what the app refuses. */
  refuse(at: Span, message: string, details?: CheckDetails): void;
  /** Reports what the app accepts, but is probably a mistake. */
  warn(at: Span, message: string, details?: CheckDetails): void;
  /** Makes an unknown name at this place only a warning. `note` replaces "the app ignores it". */
  tolerate(at: Span, note?: string): void;
}

/** The optional parts of a finding of a rule in code. */
export interface CheckDetails {
  /** `kdl::conflict` when absent. */
  code?: "kdl::missing-field" | "kdl::repeated-field" | "kdl::wrong-format" | undefined;
  help?: string | undefined;
  /** A second place to label. */
  other?: Span | undefined;
}

/** What tools show of a rule. */
export interface Described {
  description?: string | undefined;
  /** Present if a use earns a warning: what to do instead, or the empty string. */
  deprecated?: string | undefined;
  /** What to call the rule where it is printed once and referred to. */
  id?: string | undefined;
}

/** How often something may occur. Absent bounds are 0 and no limit. */
export interface Counted {
  min?: number | undefined;
  max?: number | undefined;
}

/**
 * Which nodes or properties a rule is for. Rules of one name are alternatives. A rule with neither
 * `name` nor `otherNames` applies to all, beside their own rules, and admits any name.
 */
export interface Named {
  name?: string | undefined;
  /** Further names, which count as `name` does. */
  aliases?: readonly string[] | undefined;
  /** Those of `aliases` whose use earns a warning. */
  deprecatedAliases?: readonly string[] | undefined;
  /** In place of `name`: any name that no rule has, and that passes these. */
  otherNames?: Constraints | undefined;
}

/** The rules for the nodes of a block, or of the top level. */
export interface ChildrenRule extends Described {
  nodes: readonly NodeRule[];
  /** Admits, unchecked, the nodes without a rule whose names pass. */
  nodeNames?: Constraints | undefined;
  /** Admits, unchecked, every node without a rule. */
  otherNodesAllowed?: boolean | undefined;
  groups?: readonly GroupRule[] | undefined;
  tags?: readonly TagRule[] | undefined;
  /** Admits the annotations of nodes that pass. */
  tagNames?: Constraints | undefined;
  /** Admits any annotation on a node. When absent, the top level's holds. */
  otherTagsAllowed?: boolean | undefined;
}

/** Bounds on how many nodes of several names a block has in all. */
export interface GroupRule extends Counted {
  names: readonly string[];
  /** Whether the nodes that no rule names count too. */
  otherNames?: boolean | undefined;
  /** What messages call one of its nodes, as in "an action". */
  expected?: string | undefined;
}

/** An annotation that nodes may have, or with no name any, and the nodes that may have it. */
export interface TagRule extends Described {
  name?: string | undefined;
  children: ChildrenRule;
}

/** The rule for a node. `min` and `max` count such nodes in their block. */
export interface NodeRule extends Named, Counted, Described, Ignoring, Related {
  /** The arguments, in order. */
  values: readonly ValueRule[];
  props: readonly PropRule[];
  /** When absent, there may be no children but those of `orChild` properties. */
  children?: ChildrenRule | undefined;
  /** The node must have braces, though they may be empty. */
  blockRequired?: boolean | undefined;
  /** Admits, unchecked, the properties without a rule whose keys pass. */
  propNames?: Constraints | undefined;
  otherPropsAllowed?: boolean | undefined;
  /** For the node's annotation. */
  tag?: TagConstraints | undefined;
  /** No two such nodes in a block may agree in their name and this many first arguments. */
  unique?: number | undefined;
  /** Equal for two nodes that the app takes as the same. It replaces the comparison of `unique`. */
  identity?: ((node: TreeNode) => string) | undefined;
  /** Rules in code, which run before those of the node's parts. Schema text cannot hold them. */
  check?: ((node: TreeNode, context: CheckContext) => void) | undefined;
  /** With `otherNames`: only the names that the document itself declares. */
  declaredBy?: Declaration | undefined;
  /** The URL of the app's manual for this node, and for its descendants that have none. */
  link?: string | undefined;
}

/** Where a document declares names: in a property, or a child of that name, of any such node. */
export interface Declaration {
  node: string;
  prop: string;
}

/** The rule for a run of `min` to `max` arguments. */
export interface ValueRule extends Constraints, Counted, Described {
  default?: Value | undefined;
}

/** The rule for a property. `ignores` is for the child that it may be instead. */
export interface PropRule
  extends Constraints, Named, Described, Related, Pick<Ignoring, "ignores"> {
  required?: boolean | undefined;
  /** It may be a child with one argument instead, but is given only once. */
  orChild?: boolean | undefined;
  default?: Value | undefined;
}

/** The kinds of value. An integer is a number with no fraction, however it is spelt. */
export type ValueType = "string" | "number" | "integer" | "boolean" | "null";

/** What a value stands for, to an editor: a CSS colour, a file, or a KDL file that is included. */
export type Hint = "color" | "path" | "include";

/** One value of an enum. */
export interface Choice extends Described {
  value: Value;
}

/** What a value or name must be. All must hold, but those for strings or numbers pass any other kind. */
export interface Constraints {
  /** Any one of them. */
  types?: readonly ValueType[] | undefined;
  choices?: readonly Choice[] | undefined;
  /** Whether a string may differ from its choice in case. */
  ignoreCase?: boolean | undefined;
  /** How a number must be spelt: a decimal has a point or an exponent, and an integer has neither. */
  notation?: "decimal" | "integer" | undefined;
  /** The values that fail these constraints but that the app accepts. They earn only a warning. */
  tolerated?: Constraints | undefined;
  /** Values that are refused. */
  except?: readonly Value[] | undefined;
  /** ECMAScript patterns, unanchored. All must match. */
  patterns?: readonly string[] | undefined;
  /** A test of strings in code. It replaces `patterns`, which approximate it in schema text. */
  syntax?: Syntax | undefined;
  /** In code points. */
  minLength?: number | undefined;
  maxLength?: number | undefined;
  /** Any one of those that are for the value's kind. */
  formats?: readonly string[] | undefined;
  /** Of each of them. */
  multipleOf?: readonly (number | bigint)[] | undefined;
  above?: number | bigint | undefined;
  atLeast?: number | bigint | undefined;
  below?: number | bigint | undefined;
  atMost?: number | bigint | undefined;
  /** For the value's annotation. When absent, any will do. */
  tag?: TagConstraints | undefined;
  /** At least one must hold. They form no cycle. */
  alternatives?: readonly Constraints[] | undefined;
  hint?: Hint | undefined;
  /** For editors: the string declares a name of this kind, such as "workspace". */
  declares?: string | undefined;
  /** For editors: names that the app uses by itself, which rename neither gives nor takes. Only built-in schemas have this. */
  reservedNames?: RegExp | undefined;
  /** For editors: the string may be a name of this kind. It is not an error if none is declared. */
  refersTo?: string | undefined;
  /** For editors: values to offer, which do not restrict what is valid. */
  examples?: readonly Value[] | undefined;
  /** For editors: the string is a key combination. Only built-in schemas have this. */
  shortcut?: Shortcut | undefined;
  /** What messages call a value that passes, as in "a size like 50%". */
  expected?: string | undefined;
}

/** The grammar of a kind of string. Its functions must take linear time. */
export interface Syntax {
  accepts(text: string): boolean;
  /** Says more of a text that it does not accept. */
  explain(text: string): StringProblem;
}

/** What is wrong with a string. */
export interface StringProblem {
  /** A sentence for the help. */
  reason?: string | undefined;
  /** The string that was probably meant. */
  correction?: string | undefined;
}

/** The parts of a key combination, such as `Mod+Shift+T`: any modifiers, and then one key. */
export interface Shortcut {
  /** What follows each modifier. */
  separator: string;
  modifiers: readonly Choice[];
  /** The key names to offer, likeliest first. A function, as the list is only built for editors. */
  keys(): readonly string[];
}

/** What an annotation must be, if there is one. */
export interface TagConstraints extends Constraints {
  required?: boolean | undefined;
}

/** Wraps a model as users hold it. */
export function schemaOf(rules: DocumentRule, warnings: readonly Diagnostic[] = []): Schema {
  return { info: rules.info, warnings, "~rules": rules };
}

/** The model inside a schema. */
export function rulesOf(schema: Schema): DocumentRule {
  return schema["~rules"] as DocumentRule;
}
