import type { Diagnostic, Draft } from "../diagnostics/diagnostic.js";
import { KdlError } from "../diagnostics/error.js";
import { withDefaultSource } from "../diagnostics/hidden-source.js";
import { locate } from "../diagnostics/locate.js";
import { MAX_DIAGNOSTICS } from "../syntax/limits.js";
import { Operation } from "../wasm/instance.js";
import { requiredBinding } from "./binding.js";
import { attempt, errorsOf } from "./engine.js";
import { ignoredIn } from "./ignore-comments.js";
import { warningsOf } from "./mistakes/index.js";
import { checkParser } from "./option-checks.js";
import type { ParseOptions, ReadOptions, TextInput } from "./options.js";
import { toText } from "./source.js";

/** The options of {@link check}. */
export interface CheckOptions extends ReadOptions, Pick<ParseOptions, "parser"> {}

/** The errors of a text in order, and then its warnings in order. Bad KDL never throws. */
export function check(input: TextInput, options: CheckOptions = {}): Diagnostic[] {
  let text: string;
  try {
    text = toText(input, options);
  } catch (error) {
    if (!(error instanceof KdlError) || error.code === "kdl::invalid-input") throw error;
    return error.source ? withDefaultSource(error.diagnostics, error.source) : error.diagnostics;
  }
  const drafts =
    checkParser(options.parser) === "kdl-rs"
      ? requiredBinding("parser").check(text, options)
      : scan(text, options);
  return withDefaultSource(locate(text, drafts, options.filename), text);
}

function scan(text: string, options: ReadOptions): Draft[] {
  const reply = attempt(Operation.Check, text, options);
  const errors = reply && !reply.refused ? [] : errorsOf(text, reply, options);
  const code = errors[0]?.code;
  if (!reply || code === "kdl::encoding" || code === "kdl::merge-conflict") return errors;
  const isIgnored = reply.words.length > 0 ? ignoredIn(text, options) : undefined;
  return [...errors, ...warningsOf(text, reply, MAX_DIAGNOSTICS - errors.length, isIgnored)];
}
