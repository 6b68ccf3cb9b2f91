import { placesOf } from "../../diagnostics/lines.js";
import { printableJson, visible } from "../../diagnostics/visible.js";
import { KdlDocument, KdlError, parse } from "../../index.js";
import { eachInput, type InputFlags } from "../inputs.js";
import { jsonOf } from "../node-json.js";
import { stdout } from "../output.js";
import { showDiagnostics } from "../report.js";
import { raiseStatus, CANNOT_RUN } from "../status.js";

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
    showDiagnostics(error, { highlight: false });
    return raiseStatus(CANNOT_RUN);
  }

  await eachInput(paths, flags, ({ name, content, options }, total) => {
    const document = parse(content, options);
    const nodes = document.query(selector);
    const places = placesOf(
      document.source!,
      nodes.map(({ span }) => span!.start),
    );
    for (const node of nodes) {
      const { line, column } = places.get(node.span!.start)!;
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
