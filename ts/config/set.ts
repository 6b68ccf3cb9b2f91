import { setOwn } from "../data/plain-node.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { fail, KdlError } from "../diagnostics/error.js";
import { quote, spellPath, type Path } from "../diagnostics/wording.js";
import { FAILED } from "../marshal/decode/decoder.js";
import { readRoot } from "../marshal/decode/nodes.js";
import { PartialDecoder } from "../marshal/decode/partial.js";
import { writeRoot } from "../marshal/encode/nodes.js";
import { isFields, isMap, isPlain, type Fields } from "../marshal/objects.js";
import { hidesPaths, Plan } from "../marshal/plan/plan.js";
import { WRAPPED } from "../marshal/plan/rewrite.js";
import { findDifference } from "../marshal/write/difference.js";
import { changeRoot } from "../marshal/write/nodes.js";
import type { Writer } from "../marshal/write/writer.js";
import { badOption } from "../text/option-checks.js";
import { Config } from "./config.js";
import { sourceOf } from "./files.js";
import type { SetOptions } from "./options.js";
import { refuseOverlayValues } from "./overlay-values.js";
import { ValueOverlay } from "./overlay.js";
import { mapKey, resolvePath, structOf, valueAt, type TypedPath } from "./paths.js";
import { editFiles, refuseErrors, type EditedConfig } from "./save.js";
import { valueOfText } from "./text-values.js";

/** The objects that `readText` gave. They hold what a user typed, even if an overlay has the same. */
const typedByUser = /* @__PURE__ */ new WeakSet<object>();

/** Writes one value into a file, even if it equals the default or a later layer hides it. */
export function set(
  loaded: Config,
  key: string | Path,
  value: unknown,
  options: SetOptions,
): EditedConfig {
  if (value === undefined)
    fail("kdl::invalid-option", "A setting cannot be set to undefined", "Use `unset`.");
  const { files } = loaded;
  const typed = resolvePath(loaded.plan, key, loaded.partial);
  const { path, containers } = typed;
  const plan = withoutValidator(loaded.plan);
  if (!typedByUser.has(value as object)) refuseOverlayValues(loaded, plan, path, value);
  const layer =
    options.in === undefined
      ? files.documents.indexOf(files.target!)
      : files.writable(options.in)[0]!.layer;
  const focus = { path: path.slice(0, containers.length), pins: typed.plan !== undefined };
  let wanted: unknown;
  const edit = (writer: Writer): Path | undefined => {
    const { decoder, encoder, merger, layers } = writer;
    const root = layers.documents.at(-1)!;
    // This reading only lets the writer reverse the transforms that cannot write.
    writer.read(() => readRoot(decoder, plan, root));
    const read = readRoot(new PartialDecoder(decoder.options, decoder.version, merger), plan, root);
    const old = read === FAILED ? undefined : read;
    encoder.allowsMissing = true;
    wanted ??= withValue(old, typed, 0, value);
    writeRoot(encoder, plan, wanted);
    changeRoot(writer, plan, wanted);
    return findDifference(encoder, plan, [old, wanted]);
  };
  const edited = editFiles(loaded, options, { edit, focus, scope: { layer, path } });

  // A later layer may hide a wrong value, and a config with errors elsewhere may still be edited here.
  const after = errorsUpTo(edited.config, layer);
  const own = after.filter((error) => startsWith(error.path, path));
  if (own.length > 0) refuseErrors(own);
  const isKept = ({ code, path: at = [] }: Diagnostic): boolean =>
    startsWith(at, path) ||
    startsWith(path, at) ||
    after.some((error) => error.code === code && startsWith(error.path, at));
  if (!loaded.ok && !errorsUpTo(loaded, layer).every(isKept))
    refuseErrors(loaded.diagnostics, "Cannot save, as other values that have errors would be lost");
  return edited;
}

