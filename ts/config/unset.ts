import type { Path } from "../diagnostics/wording.js";
import { hasInnerComments } from "../document/count-comments.js";
import { KdlNode } from "../document/index.js";
import { readRoot } from "../marshal/decode/nodes.js";
import { traceValues, type Trace } from "../marshal/decode/trace.js";
import type { Kind, Plan } from "../marshal/plan/plan.js";
import { isArg, parentOf, type Block, type NodePart } from "../marshal/view/parts.js";
import { merges } from "../marshal/view/precedence.js";
import type { Writer } from "../marshal/write/writer.js";
import type { Config } from "./config.js";
import type { SetOptions } from "./options.js";
import { resolvePath } from "./paths.js";
import { editFiles, type EditedConfig } from "./save.js";

/** Removes one value from the last writable source that has it, so that an earlier layer counts again. */
export function unset(loaded: Config, key: string | Path, options: SetOptions): EditedConfig {
  const { plan } = loaded;
  const { path } = resolvePath(plan, key, loaded.partial);
  const layers = new Set(loaded.files.writable(options.in).map(({ layer }) => layer));
  for (const layer of [...layers].toSorted((a, b) => b - a)) {
    let isDone = false;
    const edit = (writer: Writer): Path | undefined => {
      if (isDone || !removeValue(writer, plan, path, layer)) return undefined;
      // The source may give the value again in an included file. An index, though, would mean the next item.
      isDone = typeof path.at(-1) === "number";
      return path;
    };
    const edited = editFiles(loaded, options, { edit, scope: { layer, path } });
    if (edited.texts.size > 0) return edited;
  }
  return { texts: new Map(), config: loaded };
}

/** Removes the parts that one layer gives for the value at a path, and says whether there were any. */
function removeValue(writer: Writer, plan: Plan, path: Path, layer: number): boolean {
  const { decoder, layers } = writer;
  const root = traceValues(decoder, (reader) => readRoot(reader, plan, layers.documents.at(-1)!));
  const outer = path.map((_, at) => root.find(path.slice(0, at)));
  // A field that is the name of a node is placed at that node, which is not the field's to remove.
  const holders = new Set(outer.filter((trace) => isKind(trace, "struct")).flatMap(partsAt));
  const isOwn = (part: NodePart): boolean =>
    writer.isWritable(part) && layers.ownerOf(part).layer === layer && !holders.has(part);
  const own = root.find(path)?.descendants().flatMap(partsAt).filter(isOwn) ?? [];
  const all = new Set<NodePart | Block>(own);
  const isInner = (part: NodePart): boolean => {
    const parent = parentOf(part);
    return all.has(parent) || (parent instanceof KdlNode && isInner(parent));
  };
  const parts = [...new Set(own)].filter((part) => !isInner(part));
  const arg = parts.findLast(isArg);
  if (arg && arg.node!.entries.findLast(isArg) !== arg && !isKind(outer.at(-1), "list", "any"))
    writer.save!.refuse(path, "cannot be removed, as a later argument would take its place", arg);
  // An empty block would go on hiding its struct's default.
  const mergedFields = outer.filter(
    (trace, at) => isKind(outer[at - 1], "struct") && trace?.plans.some(merges),
  );
  const removable = new Set(mergedFields.flatMap(partsAt));
  const parents = new Set(parts.map(parentOf));
  writer.removeAll(parts);
  for (const node of parents) {
    if (!(node instanceof KdlNode) || !removable.has(node) || !isBare(node)) continue;
    parents.add(parentOf(node));
    writer.remove(node);
  }
  return parts.length > 0;
}

function partsAt(trace: Trace | undefined): NodePart[] {
  return trace?.places.flatMap(({ part }) => (part as NodePart) ?? []) ?? [];
}

function isKind(trace: Trace | undefined, ...kinds: Kind[]): boolean {
  return trace?.plans.some(({ kind }) => kinds.includes(kind)) ?? false;
}

/** Whether a node has no parts, and no comment inside. */
function isBare(node: KdlNode): boolean {
  return node.entries.length + node.children.length === 0 && !hasInnerComments(node);
}
