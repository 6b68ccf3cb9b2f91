import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { KdlError } from "../diagnostics/error.js";
import { withDefaultSource } from "../diagnostics/hidden-source.js";
import { locate } from "../diagnostics/locate.js";
import { Operation } from "../wasm/instance.js";
import { attempt, whyRefused } from "./engine.js";
import { draftsOf } from "./mistakes/index.js";
import type { ReadOptions, TextInput } from "./options.js";
import { toText } from "./source.js";

/** The errors of a text, or the warnings of a valid one, in order. Bad KDL never throws. */
export function check(input: TextInput, options: ReadOptions = {}): Diagnostic[] {
  let text: string;
  try {
    text = toText(input, options);
  } catch (error) {
    if (!(error instanceof KdlError) || error.code === "kdl::invalid-input") throw error;
    return error.source ? withDefaultSource(error.diagnostics, error.source) : error.diagnostics;
  }
  const reply = attempt(Operation.Check, text, options);
  const drafts = reply && !reply.refused ? draftsOf(text, reply) : whyRefused(text, reply, options);
  return withDefaultSource(locate(text, drafts, options.filename), text);
}