/** Reads a user's text by the type at a path, as a variable's is read. */
export function readText(loaded: Config, key: string | Path, text: string): unknown {
  if (typeof text !== "string") badOption("text", "a string", text);
  const { path, plan } = resolvePath(loaded.plan, key, loaded.partial);
  const name = spellPath(path);
  const help = "Set the value around it.";
  if (!plan) fail("kdl::unknown-setting", `The type does not say what ${quote(name)} is`, help);
  const root = structOf(WRAPPED, plan);
  const overlay = new ValueOverlay(name, loaded.options, true);
  overlay.write(root, { [WRAPPED]: valueOfText(plan, text) });
  const config = new Config([sourceOf(overlay, 0)], root, loaded.options);
  const hasUnknownKey = overlay.diagnostics.length > 0;
  if (!config.ok || hasUnknownKey) throw new KdlError(config.diagnostics);
  const value = (config.partial as Fields)[WRAPPED];
  if (typeof value === "object" && value !== null) typedByUser.add(value);
  const errors = (plan.json ? schemaErrors(loaded, path, value) : []).map((error) => {
    // The setting's name stands as the file's, so the message need not start with it too.
    const isOwn = (error.path ?? path).length === path.length;
    const message = isOwn ? error.message.replace(/^\S+: /, "") : error.message;
    return overlay.attribute({ ...error, message });
  });
  if (errors.length > 0) throw new KdlError(errors);
  return value;
}

/** What a schema finds wrong with a setting's value. Its validator needs the whole config, so this tries `set`. */
function schemaErrors(loaded: Config, path: Path, value: unknown): Diagnostic[] {
  const [sources, plan, options] = loaded.withTexts(new Map());
  const scratch = { filename: "\0", text: "" };
  try {
    set(
      loaded.files.target ? loaded : new Config([...sources, scratch], plan, options),
      path,
      value,
      {},
    );
    return [];
  } catch (error) {
    if (!(error instanceof KdlError)) throw error;
    return error.diagnostics.flatMap((one) => {
      if (one.severity !== "error" || one.code === "kdl::cannot-save") return [];
      // A schema inside a `t` type refuses while writing, with no path, and with help about saving.
      const isNested = !one.path && one.code === "kdl::check-failed" && loaded.ok;
      return isNested ? { ...one, help: undefined } : startsWith(one.path, path) ? one : [];
    });
  }
}

/** The type without the validator of a Standard Schema, which would fill its defaults in. */
function withoutValidator(plan: Plan): Plan {
  if (hidesPaths(plan)) return plan;
  const steps = plan.steps.filter(({ transform }) => transform && !transform.rewrite);
  return new Plan({ ...plan.spec, steps }, plan.settings);
}

/** A copy of a value with another one at the end of a path, from its key at `at` on. */
function withValue(outer: unknown, typed: TypedPath, at: number, value: unknown): unknown {
  const { path, containers } = typed;
  const key = path[at];
  if (key === undefined) return value;
  const inner = withValue(valueAt(outer, key), typed, at + 1, value);
  if (isMap(outer) || containers[at]?.spec.core.kind === "map") {
    const map = new Map(outer as Map<unknown, unknown> | undefined);
    return map.set(mapKey(map, key), inner);
  }
  if (typeof key === "number") {
    const items = Array.isArray(outer) ? outer : [];
    if (key <= items.length) return items.toSpliced(key, 1, inner);
    const message = `There is no item ${quote(spellPath(path.slice(0, at + 1)))}`;
    fail("kdl::unknown-setting", message, `The next item would be number ${items.length}.`);
  }
  // An instance may have private state, which a copy would lack. It was read only for this.
  const fields = isFields(outer) && !isPlain(outer) ? outer : { ...(isFields(outer) && outer) };
  setOwn(fields, key, inner);
  return fields;
}

/** The errors of the layers up to one. A missing field is none, as a later layer may give it. */
function errorsUpTo(config: Config, layer: number): Diagnostic[] {
  const [sources, plan, options] = config.withTexts(new Map());
  const isAll = layer < 0 || layer === sources.length - 1;
  const upTo = isAll ? config : new Config(sources.slice(0, layer + 1), plan, options);
  // A Standard Schema has no code for a missing field, but nothing is written at its path.
  const isMissing = ({ code, path = [] }: Diagnostic): boolean =>
    code === "kdl::missing-field" || (!isAll && code === "kdl::check-failed" && !upTo.locate(path));
  return upTo.diagnostics.filter((one) => one.severity === "error" && !isMissing(one));
}

function startsWith(path: Path | undefined, start: Path): boolean {
  return path !== undefined && start.every((key, at) => String(key) === String(path[at]));
}
