import { Printer } from "../data/printer.js";
import { documentOfDrafts } from "../document/document.js";
import { KdlDocument, type KdlNode } from "../document/index.js";
import { checkVersion } from "../text/option-checks.js";
import type { Version } from "../syntax/version.js";
import { NodeDraft, printDrafts, toNode } from "./encode/draft.js";
import { Encoder } from "./encode/encoder.js";
import { writeNode, writeRoot } from "./encode/nodes.js";
import { writeBack } from "./write/write-back.js";
import { planOf } from "./plan/plan.js";
import { settingsFor } from "./plan/settings.js";
import { typeAndOptions, type WithoutType } from "./signature.js";
import type { AnyType, Input } from "./types/infer.js";
import type { MarshalNodeOptions, MarshalOptions } from "./types/options.js";

/** Writes a value as KDL text: fresh, or with `base` as that text with only the changes made. */
export function marshal<T extends AnyType>(
  value: Input<T>,
  type: T,
  options?: MarshalOptions,
): string;
/** Writes plain objects, arrays and values as KDL text. */
export function marshal<Spec, Types>(
  value: object,
  ...rest: WithoutType<MarshalOptions, Spec, Types>
): string;
export function marshal(value: unknown, second?: object, third?: MarshalOptions): string {
  const [type, options] = typeAndOptions(second, third);
  const plan = planOf(type, settingsFor(options));
  if (options.base !== undefined) return writeBack(value, plan, options.base, options).toString();
  const encoder = new Encoder(options, versionOf(options));
  return toText(encoder, writeRoot(encoder, plan, value).children);
}

/** Like `marshal`, but gives a new document. */
export function marshalDocument<T extends AnyType>(
  value: Input<T>,
  type: T,
  options?: MarshalOptions,
): KdlDocument;
/** Like `marshal` with no type, but gives a new document. */
export function marshalDocument<Spec, Types>(
  value: object,
  ...rest: WithoutType<MarshalOptions, Spec, Types>
): KdlDocument;
export function marshalDocument(
  value: unknown,
  second?: object,
  third?: MarshalOptions,
): KdlDocument {
  const [type, options] = typeAndOptions(second, third);
  const plan = planOf(type, settingsFor(options));
  if (options.base !== undefined) return writeBack(value, plan, options.base, options);
  const encoder = new Encoder(options, versionOf(options));
  return toDocument(encoder, writeRoot(encoder, plan, value).children);
}

/** Writes a value as one node, which is in no document. */
export function marshalNode<T extends AnyType>(
  value: Input<T>,
  type: T,
  options?: MarshalNodeOptions,
): KdlNode;
/** Writes a value that has no type as one node. */
export function marshalNode<Spec, Types>(
  value: unknown,
  ...rest: WithoutType<MarshalNodeOptions, Spec, Types>
): KdlNode;
export function marshalNode(value: unknown, second?: object, third?: MarshalNodeOptions): KdlNode {
  const [encoder, draft] = draftNode(value, ...typeAndOptions(second, third));
  return toDocument(encoder, [draft]).nodes[0]!.remove();
}

/** @internal The text of `marshalNode`'s node, with its line ending. */
export function marshalNodeText<T extends AnyType>(
  value: Input<T>,
  type: T,
  options: MarshalNodeOptions = {},
): string {
  const [encoder, draft] = draftNode(value, type, options);
  return toText(encoder, [draft]);
}

function draftNode(
  value: unknown,
  type: unknown,
  options: MarshalNodeOptions,
): [Encoder, NodeDraft] {
  const plan = planOf(type, settingsFor(options));
  const encoder = new Encoder(options, versionOf(options));
  const draft = new NodeDraft(encoder.name(options.name ?? plan.names[0] ?? "-"), 0);
  writeNode(encoder, plan, value, draft, true);
  const { doc } = plan.spec;
  if (doc !== undefined)
    draft.comment = draft.comment === undefined ? doc : `${doc}\n${draft.comment}`;
  return [encoder, draft];
}

function versionOf({ version = 2 }: MarshalOptions): Version {
  return checkVersion(version);
}

function toText(encoder: Encoder, drafts: NodeDraft[]): string {
  if (encoder.hasUserNodes) return toDocument(encoder, drafts).toString();
  return printDrafts(drafts, new Printer(encoder.options));
}

function toDocument(encoder: Encoder, drafts: NodeDraft[]): KdlDocument {
  const { version, options } = encoder;
  const { indent, newline } = options;
  if (!encoder.hasUserNodes) return documentOfDrafts(drained(drafts), { version, indent, newline });
  const nodes = drafts.map((draft) => toNode(draft, true));
  return new KdlDocument({ version, nodes }).format({
    indent: indent ?? 4,
    newline: newline ?? "lf",
  });
}

/** Empties a list of drafts as it goes, so that the collector need not copy those that are done. */
function* drained(drafts: NodeDraft[]): Generator<NodeDraft> {
  drafts.reverse();
  while (drafts.length > 0) yield drafts.pop()!;
}
