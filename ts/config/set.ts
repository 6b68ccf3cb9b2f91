import { setOwn } from "../data/plain-node.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { fail, KdlError } from "../diagnostics/error.js";
import { suggest } from "../diagnostics/suggest.js";
import { quote, spellPath, type Path } from "../diagnostics/wording.js";
import { KdlNode } from "../document/index.js";
import { FAILED } from "../marshal/decode/decoder.js";
import { readRoot } from "../marshal/decode/nodes.js";
import { PartialDecoder } from "../marshal/decode/partial.js";
import { traceValues, type Trace } from "../marshal/decode/trace.js";
import { writeRoot } from "../marshal/encode/nodes.js";
import { isFields, isMap, isPlain, type Fields } from "../marshal/objects.js";
import { Plan } from "../marshal/plan/plan.js";
import { WRAPPED } from "../marshal/plan/rewrite.js";
import { isArg, parentOf, type Block, type NodePart } from "../marshal/view/parts.js";
import { merges } from "../marshal/view/precedence.js";
import { findDifference } from "../marshal/write/difference.js";
import { changeRoot } from "../marshal/write/nodes.js";
import type { Writer } from "../marshal/write/writer.js";
import { badOption } from "../text/option-checks.js";
import { Config } from "./config.js";
import { sourceOf, type ConfigFile, type FileSet } from "./files.js";
import type { SetOptions } from "./options.js";
import { ValueOverlay } from "./overlay.js";
import { hidesPaths, mapKey, partAt, resolvePath, structOf, type TypedPath } from "./paths.js";
import { editFiles, refuseErrors, withEdits, type EditedConfig } from "./save.js";
import { valueOfText } from "./text-values.js";

/** Writes one value into a file, even if it equals the default or a later layer hides it. */
export function set(
  loaded: Config,
  key: string | Path,
  value: unknown,
  options: SetOptions,
): EditedConfig {
  if (value === undefined)
    fail("kdl::invalid-option", "A setting cannot be set to undefined", "Use `unset`.");
  const typed = resolvePath(loaded.plan, key, loaded.partial);
  const { path, containers } = typed;
  const plan = withoutValidator(loaded.plan);
  const file = fileNamed(loaded, options.in);
  const layer = file?.layer ?? loaded.files.documents.indexOf(loaded.files.target!);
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
    const before = textsOf(layers as FileSet);
    changeRoot(writer, plan, wanted);
    // A new block leaves defaults out, so go on until a round has nothing to add.
    return textsOf(layers as FileSet) === before
      ? findDifference(encoder, plan, [old, wanted])
      : path;
  };
  const narrow = (files: FileSet): void => files.narrow(layer, file?.filename, hasIndex(path));
  const edited = editFiles(loaded, options, { edit, narrow, focus });

  // A later layer may hide a wrong value, and a config that is wrong elsewhere may still be mended here.
  const upTo = (config: Config): Diagnostic[] => errorsUpTo(config, layer);
  const after = upTo(edited.config);
  const own = after.filter(
    (error) => startsWith(error.path, path) && error.code !== "kdl::missing-field",
  );
  const isKept = ({ code, path: at = [] }: Diagnostic): boolean =>
    startsWith(at, path) ||
    startsWith(path, at) ||
    after.some((error) => error.code === code && startsWith(error.path, at));
  if (own.length > 0) refuseErrors(own);
  if (
    !loaded.ok &&
    !upTo(loaded)
      .filter(({ code }) => code !== "kdl::missing-field")
      .every(isKept)
  )
    refuseErrors(loaded.diagnostics, "Cannot save, as other values that have errors would be lost");
  return checked(loaded, edited);
}

/** Removes one value from the last writable source that has it, so that an earlier layer counts again. */
export function unset(loaded: Config, key: string | Path, options: SetOptions): EditedConfig {
  const { plan } = loaded;
  const { path } = resolvePath(plan, key, loaded.partial);
  const file = fileNamed(loaded, options.in);
  const writable = [...loaded.files.files.values()].filter(({ readonlyReason }) => !readonlyReason);
  const layers = file ? [file.layer] : [...new Set(writable.map(({ layer }) => layer))];
  for (const layer of layers.toSorted((a, b) => b - a)) {
    let isDone = false;
    const edit = (writer: Writer): Path | undefined => {
      if (isDone || !removeValue(writer, plan, path, layer)) return undefined;
      // The source may give the value again in an included file. An index, though, now means the next item.
      isDone = typeof path.at(-1) === "number";
      return path;
    };
    const narrow = (files: FileSet): void => files.narrow(layer, file?.filename, hasIndex(path));
    const edited = editFiles(loaded, options, { edit, narrow });
    if (edited.texts.size > 0) return checked(loaded, edited);
  }
  return withEdits(loaded, new Map());
}

/** Reads a user's text by the type at a path, as a variable's is read. */
export function readText(loaded: Config, key: string | Path, text: string): unknown {
  if (typeof text !== "string") badOption("text", "a string", text);
  const { path, plan } = resolvePath(loaded.plan, key, loaded.partial);
  if (!plan)
    return fail(
      "kdl::unknown-setting",
      `The type does not say what ${quote(spellPath(path))} is`,
      "Set the value around it.",
    );
  const root = structOf(WRAPPED, plan);
  const overlay = new ValueOverlay(spellPath(path), loaded.options, true);
  overlay.write(root, { [WRAPPED]: valueOfText(plan, text) });
  const config = new Config([sourceOf(overlay, 0)], root, loaded.options);
  if (!config.ok) throw new KdlError(config.diagnostics);
  return (config.partial as Fields)[WRAPPED];
}

