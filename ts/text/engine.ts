import type { Draft } from "../diagnostics/diagnostic.js";
import { KdlError } from "../diagnostics/error.js";
import { locate } from "../diagnostics/locate.js";
import { MAX_TEXT } from "../syntax/limits.js";
import type { Dialect } from "../wasm/dialect.js";
import { EngineFailure, Operation, type Reply, run, runOnBytes } from "../wasm/instance.js";
import { MissingModule } from "../wasm/modules.js";
import { loneSurrogate } from "../wasm/utf8.js";
import { loneSurrogateError, wideEncodingError } from "./encoding.js";
import { draftsOf } from "./mistakes/index.js";
import { badOption, checkVersion } from "./option-checks.js";
import type { ReadOptions, TextOptions } from "./options.js";
import { errorIn } from "./source.js";

/** The options of any call into the scanner. */
export interface ScanOptions extends ReadOptions {
  /** The text is a later part of a stream. */
  continued?: boolean | undefined;
}

const RELAXED_MODES = ["nginx", "assignments", "suffixes"];

/** The grammar that `options` ask for. */
export function dialectOf({ version, relaxed, continued }: ScanOptions): Dialect {
  if (version !== undefined) checkVersion(version);
  if (relaxed === undefined) return { version, continued };
  const isObject = typeof relaxed === "object" && relaxed !== null;
  if (!isObject || Object.keys(relaxed).some((key) => !RELAXED_MODES.includes(key))) {
    badOption("relaxed", "an object with any of `nginx`, `assignments` and `suffixes`", relaxed);
  }
  return { ...relaxed, version, continued };
}

/** Whether `options` turn any relaxed mode on. */
export function isRelaxed({ relaxed }: ReadOptions): boolean {
  return Object.values(relaxed ?? {}).some(Boolean);
}

/** The options without `relaxed`, for the functions that write text and so must refuse relaxed syntax. */
export function strict({ version, filename }: TextOptions): TextOptions {
  return { version, filename };
}

/** Runs `work`, and turns a failure of the module itself into a `KdlError`. */
export function guarded<T>(options: TextOptions, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof EngineFailure)) throw error;
    throw new KdlError(locate("", [failureDraft(error)], options.filename), { cause: error.cause });
  }
}

function failureDraft({ stage, message, cause }: EngineFailure): Draft {
  if (cause instanceof MissingModule) {
    const help = "With `kdl-wasm/slim`, await `loadModules` before any other call.";
    return { code: "kdl::wasm-unavailable", message, help };
  }
  if (stage === "run" || (cause as Error | undefined)?.name === "RangeError") {
    return {
      code: "kdl::engine-failure",
      message: `The WebAssembly module ran out of memory or trapped: ${message}`,
      help: "Later calls are not affected. For a very large text, decode it as a stream.",
    };
  }
  return {
    code: "kdl::wasm-unavailable",
    message:
      "WebAssembly is blocked or missing here. " +
      `Under a content security policy, add 'wasm-unsafe-eval' to script-src. (${message})`,
    help: "The module also needs WebAssembly SIMD, and Node must not run with `--jitless`.",
  };
}

/** Runs an operation of the scanner, and returns its reply even for invalid text. Gives `undefined` if `text` holds a lone surrogate. */
export function attempt(
  operation: Operation,
  text: string,
  options: ScanOptions,
  ...args: number[]
): Reply | undefined {
  const dialect = dialectOf(options);
  return guarded(options, () => run(operation, text, dialect, ...args));
}

/** Runs an operation, and throws the text's errors if it is not valid. */
export function perform(
  operation: Operation,
  text: string,
  options: ScanOptions,
  ...args: number[]
): Reply {
  const reply = attempt(operation, text, options, ...args);
  if (reply && !reply.refused) return reply;
  throw errorIn(text, errorsOf(text, reply, options), options);
}

/**
 * Runs an operation on UTF-8 and gives UTF-8, without decoding either to a string. Gives `undefined` for
 * input that is too large, not UTF-8 or not valid KDL: {@link perform} on its text then says why.
 */
export function performOnBytes(
  operation: Operation,
  bytes: Uint8Array,
  options: ScanOptions,
  ...args: number[]
): Reply<Uint8Array> | undefined {
  const dialect = dialectOf(options);
  if (bytes.length > MAX_TEXT) return undefined;
  const reply = guarded(options, () => runOnBytes(operation, bytes, dialect, ...args));
  return reply?.refused ? undefined : reply;
}

/** Whether `text` is valid: in the version that the options or its marker name, or else in either. */
export function accepts(text: string, options: ScanOptions): boolean {
  return attempt(Operation.Validate, text, options)?.refused === false;
}

/** The errors of a text that {@link attempt} did not accept. */
export function errorsOf(text: string, reply: Reply | undefined, options: ScanOptions): Draft[] {
  if (!reply) return [loneSurrogateError(loneSurrogate(text))];
  const wide = wideEncodingError(text.slice(0, 4));
  if (wide) return [wide];
  const drafts = draftsOf(text, reply);
  const [first] = drafts;
  const other = reply.version === 1 ? 2 : 1;
  if (!first || !reply.declared || first.code === "kdl::non-finite") return drafts;
  if (!accepts(text, { ...options, version: other })) return drafts;
  const why = options.version ? "that version was asked for" : "its `/- kdl-version` line says so";
  const note = `The whole text is valid KDL v${other}. It was read as v${reply.version} because ${why}.`;
  first.help = first.help ? `${first.help}\n${note}` : note;
  return drafts;
}
