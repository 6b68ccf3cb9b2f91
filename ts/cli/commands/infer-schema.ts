import { inferSchema, type Sample } from "../../schema/index.js";
import { detectVersion, type Version } from "../../index.js";
import { eachInput, type InputFlags } from "../inputs.js";
import { stdout } from "../output.js";
import { UsageError } from "../status.js";

/** `kdl infer-schema` */
export async function inferSchemaCommand(
  paths: string[],
  flags: InputFlags & { to?: Version },
): Promise<void> {
  const samples: Sample[] = [];
  const total = await eachInput(paths, flags, ({ content, options }) => {
    // Each broken sample is reported here, and not only the first.
    detectVersion(content, options);
    samples.push({ text: content, ...options });
  });
  if (total === 0) throw new UsageError("there is no sample to infer a schema from");
  // A schema that left out a broken sample would look complete.
  if (samples.length === total)
    stdout.print(inferSchema(samples, { outputVersion: flags.to, relaxed: flags.relaxed }));
}
