import { fail } from "../../diagnostics/error.js";
import { KdlDocument, parse } from "../../document/index.js";
import type { TextInput } from "../../text/options.js";
import { FAILED, type Decoder } from "../decode/decoder.js";
import { errorOf, type Reading } from "../decode/diagnostics.js";
import { readRoot } from "../decode/nodes.js";
import { documentView } from "../view/parts.js";
import { sameDrafts } from "../encode/compare.js";
import type { NodeDraft } from "../encode/draft.js";
import type { Encoder } from "../encode/encoder.js";
import { writeRoot } from "../encode/nodes.js";
import type { Plan } from "../plan/plan.js";
import type { MarshalOptions } from "../types/options.js";
import { addNodes } from "./edits.js";
import { changeBody, patchNode } from "./nodes.js";
import { OldReader, Rewriter } from "./old-values.js";
import { Patcher } from "./patcher.js";

/** A copy of `base`, edited to hold a value. */
export function writeBack(
  value: unknown,
  plan: Plan,
  base: TextInput | KdlDocument,
  options: MarshalOptions,
): KdlDocument {
  const document = open(base, options);
  const decoder = OldReader.of(document, options);
  const encoder = new Rewriter(options, document.version, decoder);
  const patcher = new Patcher(decoder, encoder, options.onRemove);
  const read = (reader: Decoder): unknown => readRoot(reader, plan, document);
  const isSame = holds(encoder, plan, value, read(decoder));
  refuseRepeats({ decoder, read, root: document, filename: options.filename });
  if (!isSame) patchDocument(patcher, plan, document, value);
  return document;
}

/** Tests a value, and says whether it would be written as the one that was read `before`. */
export function holds(encoder: Encoder, plan: Plan, value: unknown, before: unknown): boolean {
  encoder.omitsDefaults = encoder.checks = true;
  const fresh = writeRoot(encoder, plan, value);
  encoder.checks = false;
  const old = before !== FAILED && encoder.attempt(() => writeRoot(encoder, plan, before));
  return Boolean(old && sameDrafts(old, fresh));
}

/** Makes a document hold a value that it does not. */
export function patchDocument(
  patcher: Patcher,
  plan: Plan,
  document: KdlDocument,
  value: unknown,
): void {
  const { encoder } = patcher;
  const fresh = (): NodeDraft => writeRoot(encoder, plan, value);
  if (plan.fillsDocument)
    return changeBody(
      patcher,
      plan,
      documentView(document),
      encoder.reverseSteps(plan, value),
      fresh,
    );
  const node = document.nodes.find(({ name }) => plan.takes(name, true));
  const { children } = fresh();
  if (!node) addNodes(document, children);
  else if (children.length === 0) patcher.remove(node);
  else patchNode(patcher, plan, { node, keyArgCount: 0, valueNamesNode: true }, value);
}

function open(base: TextInput | KdlDocument, { version, filename }: MarshalOptions): KdlDocument {
  if (!(base instanceof KdlDocument)) return parse(base, { version, filename, parser: "scanner" });
  if (version === undefined || version === base.version) return base.clone();
  if (base.validInBoth)
    return parse(base.toString(), {
      version,
      filename: filename ?? base.filename,
      parser: "scanner",
    });
  const message = `The base is KDL ${base.version}, but \`version\` is ${version}`;
  return fail("kdl::invalid-option", message, "Convert the base first, or leave `version` out.");
}

/** A wrong value is simply written over. Of two nodes for one field, either may be the user's choice. */
function refuseRepeats(reading: Reading): void {
  const { problems } = reading.decoder;
  const repeats = problems.splice(0).filter(({ code }) => code === "kdl::repeated-field");
  if (repeats.length > 0) throw errorOf(repeats, reading);
}
