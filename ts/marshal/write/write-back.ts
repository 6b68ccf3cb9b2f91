import { fail } from "../../diagnostics/error.js";
import type { Path } from "../../diagnostics/wording.js";
import { KdlDocument, parse } from "../../document/index.js";
import type { TextInput } from "../../text/options.js";
import { FAILED, type Decoder } from "../decode/decoder.js";
import { errorOf } from "../decode/diagnostics.js";
import { readRoot } from "../decode/nodes.js";
import { writeRoot } from "../encode/nodes.js";
import type { Plan } from "../plan/plan.js";
import type { MarshalOptions } from "../types/options.js";
import { singleLayer } from "../view/layers.js";
import { findDifference } from "./difference.js";
import { changeRoot } from "./nodes.js";
import { Writer } from "./writer.js";

/** A copy of `base`, edited to hold a value. */
export function writeBack(
  value: unknown,
  plan: Plan,
  base: TextInput | KdlDocument,
  options: MarshalOptions,
): KdlDocument {
  const document = open(base, options);
  const writer = new Writer(singleLayer(document), document.version, options);
  const difference = compareRoot(writer, plan, value);
  // A wrong value is written over. Of two nodes for one field, though, either may be the user's choice.
  const { decoder } = writer;
  const repeats = decoder.problems.splice(0).filter(({ code }) => code === "kdl::repeated-field");
  const read = (reader: Decoder): unknown => readRoot(reader, plan, document);
  if (repeats.length > 0)
    throw errorOf(repeats, { decoder, read, root: document, filename: options.filename });
  if (difference) changeRoot(writer, plan, value);
  return document;
}

/** Refuses a value that its type or checks refuse. Gives the first path where the layers differ from it. */
export function compareRoot(
  { decoder, encoder, layers }: Writer,
  plan: Plan,
  value: unknown,
): Path | undefined {
  const old = readRoot(decoder, plan, layers.documents.at(-1)!);
  encoder.checks = true;
  writeRoot(encoder, plan, value);
  encoder.checks = false;
  return old === FAILED ? [] : findDifference(encoder, plan, [old, value]);
}

function open(base: TextInput | KdlDocument, { version, filename }: MarshalOptions): KdlDocument {
  const options = { version, filename, parser: "scanner" } as const;
  if (!(base instanceof KdlDocument)) return parse(base, options);
  if (version === undefined || version === base.version) return base.clone();
  if (base.validInBoth)
    return parse(base.toString(), { ...options, filename: filename ?? base.filename });
  const message = `The base is KDL ${base.version}, but \`version\` is ${version}`;
  return fail("kdl::invalid-option", message, "Convert the base first, or leave `version` out.");
}
