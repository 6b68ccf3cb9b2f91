import { KdlError } from "../diagnostics/error.js";
import type { Path } from "../diagnostics/wording.js";
import { locate } from "../diagnostics/locate.js";
import type { Version } from "../syntax/version.js";
import { readRoot } from "../marshal/decode/nodes.js";
import { isPlain } from "../marshal/objects.js";
import { OldReader, Rewriter } from "../marshal/write/old-values.js";
import { Patcher, type Origins } from "../marshal/write/patcher.js";
import { holds, patchDocument } from "../marshal/write/write-back.js";
import type { Plan } from "../marshal/plan/plan.js";
import { Blocks } from "./blocks.js";
import { Config } from "./config.js";
import { FileSet } from "./files.js";
import { Merger } from "./merge.js";
import type { SaveOptions } from "./options.js";
import { saveBlocks } from "./save-values.js";
import { refuseValue, Saver } from "./saver.js";

/** An edit can uncover what an earlier file says. A further round then overrides that in turn. */
const MAX_ROUNDS = 4;

/** The texts of the files that changed, and the config that they now give. */
export interface Saved {
  texts: Map<string, string>;
  config: Config;
}

/** Edits a config's files until loading them gives a value, or says why it would not. */
export function save(
  loaded: Config,
  value: unknown,
  origins: Origins,
  options: SaveOptions,
): Saved {
  const { syntaxErrors, problems } = loaded.files;
  if (syntaxErrors.length + problems.length > 0)
    refuseErrors("Cannot save a config that could not be read in full", loaded);
  try {
    return attempt(loaded, value, origins, options);
  } catch (error) {
    // An edit to a file that counts twice changes both places. Overriding it may do better.
    const hasShared = [...loaded.files.files.values()].some(({ uses }) => uses > 1);
    if (!hasShared || !(error instanceof KdlError)) throw error;
    return attempt(loaded, value, origins, { ...options, sparesShared: true });
  }
}

interface Attempt extends SaveOptions {
  /** Treats the files that are included more than once as read-only. */
  sparesShared?: boolean;
}

function attempt(loaded: Config, value: unknown, origins: Origins, options: Attempt): Saved {
  const texts = new Map<string, string>();
  for (let round = 0; ; round++) {
    const {
      holds: isDone,
      changed,
      firstChange,
    } = edit(loaded, texts, value, round === 0 ? origins : undefined, options);
    if (isDone) break;
    // An edit to a file that counts twice is not made up for, as a part written anew loses its comments.
    const hitShared = [...texts.keys()].some((name) => loaded.files.files.get(name)!.uses > 1);
    if (changed.length === 0 || round === MAX_ROUNDS || hitShared)
      refuseDifference(loaded, firstChange);
    for (const [filename, text] of changed) texts.set(filename, text);
  }
  for (const [filename, text] of texts)
    if (text === loaded.files.files.get(filename)!.text) texts.delete(filename);
  const config =
    texts.size === 0 ? loaded : new Config(...loaded.withTexts(texts), loaded.versions);
  if (!config.ok) refuseErrors("The saved files would have errors", config);
  return { texts, config };
}

/** Writes the members of a record in one order, as theirs is no part of the value. */
class Comparer extends Rewriter {
  override reverseSteps(plan: Plan, given: unknown): unknown {
    const value = super.reverseSteps(plan, given);
    const isRecord = plan.spec.core.kind === "record" || plan.kind === "any";
    if (!isRecord || !isPlain(value)) return value;
    return Object.fromEntries(Object.entries(value).toSorted(([a], [b]) => (a < b ? -1 : 1)));
  }
}

/** One round: parses the files as they now are, and edits them unless they hold the value. */
function edit(
  loaded: Config,
  texts: ReadonlyMap<string, string>,
  value: unknown,
  origins: Origins | undefined,
  { onRemove = "keep-comments", strict, sparesShared }: Attempt,
): { holds: boolean; changed: [string, string][]; firstChange: Path } {
  const [sources, plan, given] = loaded.withTexts(texts, true);
  const options = { ...given, strict };
  const files = new FileSet(sources, plan, { ...options, parser: "scanner" });
  if (files.syntaxErrors.length + files.problems.length > 0)
    refuseErrors("The saved files would have errors", new Config(sources, plan, options));
  if (sparesShared) for (const file of files.files.values()) file.readonly ||= file.uses > 1;
  const main = files.layers.at(-1)!.document;
  const all = [...files.files.values()];
  const version: Version = all.every(({ document }) => document.version === 1) ? 1 : 2;
  const decoder = OldReader.of(main, options);
  const merger = new Merger(files, decoder);
  const encoder = new Rewriter(options, version, decoder);
  [encoder.omitsDefaults, encoder.checks] = [true, false];
  const saver = new Saver(new Patcher(decoder, encoder, onRemove, origins), merger, loaded);
  const before = readRoot(decoder, plan, merger.root(plan));
  if (holds(new Comparer(options, version, decoder), plan, value, before))
    return { holds: true, changed: [], firstChange: [] };
  saveRoot(saver, plan, value);
  const changed = all.flatMap(({ filename, document, text }): [string, string][] => {
    const now = document.toString();
    return now === text ? [] : [[filename, now]];
  });
  return { holds: false, changed, firstChange: saver.firstChange };
}

function saveRoot(saver: Saver, plan: Plan, value: unknown): void {
  const { patcher, files, target } = saver;
  const documents = saver.merger.documents(plan);
  const last = documents.at(-1)!;
  if (documents.length === 1 && !files.hasIncludes(last) && saver.isWritable(last))
    return patchDocument(patcher, plan, last, value);
  if (
    documents.length === files.layers.length &&
    plan.fillsDocument &&
    (documents.length > 1 || files.hasIncludes(last))
  )
    return saveBlocks(
      saver,
      plan,
      new Blocks(saver, documents, 0),
      patcher.encoder.reverseSteps(plan, value),
    );
  if (!target) saver.refuse("cannot be saved, as every source is read-only");
  if (files.hasIncludes(saver.isWritable(last) ? last : target.document))
    saver.refuse("cannot be saved, as it has includes and its type does not merge");
  patchDocument(patcher, plan, target.document, value);
}

function refuseErrors(message: string, config: Config): never {
  throw new KdlError([
    ...locate("", [{ code: "kdl::cannot-save", message }]),
    ...config.diagnostics,
  ]);
}

function refuseDifference(loaded: Config, path: Path): never {
  const reason = "cannot be saved, as loading the files would give another value";
  const help =
    "A read-only file may decide it, or it is a `Map` whose order the files cannot give.";
  return refuseValue(loaded, path, reason, loaded.trace.nearest(path), help);
}
