import { diagnose, KdlError, type KdlNode, type ReadOptions, type toJson } from "../index.js";

/**
 * What a converter makes of one parsed node as a document, on one line. It is given the node's own
 * text, whose numbers may have more digits than its values do.
 */
export function jsonOfNode(node: KdlNode, convert: typeof toJson, options: ReadOptions): string {
  const { start, end } = node.span!;
  try {
    const text = node.source!.slice(start, end);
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
