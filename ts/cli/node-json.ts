// The JSON of one parsed node, on one line. It is made from the node's own text, whose numbers may
// have more digits than its values do.
import { diagnose, KdlError, type KdlNode, toJson, toPlainJson } from "../index.js";
import type { ReadOptions } from "../text/options.js";

/** A node as an item of the list that `to-json` prints. */
export function jsonOf(node: KdlNode, options: ReadOptions): string {
  const { start, end } = node.span!;
  return convertPart(node, node.source!.slice(start, end), toJson, options).slice(1, -1);
}

/** A node as a value of the object that `to-json --plain` prints. */
export function plainJsonOf(node: KdlNode, options: ReadOptions): string {
  const [source, span, nameSpan] = [node.source!, node.span!, node.nameSpan!];
  // Alone, a node named `-` would be a list. A name of the same length keeps the places of errors.
  const name = "n".repeat(nameSpan.end - nameSpan.start);
  const text =
    source.slice(span.start, nameSpan.start) + name + source.slice(nameSpan.end, span.end);
  return convertPart(node, text, toPlainJson, options).slice(`{"${name}":`.length, -1);
}

function convertPart(
  node: KdlNode,
  text: string,
  convert: typeof toJson,
  options: ReadOptions,
): string {
  const { start } = node.span!;
  try {
    return convert(text, { ...options, version: node.version, indent: 0 }).trim();
  } catch (error) {
    if (!(error instanceof KdlError)) throw error;
    const inFile = error.diagnostics.map(({ code, message, help, labels }) => ({
      code,
      message,
      help,
      labels: labels.map((label) => ({
        ...label,
        start: label.start + start,
        end: label.end + start,
      })),
    }));
    throw new KdlError(diagnose(inFile, node));
  }
}
