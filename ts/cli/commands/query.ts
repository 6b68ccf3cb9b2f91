import { placesOf } from "../../diagnostics/lines.js";
import { printableJson, visible } from "../../diagnostics/visible.js";
import {
  diagnose,
  KdlDocument,
  KdlError,
  type KdlNode,
  parse,
  type ReadOptions,
  toJson,
} from "../../index.js";
import { eachInput, type InputFlags } from "../inputs.js";
import { stdout } from "../output.js";
import { show } from "../report.js";
import { raiseStatus, TROUBLE } from "../status.js";

/** `kdl query` */
export async function queryCommand(
  selector: string,
  paths: string[],
  flags: InputFlags & { json?: boolean },
): Promise<void> {
  try {
    new KdlDocument().query(selector);
  } catch (error) {
    if (!(error instanceof KdlError)) throw error;
    show(error, { highlight: false });
    return raiseStatus(TROUBLE);
  }

  await eachInput(paths, flags, ({ name, content, options }, total) => {
    const document = parse(content, options);
    const nodes = document.query(selector);
    const places = placesOf(document.source!, nodes.map(startOf));
    for (const node of nodes) {
      const { line, column } = places.get(startOf(node))!;
      if (flags.json) {
        const place = printableJson({ filename: name, line, column }).slice(1, -1);
        stdout.print(`{${place},"node":${jsonOf(node, options)}}\n`);
      } else {
        const place = total > 1 ? `// ${visible(name)}:${line}:${column}\n` : "";
        stdout.print(`${place}${node.clone().format().toString().trim()}\n`);
      }
    }
  });
}

function startOf(node: KdlNode): number {
  return node.span!.start;
}

/** Converts a node's own text, since its numbers may have more digits than its values do. */
function jsonOf(node: KdlNode, options: ReadOptions): string {
  const { start, end } = node.span!;
  try {
    const list = toJson(node.source!.slice(start, end), {
      ...options,
      version: node.version,

      indent: 0,
    });
    return list.trim().slice(1, -1);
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
