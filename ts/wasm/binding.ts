// Calls into the module of kdl-rs and miette.
import type { Version } from "../syntax/version.js";
import { instantiate } from "./built/glue.js";
import { EngineFailure, engineOf } from "./engine.js";
import { compiledModule } from "./modules.js";
import { decodeUtf8, encodeUtf8 } from "./utf8.js";

/** A node of kdl-rs's tree. */
export interface KdlRsNode {
  type?: string;
  name: string;
  entries: KdlRsEntry[];
  children?: KdlRsNode[];
}

/** An entry of kdl-rs's tree. A number that JSON cannot hold is an object. */
export interface KdlRsEntry {
  key?: string;
  type?: string;
  value: string | number | boolean | null | { digits: string } | { nan: true };
}

/** An error in kdl-rs's own words, at UTF-16 offsets. */
export interface KdlRsError {
  start: number;
  end: number;
  message: string;
  label: string;
  help?: string;
}

/** In the order of `Stop` in the crate's meter.rs. */
const STOPS = ["stack", "panic", "memory", "budget"] as const;

/** Why kdl-rs did not finish. */
export type Stop = (typeof STOPS)[number];

/** What kdl-rs makes of a text. */
type KdlRsOutcome = { nodes: KdlRsNode[] } | { errors: KdlRsError[] } | { stop: Stop };

const withBinding = /* @__PURE__ */ engineOf(() => instantiate(compiledModule("binding")));

/** Has kdl-rs parse a text. `budget` is in the units of the crate's meter.rs. */
export function parseWithKdlRs(text: string, version: Version, budget: number): KdlRsOutcome {
  let stop: Stop | undefined;
  try {
    const json = withBinding((wasm) => {
      try {
        return wasm.parse(encodeUtf8(text), version, budget);
      } catch (trap) {
        stop = STOPS[wasm.stop_reason()];
        throw trap;
      }
    });
    return JSON.parse(decodeUtf8(json)) as KdlRsOutcome;
  } catch (error) {
    if (error instanceof EngineFailure && stop) return { stop };
    throw error;
  }
}

/** Has kdl-rs format a KDL 2 text. Gives `undefined` if it refuses that. */
export function autoformatWithKdlRs(text: string, indent: string): string | undefined {
  const bytes = withBinding((wasm) => wasm.autoformat(encodeUtf8(text), encodeUtf8(indent)));
  return bytes && decodeUtf8(bytes);
}

/** Has miette draw the report that `words` and `text` describe. A lone surrogate becomes U+FFFD. */
export function draw(words: Uint32Array, text: string): string {
  return decodeUtf8(withBinding((wasm) => wasm.draw(words, encodeUtf8(text))));
}