/** The type without the validator of a Standard Schema, which would fill its defaults in. */
function withoutValidator(plan: Plan): Plan {
  if (hidesPaths(plan)) return plan;
  const steps = plan.steps.filter(({ transform }) => transform && !transform.rewrite);
  return new Plan({ ...plan.spec, steps }, plan.settings);
}

function fileNamed({ files }: Config, name: string | undefined): ConfigFile | undefined {
  const file = files.files.get(name!);
  if (name === undefined || (file && !file.readonlyReason)) return file;
  const writable = [...files.files.values()].filter(({ readonlyReason }) => !readonlyReason);
  const message = `Cannot save in ${quote(String(name))}, which is ${file?.readonlyReason ?? "no file of this config"}`;
  return fail(
    "kdl::cannot-save",
    message,
    suggest(
      String(name),
      writable.map(({ filename }) => filename),
    ),
  );
}

/** A copy of a value with another part at the end of a path, from its key at `at` on. */
function withValue(outer: unknown, typed: TypedPath, at: number, value: unknown): unknown {
  const { path, containers } = typed;
  const key = path[at];
  if (key === undefined) return value;
  const inner = withValue(partAt(outer, key), typed, at + 1, value);
  if (isMap(outer) || containers[at]?.spec.core.kind === "map") {
    const map = new Map(outer as Map<unknown, unknown> | undefined);
    return map.set(mapKey(map, key), inner);
  }
  if (typeof key === "number") {
    const items = Array.isArray(outer) ? outer : [];
    if (key <= items.length) return items.toSpliced(key, 1, inner);
    const help = `The next item would be number ${items.length}.`;
    return fail(
      "kdl::unknown-setting",
      `There is no item ${quote(spellPath(path.slice(0, at + 1)))}`,
      help,
    );
  }
  // An instance may have private state, which a copy would lack. It was read only for this.
  const fields = isFields(outer) && !isPlain(outer) ? outer : { ...(isFields(outer) && outer) };
  setOwn(fields, key, inner);
  return fields;
}

/** Removes the parts that one layer gives for the value at a path, and says whether there were any. */
function removeValue(writer: Writer, plan: Plan, path: Path, layer: number): boolean {
  const root = traceValues(writer.decoder, (reader) =>
    readRoot(reader, plan, writer.layers.documents.at(-1)!),
  );
  const traces = [root, ...path.map((_, at) => root.find(path.slice(0, at + 1)))];
  const partsAt = (trace: Trace | undefined): NodePart[] =>
    trace?.places.flatMap(({ part }) => (part as NodePart) ?? []) ?? [];
  // A field that is the name of a node is placed at that node, which is not the field's to remove.
  const holders = new Set(
    traces
      .slice(0, -1)
      .filter((trace) => trace?.plans.some(({ kind }) => kind === "struct"))
      .flatMap(partsAt),
  );
  const isOwn = (part: NodePart): boolean =>
    writer.isWritable(part) && writer.layers.ownerOf(part).layer === layer && !holders.has(part);
  const all = new Set<NodePart | Block>(
    traces.at(-1)?.descendants().flatMap(partsAt).filter(isOwn),
  );
  const isInner = (part: NodePart): boolean => {
    const parent = parentOf(part);
    return all.has(parent) || (parent instanceof KdlNode && isInner(parent));
  };
  const parts = ([...all] as NodePart[]).filter((part) => !isInner(part));
  const arg = parts.findLast(isArg);
  const shiftsOthers =
    arg &&
    arg.node!.entries.findLast(isArg) !== arg &&
    !traces.at(-2)?.plans.some(({ kind }) => kind === "list" || kind === "any");
  if (shiftsOthers)
    writer.at(path, () =>
      writer.refuse("cannot be removed, as a later argument would take its place", arg),
    );
  // An empty block would go on hiding its struct's default.
  const removable = new Set(
    traces.slice(1, -1).flatMap((trace, at) => {
      const isField = traces[at]?.plans.some(({ kind }) => kind === "struct");
      return isField && trace?.plans.some(merges) ? partsAt(trace) : [];
    }),
  );
  const parents = new Set(parts.map(parentOf));
  writer.removeAll(parts);
  for (const node of parents) {
    if (!(node instanceof KdlNode) || !removable.has(node) || !isBare(node)) continue;
    parents.add(parentOf(node));
    writer.remove(node);
  }
  return parts.length > 0;
}

/** Whether a node has no parts, and no comment inside. */
function isBare(node: KdlNode): boolean {
  return (
    node.entries.length + node.children.length === 0 &&
    !/\{[^]*\/[/*-][^]*\}|\/-/.test(node.toString())
  );
}

/** The errors of the layers up to one, which no later layer hides. */
function errorsUpTo(config: Config, layer: number): Diagnostic[] {
  const [sources, plan, options] = config.withTexts(new Map());
  const own =
    layer < 0 || layer === sources.length - 1
      ? config
      : new Config(sources.slice(0, layer + 1), plan, options);
  return own.diagnostics.filter(({ severity }) => severity === "error");
}

function checked(loaded: Config, edited: EditedConfig): EditedConfig {
  if (loaded.ok && !edited.config.ok) refuseErrors(edited.config.diagnostics);
  return edited;
}

function textsOf({ files }: FileSet): string {
  return Array.from(files.values(), ({ document }) => document.toString()).join("\0");
}

function hasIndex(path: Path): boolean {
  return path.some((key) => typeof key === "number");
}

function startsWith(path: Path | undefined, start: Path): boolean {
  return path !== undefined && start.every((key, at) => String(key) === String(path[at]));
}
