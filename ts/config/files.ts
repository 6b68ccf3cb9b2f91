import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { fail } from "../diagnostics/error.js";
import { withSource } from "../diagnostics/hidden-source.js";
import { suggest } from "../diagnostics/suggest.js";
import { quote } from "../diagnostics/wording.js";
import { KdlEntry, parse, type KdlDocument, type KdlNode } from "../document/index.js";
import { Decoder, type Problem } from "../marshal/decode/decoder.js";
import { isAboutText } from "../marshal/decode/diagnostics.js";
import type { Plan } from "../marshal/plan/plan.js";
import type { Layers, Owner, SlotLists } from "../marshal/view/layers.js";
import type { Block, NodePart } from "../marshal/view/parts.js";
import { valueSpan } from "../marshal/view/spans.js";
import { MAX_DEPTH, MAX_DOCUMENT } from "../syntax/limits.js";
import { badOption } from "../text/option-checks.js";
import {
  countPassed,
  includeCycle,
  includeFailed,
  includeMissing,
  includePastLimit,
  type IncludeProblem,
} from "./include-problems.js";
import { reservesName, includeName, isOpaque, planOfChild, readDirective } from "./includes.js";
import type { Included, LoadOptions, LoadSource } from "./options.js";
import type { ValueOverlay } from "./overlay.js";
import { recover } from "./recover.js";

const READ_ONLY = "read-only";

/** A source. `loadFile` gives an optional one that is not on disk as empty, and says so. */
export interface FileText extends LoadSource {
  isMissing?: boolean | undefined;
  /** Why the file could not be read, if `watch` found it so. Its text is then empty. */
  readErrors?: readonly Diagnostic[] | undefined;
  /** Set if the text was written for a layer that is no file. */
  overlay?: ValueOverlay | undefined;
}

/** The source that stands for an overlay. No file can have its name. */
export function sourceOf(overlay: ValueOverlay, layer: number): FileText {
  return { filename: `\0${layer}`, text: overlay.text, version: 2, readonly: true, overlay };
}

/** A file that has been parsed. */
export interface ConfigFile extends Owner {
  readonly text: string;
  /** If the text has a syntax error, only what could be recovered. */
  readonly document: KdlDocument;
  /** As it was given, or as `read` gave it. */
  readonly source: FileText;
  readonly overlay: ValueOverlay | undefined;
  /** Whether its nodes count at the top level, rather than inside a block. */
  readonly isTopLevel: boolean;
  /** What `read` gave for each path that this file includes. */
  readonly reads: Map<string, readonly LoadSource[]>;
  readonly includer: ConfigFile | undefined;
  /** The files that it includes itself. */
  readonly included: ConfigFile[];
  readonlyReason: string | undefined;
  layer: number;
  /** How often it is a source or is included. */
  uses: number;
  /** Over this file and all that it includes: their number and length, and the deepest include. */
  total: { files: number; length: number; depth: number };
}

/** Parses the sources of a config, and all that they include. */
export class FileSet implements Layers {
  /** By name, in the order in which they were met. */
  readonly files = new Map<string, ConfigFile>();
  readonly documents: KdlDocument[] = [];
  readonly syntaxErrors: Diagnostic[] = [];
  /** What is wrong with includes. */
  readonly problems: Problem[] = [];
  /** The files that each include node stands for. */
  private readonly includes = new Map<KdlNode, readonly ConfigFile[]>();
  /** The nodes and documents that have an include node at any depth. */
  private readonly blocksWithIncludes = new Set<Block>();
  private readonly slots = new Map<Block, SlotLists>();
  /** The files that are being read, each included by the one before. */
  private readonly open: ConfigFile[] = [];
  private includedCount = 0;
  private repeatedLength = 0;
  private isPastLimit = false;

  constructor(
    sources: readonly FileText[],
    plan: Plan,
    private readonly options: LoadOptions<Included>,
  ) {
    for (const source of sources) {
      const file = this.files.get(source.filename) ?? this.add(source, plan, 0);
      this.use(file, source.readonly === true);
      this.documents.push(file.document);
    }
  }

