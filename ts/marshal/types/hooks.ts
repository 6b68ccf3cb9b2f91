import type { Severity } from "../../diagnostics/diagnostic.js";
import type { KdlNode } from "../../document/index.js";
import type { Version } from "../../syntax/version.js";
import type { Value } from "../../syntax/value.js";

/** What checks, transforms and custom marshalling are told about the call. */
export interface HookContext {
  /** The call's `context` option. */
  readonly context: unknown;
  /** The field's `format:`. */
  readonly format: string | undefined;
  /** The keys and indexes that lead to the value. */
  readonly path: readonly (string | number)[];
  /** The version of the KDL being read or written. */
  readonly version: Version;
  /** The type annotation of the value being read. */
  readonly type: string | undefined;
  /** For `unmarshalText` and `unmarshalKDLValue`: the value as it is written, such as `0o660`. */
  readonly spelling?: string | undefined;
}

/** A value with a type annotation, as in `(px)12`. */
export interface Annotated {
  value: Value;
  type?: string | undefined;
}

/** Reads a `T`. A class has these as static methods. */
export interface Unmarshaler<T> {
  /** Reads a whole node. */
  unmarshalKDL?(node: KdlNode, context: HookContext): T;
  /** Reads the value of an argument or property. */
  unmarshalKDLValue?(value: Value, context: HookContext): T;
  /** Reads a value from its text. Numbers, booleans and null come as text too. */
  unmarshalText?(text: string, context: HookContext): T;
}

/** The methods by which an instance writes itself. */
export interface Marshaler {
  /** Fills in a node, which comes with its name. */
  marshalKDL?(node: KdlNode, context: HookContext): void;
  /** Gives the value of an argument or property. */
  marshalKDLValue?(context: HookContext): Value | Annotated;
  /** Gives the text of a string value. */
  marshalText?(context: HookContext): string;
}

/** Reads and writes a type from outside it. Give a pair of methods for each form that it takes. */
export interface Codec<T> extends Unmarshaler<T> {
  /** Fills in a node, which comes with its name. */
  marshalKDL?(value: T, node: KdlNode, context: HookContext): void;
  /** Gives the value of an argument or property. */
  marshalKDLValue?(value: T, context: HookContext): Value | Annotated;
  /** Gives the text of a string value. */
  marshalText?(value: T, context: HookContext): string;
}

/** Any class whose instances are `T`s, even one with a private constructor. */
export type ClassOf<T> = Function & { readonly prototype: T };

/** A codec and the class that it is for, for the `codecs` option. */
export interface ClassCodec {
  readonly class: ClassOf<unknown>;
  readonly codec: Codec<unknown>;
}

/** A two-way conversion between what a type reads and what the app holds. */
export interface Transform<Read, Written, Held> {
  read(value: Read, context: HookContext): Held;
  write(value: Held, context: HookContext): Written;
}

/** A conversion for a type that is only read. */
export interface ReadTransform<Read, Held> {
  read(value: Read, context: HookContext): Held;
  write?: undefined;
}

/** One problem that a check found. */
export interface CheckIssue {
  message: string;
  /** The keys and indexes that lead from the checked value to the part that is wrong. */
  path?: readonly (string | number)[] | undefined;
  /** Points at the name that `path` ends in, rather than at its value. */
  atKey?: boolean | undefined;
  /** The default is `kdl::check-failed`. */
  code?: string | undefined;
  help?: string | undefined;
  /** Only an `"error"`, which is the default, fails the value. */
  severity?: Severity | undefined;
}

/** A test of a value. It fails by giving `false`, a message, an `Error`, or the issues it found. */
export type Check<T> = (
  value: T,
  context: HookContext,
) => boolean | string | Error | CheckIssue | readonly CheckIssue[] | undefined | void;

/** A validator that follows Standard Schema, as those of zod, valibot and arktype do. */
export interface StandardSchema {
  readonly "~standard": {
    readonly validate: (value: unknown) => StandardResult | Promise<StandardResult>;
  };
}

interface StandardResult {
  readonly issues?:
    | readonly {
        readonly message: string;
        readonly path?: readonly (PropertyKey | { readonly key: unknown })[] | undefined;
      }[]
    | undefined;
}
