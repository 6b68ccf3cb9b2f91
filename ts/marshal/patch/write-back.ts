import { fail } from "../../diagnostics/error.js";
import { KdlDocument, parse } from "../../document/index.js";
import type { TextInput } from "../../text/options.js";
import { Decoder, FAILED } from "../decode/decoder.js";
import { errorOf, type Reading } from "../decode/diagnostics.js";
import { fillsDocument, readRoot } from "../decode/nodes.js";
import { rootBody } from "../decode/parts.js";
import { sameDrafts } from "../encode/draft.js";
import { Encoder } from "../encode/encoder.js";
import { writeRoot } from "../encode/nodes.js";
import type { Plan } from "../plan/plan.js";
import type { MarshalOptions } from "../types/options.js";
import { addNodes } from "./edits.js";
import { changeBody, patchNode } from "./nodes.js";
import { Patcher } from "./patcher.js";

const LENIENT = { allowUnknownNodes: true, allowUnknownProps: true, allowUnknownArgs: true };

/** A copy of `base`, edited to hold a value. */
export function writeBack(
  value: unknown,
  plan: Plan,
  base: TextInput | KdlDocument,
  options: MarshalOptions,
): KdlDocument {
  const document = open(base, options);
  const { version } = document;
  const encoder = new Encoder(options, version);
  encoder.lean = true;
  const fresh = writeRoot(encoder, plan, value);
  encoder.checks = false;

  const decoder = Decoder.of(document, { ...options, ...LENIENT });
  decoder.checks = false;
  const read = (reader: Decoder): unknown => readRoot(reader, plan, document);
  const before = read(decoder);
  refuseRepeats({ decoder, read, root: document, filename: options.filename });
  const old =
    before === FAILED ? undefined : encoder.attempt(() => writeRoot(encoder, plan, before));
  if (old && sameDrafts(old, fresh)) return document;

  const patcher = new Patcher(decoder, encoder);
  if (fillsDocument(plan)) {
    changeBody(patcher, plan, rootBody(document), encoder.unrefine(plan, value), fresh);
    return document;
  }
  const node = document.nodes.find(({ name }) => plan.takes(name, true));
  if (!node) addNodes(document, fresh.children);
  else if (fresh.children.length === 0) node.remove();
  else patchNode(patcher, plan, { node, skip: 0, free: true }, value);
  return document;
}

function open(base: TextInput | KdlDocument, { version, filename }: MarshalOptions): KdlDocument {
  if (!(base instanceof KdlDocument)) return parse(base, { version, filename });
  if (version === undefined || version === base.version) return base.clone();
  if (base.validInBoth)
    return parse(base.toString(), { version, filename: filename ?? base.filename });
  const message = `The base is KDL ${base.version}, but \`version\` is ${version}`;
  return fail("kdl::invalid-option", message, "Convert the base first, or leave `version` out.");
}

/** A wrong value is simply written over. Of two nodes for one field, either may be the user's choice. */
function refuseRepeats(reading: Reading): void {
  const { problems } = reading.decoder;
  const repeats = problems.splice(0).filter(({ code }) => code === "kdl::repeated-field");
  if (repeats.length > 0) throw errorOf(repeats, reading);
}