  /** Whether every file was found and parsed. */
  get isWhole(): boolean {
    return this.syntaxErrors.length + this.problems.length === 0;
  }

  get target(): KdlDocument | undefined {
    return this.documents.findLast((each) => this.ownerOf(each).readonlyReason === undefined);
  }

  childrenOf(parent: Block, into?: KdlNode[]): readonly KdlNode[] {
    if (!into && !this.blocksWithIncludes.has(parent)) return parent.children;
    const nodes = into ?? [];
    for (const child of parent.children) {
      const files = this.includes.get(child);
      if (!files) nodes.push(child);
      else for (const file of files) this.childrenOf(file.document, nodes);
    }
    return nodes;
  }

  hasIncludes(part: NodePart | Block): boolean {
    return this.blocksWithIncludes.has(part as Block);
  }

  ownerOf(part: NodePart | Block): ConfigFile {
    const { filename } = (part instanceof KdlEntry ? part.node : part) ?? {};
    // A part that an edit has removed belongs to the file that it was parsed from.
    return this.files.get(filename!) ?? this.files.get((part as NodePart).origin!.filename!)!;
  }

  slotsOf(block: Block): SlotLists | undefined {
    return this.slots.size === 0 ? undefined : this.slots.get(block);
  }

  /** The files, without the overlays. */
  realFiles(): ConfigFile[] {
    return [...this.files.values()].filter(({ overlay }) => !overlay);
  }

  /** The files that can be edited, or only the one named `name`, which must be such a file. */
  writable(name: string | undefined): ConfigFile[] {
    const all = this.realFiles().filter(({ readonlyReason }) => !readonlyReason);
    const file = this.files.get(name!);
    if (name === undefined || all.includes(file!)) return file ? [file] : all;
    const reason = file?.readonlyReason ?? "no file of this config";
    const names = all.map(({ filename }) => filename);
    const message = `Cannot save in ${quote(String(name))}, which is ${reason}`;
    return fail("kdl::cannot-save", message, suggest(String(name), names));
  }

  /**
   * Leaves out the layers after one, and with a `filename`, lets only that file be edited. An included
   * file then takes its layer's place, unless the indexes of list items must stay as they are.
   */
  narrow(layer: number, filename: string | undefined, keepsIndexes: boolean): void {
    if (layer >= 0) this.documents.length = layer + 1;
    const only = this.files.get(filename!);
    if (!only) return;
    for (const file of this.files.values())
      if (file !== only) file.readonlyReason ??= "not the file to edit";
    if (only.isTopLevel && !keepsIndexes) this.documents[layer] = only.document;
  }

  private add(source: FileText, plan: Plan | undefined, depth: number): ConfigFile {
    const { filename, overlay } = source;
    const [document, text] = this.parse(source);
    const total = { files: 1, length: text.length, depth: 0 };
    const includer = this.open.at(-1);
    const file = {
      filename,
      text,
      document,
      source,
      reads: new Map(),
      includer,
      included: [],
      overlay,
      isTopLevel: depth === 0,
      readonlyReason: overlay && "not a file",
      layer: 0,
      uses: 0,
      total,
    };
    this.files.set(filename, file);
    overlay?.slotsIn(document, this.slots);
    const include = overlay ? undefined : this.options.include;
    this.open.push(file);
    for (const node of include ? document.findAll(includeName(include)) : [])
      this.follow(node, plan, depth);
    this.open.pop();
    return file;
  }

  private parse(source: FileText): [KdlDocument, string] {
    const { filename, text, version, readErrors = [], overlay } = source;
    this.syntaxErrors.push(...readErrors);
    if (overlay) return [parse(text, { filename, version, parser: "scanner" }), overlay.text];
    const options = { ...this.options, filename, version: version ?? this.options.version };
    try {
      const document = parse(text, options);
      return [document, document.source!];
    } catch (error) {
      if (!isAboutText(error)) throw error;
      this.syntaxErrors.push(...withSource(error.diagnostics, error.source));
      return [recover(error, options), error.source ?? ""];
    }
  }

