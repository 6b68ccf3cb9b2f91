export type { MarshalCode } from "./codes.js";
export { marshal, marshalDocument, marshalNode } from "./marshal.js";
export { marshalTemplate, type TemplateOptions } from "./template/index.js";
export * as t from "./types/builders.js";
export type {
  Annotated,
  Check,
  CheckIssue,
  ClassCodec,
  Codec,
  HookContext,
  Marshaler,
  ReadTransform,
  StandardSchema,
  Transform,
  Unmarshaler,
} from "./types/hooks.js";
// A program that exports a type needs names for all of these, to write its declaration file.
export type {
  AnyType,
  ChoiceValues,
  Infer,
  Input,
  InstanceValues,
  Joined,
  JsonValue,
  KeyedRecordValues,
  ListValues,
  MapValues,
  RecordValues,
  StructValues,
  TupleValues,
  UnionValues,
  Untyped,
  Values,
} from "./types/infer.js";
export type { Naming } from "./types/names.js";
export type {
  Chooser,
  ListOptions,
  MarshalNodeOptions,
  MarshalOptions,
  MergeRule,
  StructOptions,
  TimeOptions,
  UnionOptions,
  UnmarshalOptions,
} from "./types/options.js";
export type { KdlType } from "./types/type.js";
export { tryUnmarshal, unmarshal, type UnmarshalInput, type UnmarshalResult } from "./unmarshal.js";
export {
  marshalStream,
  unmarshalFrom,
  unmarshalStream,
  type MarshalStreamOptions,
  type UnmarshalStreamOptions,
} from "./stream.js";
