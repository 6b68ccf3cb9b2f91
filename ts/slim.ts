// `kdl-wasm/slim`: the library with no module inside, for an app that serves the `.wasm` files.
import { KdlError } from "./diagnostics/error.js";
import { locate } from "./diagnostics/locate.js";
import * as full from "./index.js";
import { provideBinding, provideScanner } from "./provide.js";
import {
  ownStyle,
  parserInLast,
  parserInSecond,
  parserInThird,
  restricted,
} from "./scanner-only.js";

export * from "./index.js";

let wasGivenBinding = false;
const hasKdlRs = (): boolean => wasGivenBinding;

/** The errors of a text in order, and then its warnings in order. Bad KDL never throws. */
export const check: typeof full.check = /* @__PURE__ */ restricted(
  full.check,
  parserInSecond,
  hasKdlRs,
);
/** Checks a text and applies its fixes, again and again until none is left. */
export const fixAll: typeof full.fixAll = /* @__PURE__ */ restricted(
  full.fixAll,
  parserInSecond,
  hasKdlRs,
);
/** Lays KDL text out afresh, in its own version. Throws a `KdlError` if it is not valid. */
export const format: typeof full.format = /* @__PURE__ */ restricted(
  full.format,
  ownStyle,
  hasKdlRs,
);
/** Reads a config from one or more sources, with its includes. Bad KDL never throws. */
export const load: typeof full.load = /* @__PURE__ */ restricted(
  full.load,
  parserInThird,
  hasKdlRs,
);
/** Parses KDL into a document that can be edited, and that prints as exactly the same text. */
export const parse: typeof full.parse = /* @__PURE__ */ restricted(
  full.parse,
  parserInSecond,
  hasKdlRs,
);
/** Like `unmarshal`, but returns what is wrong with the KDL. */
export const tryUnmarshal: typeof full.tryUnmarshal = /* @__PURE__ */ restricted(
  full.tryUnmarshal,
  parserInLast,
  hasKdlRs,
);
/** Reads KDL as a value of a type. Throws a `KdlError` that lists everything that is wrong. */
export const unmarshal: typeof full.unmarshal = /* @__PURE__ */ restricted(
  full.unmarshal,
  parserInLast,
  hasKdlRs,
);
/** Reads a stream to its end, and unmarshals all of it as one value. */
export const unmarshalFrom: typeof full.unmarshalFrom = /* @__PURE__ */ restricted(
  full.unmarshalFrom,
  parserInThird,
  hasKdlRs,
);
/** Yields each top-level node of a stream as a value of a type, as soon as it is complete. */
export const unmarshalStream: typeof full.unmarshalStream = /* @__PURE__ */ restricted(
  full.unmarshalStream,
  parserInThird,
  hasKdlRs,
);

/** As much of a `Response` as is used. */
export interface WasmResponse {
  ok: boolean;
  status: number;
  url: string;
  arrayBuffer(): Promise<ArrayBuffer>;
}

/**
 * A `.wasm` file: its URL, a response that holds it, its bytes, or the `WebAssembly.Module`, which is
 * only an `object` here because Node's types do not declare it.
 */
export type WasmInput = string | URL | WasmResponse | ArrayBuffer | Uint8Array | object;

/** Where {@link loadModules} finds the modules. They must be of the same release as this code. */
export interface ModuleFiles {
  /** `kdl-wasm/scanner.wasm`. */
  scanner: WasmInput | Promise<WasmInput>;
  /** `kdl-wasm/kdl.wasm`, which holds kdl-rs and miette. Without it the library is as `kdl-wasm/lite`. */
  binding?: WasmInput | Promise<WasmInput> | undefined;
}

/** Fetches and compiles the modules. Await it once, before any call that reads or draws text. */
export async function loadModules(files: ModuleFiles): Promise<void> {
  const [scanner, binding] = await Promise.all([
    compile(files?.scanner, "scanner.wasm", "push_argument"),
    files?.binding === undefined ? undefined : compile(files.binding, "kdl.wasm", "draw"),
  ]);
  provideScanner(() => scanner);
  if (!binding) return;
  provideBinding(() => binding);
  wasGivenBinding = true;
}

/** `mark` is an export that only the right module has. */
async function compile(
  input: ModuleFiles["scanner"],
  file: string,
  mark: string,
): Promise<WebAssembly.Module> {
  try {
    const module = await moduleOf(await input);
    if (WebAssembly.Module.exports(module).some(({ name }) => name === mark)) return module;
    throw new Error("it is another module");
  } catch (cause) {
    const draft = {
      code: "kdl::wasm-unavailable",
      message: `Cannot load ${file}: ${cause instanceof Error ? cause.message : String(cause)}`,
      help: `Serve the file that \`kdl-wasm/${file}\` names, from the same release as this code.`,
    };
    throw new KdlError(locate("", [draft]), { cause });
  }
}

async function moduleOf(input: WasmInput): Promise<WebAssembly.Module> {
  if (input instanceof WebAssembly.Module) return input;
  const isUrl = typeof input === "string" || input instanceof URL;
  const file = (isUrl ? await fetch(input) : input) as WasmResponse | undefined;
  if (typeof file?.arrayBuffer !== "function") return WebAssembly.compile(input as BufferSource);
  if (!file.ok) throw new Error(`${file.url || "the server"} answered with status ${file.status}`);
  // Streaming would refuse a file that is not served as application/wasm.
  return WebAssembly.compile(await file.arrayBuffer());
}