  /** Reads the file of a node that is named like an include, unless the type takes it for its own. */
  private follow(node: KdlNode, rootPlan: Plan | undefined, outerDepth: number): void {
    const from = this.open.at(-1)!;
    const around: KdlNode[] = [];
    for (let outer = node.parent; outer; outer = outer.parent) around.unshift(outer);
    let plan = rootPlan;
    for (const outer of around) {
      plan = planOfChild(plan, outer);
      if (isOpaque(plan) || this.includes.has(outer)) return;
    }
    if (reservesName(plan, node.name)) return;
    for (const block of [from.document, ...around]) this.blocksWithIncludes.add(block);
    const files = this.resolve(node, plan, outerDepth + around.length);
    this.includes.set(node, files);
    for (const file of files) {
      from.included.push(file);
      from.total.files += file.total.files;
      from.total.length += file.total.length;
      from.total.depth = Math.max(from.total.depth, around.length + file.total.depth);
    }
  }

  /** The files that an include node stands for. */
  private resolve(node: KdlNode, plan: Plan | undefined, depth: number): ConfigFile[] {
    const decoder = new Decoder({}, node.version);
    const directive = readDirective(decoder, node);
    for (const problem of decoder.problems) this.problems.push({ ...problem, path: [] });
    if (!directive || this.isPastLimit) return [];
    const refuse = (problem: IncludeProblem): [] => {
      this.problems.push({ ...problem, path: [], labels: [valueSpan(node.entry(0)!)!] });
      return [];
    };
    const { path, optional } = directive;
    const from = this.open.at(-1)!;
    let found: FileText | readonly FileText[] | undefined;
    try {
      found = this.options.include!.read(path, from.filename);
    } catch (cause) {
      return refuse(includeFailed(path, cause));
    }
    if (!found || ((found as FileText).isMissing && !optional))
      return optional ? [] : refuse(includeMissing(path, node.document!));
    const sources = [found].flat();
    from.reads.set(path, sources);
    return sources.flatMap((source) => {
      checkIncluded(source);
      if (this.isPastLimit) return [];
      const problem = this.admit(source.filename, path, depth);
      if (problem) return refuse(problem);
      const file = this.files.get(source.filename) ?? this.add(source, plan, depth);
      if (source.readonly) file.readonlyReason = READ_ONLY;
      return file;
    });
  }

  /** Counts a file against the limits, and says why it cannot be included, if so. */
  private admit(filename: string, path: string, depth: number): IncludeProblem | undefined {
    const known = this.files.get(filename);
    if (known && this.open.includes(known))
      return includeCycle(this.open.slice(this.open.indexOf(known)).map((file) => file.filename));
    this.includedCount += known?.total.files ?? 1;
    this.repeatedLength += known?.total.length ?? 0;
    const limit =
      countPassed(this.includedCount, this.open.length, this.options.include!.maxFiles) ??
      this.sizePassed(depth + (known?.total.depth ?? 0));
    if (limit === undefined) return undefined;
    this.isPastLimit = true;
    return includePastLimit(path, limit);
  }

  private sizePassed(depth: number): string | undefined {
    if (depth > MAX_DEPTH) return `it would be inside more than ${MAX_DEPTH} blocks`;
    if (this.repeatedLength <= MAX_DOCUMENT) return undefined;
    return `files that are included again would add more than ${MAX_DOCUMENT >> 20} MiB`;
  }

  private use(file: ConfigFile, readonly: boolean): void {
    file.uses++;
    file.layer = this.documents.length;
    if (readonly) file.readonlyReason ??= READ_ONLY;
    for (const inner of file.included) this.use(inner, file.readonlyReason !== undefined);
  }
}

/** Refuses what is given as a source and is none. */
export function checkSource(name: string, expected: string, source: LoadSource): void {
  const isText = typeof source?.text === "string" || ArrayBuffer.isView(source?.text);
  if (!isText || typeof source.filename !== "string") badOption(name, expected, source);
}

/** Refuses what `include.read` gave, if it is no source. */
export function checkIncluded(source: LoadSource): void {
  const expected = "a function that gives { filename, text }, an array of those, or undefined";
  checkSource("include.read", expected, source);
}
