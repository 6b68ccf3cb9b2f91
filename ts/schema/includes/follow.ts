// Validates the files that a text includes. Each is judged alone, so a setting may repeat across files.
import { checkIncluded } from "../../config/files.js";
import {
  countPassed,
  includeCycle,
  includeFailed,
  includeMissing,
  includePastLimit,
  type IncludeProblem,
} from "../../config/include-problems.js";
import type { Included, IncludeOptions, LoadSource } from "../../config/options.js";
import { nodesOf } from "../../data/located.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { MAX_DIAGNOSTICS } from "../../syntax/limits.js";
import { unlessMarked } from "../../syntax/marker.js";
import { check } from "../../text/check.js";
import type { TextInput } from "../../text/options.js";
import { toText } from "../../text/source.js";
import { detectVersion } from "../../text/version.js";
import { cached } from "../cache.js";
import { findSchemaDirective } from "../directive.js";
import { rulesOf, type Schema } from "../model.js";
import { locateFindings, soften, type Finding } from "../severity.js";
import { validateText, type ValidateTextOptions } from "../validate/index.js";
import { imposedVersion, includesIn, treeIfValid, type Include } from "./find.js";

/** A file whose includes have been followed, under one schema. */
interface WalkedFile {
  text: string;
  schema: Schema;
  options: ValidateTextOptions;
  /** How deeply its includes nest. It is 0 if it has none. */
  height: number;
  /** The files that it includes, each with the offset of the node whose block that is in. */
  included: { file: WalkedFile; parent: number | undefined }[];
}

/** Follows includes from any number of files, and gives each finding once. */
export class IncludeWalk {
  private readonly walked = new Map<Schema, Map<string, WalkedFile>>();
  /** For each file, the places and codes of the diagnostics that were given for it. */
  private readonly reported = new Map<string, Set<string>>();
  /** The files that are being walked, each included by the one before. */
  private readonly open: string[] = [];
  private found: Diagnostic[] = [];
  private fileCount = 0;
  private isFull = false;

  /** An editor passes its own `findIn`, which also finds the includes of a text with a syntax error. */
  constructor(
    private readonly include: IncludeOptions<Included>,
    private readonly findIn: typeof includesIn = includesIn,
  ) {}

  /** Notes what has been said of a file already, so that including it does not say it again. */
  markReported(filename: string, diagnostics: readonly Diagnostic[]): void {
    const keys = this.reported.get(filename) ?? new Set();
    this.reported.set(filename, keys);
    for (const { labels, code, severity } of diagnostics) {
      // A syntax error may have another code in the other KDL version, so its place alone counts.
      keys.add(`${labels[0]?.start} ${severity === "error" ? "" : code}`);
    }
  }

  /** A text's `own` diagnostics with the problems of its includes, and then those of the included files. */
  from(
    text: string,
    schema: Schema,
    options: ValidateTextOptions,
    own: Diagnostic[],
  ): Diagnostic[] {
    const { filename = "" } = options;
    [this.found, this.fileCount, this.isFull] = [[], 0, false];
    this.markReported(filename, own);
    const file = this.walked.get(schema)?.get(filename) ?? this.walk(text, schema, options);
    const isHere = (one: Diagnostic): boolean => one.filename === options.filename;
    const here = [...lessSupplied(own, { ...file, options }), ...this.found.filter(isHere)];
    return [...here.toSorted(byPlace), ...this.found.filter((one) => !isHere(one))];
  }

  private walk(text: string, schema: Schema, options: ValidateTextOptions): WalkedFile {
    const { filename = "" } = options;
    const file: WalkedFile = { text, schema, options, height: 0, included: [] };
    const problems: Finding[] = [];
    this.open.push(filename);
    for (const include of this.findIn(text, schema, options)) {
      const problem = this.isFull ? undefined : this.follow(include, file);
      if (problem && problems.length < MAX_DIAGNOSTICS)
        problems.push({ ...problem, labels: [include.span] });
    }
    this.open.pop();
    this.report(locateFindings(text, problems, options), options);
    this.walked.set(schema, (this.walked.get(schema) ?? new Map()).set(filename, file));
    return file;
  }

  private follow(include: Include, from: WalkedFile): IncludeProblem | undefined {
    const { path, parent, optional, schema } = include;
    const { maxDepth, patterns = true } = rulesOf(schema).includes ?? {};
    let read: LoadSource | readonly LoadSource[] | undefined;
    try {
      read = this.include.read(path, this.open.at(-1)!) ?? undefined;
    } catch (cause) {
      return includeFailed(path, cause);
    }
    // To an app without patterns, `*.kdl` is the name of one file.
    if (!read || (Array.isArray(read) && !patterns))
      return optional ? undefined : includeMissing(path, versionOf(from));
    for (const source of [read].flat()) {
      checkIncluded(source);
      const { filename } = source;
      if (this.open.includes(filename))
        return includeCycle(this.open.slice(this.open.indexOf(filename)));
      const known = this.walked.get(schema)?.get(filename);
      const depth = this.open.length + (known?.height ?? 0);
      const limit = countPassed(++this.fileCount, depth, this.include.maxFiles, maxDepth);
      if (limit !== undefined) {
        this.isFull = true;
        return includePastLimit(path, limit);
      }
      const file = known ?? this.validate(source, schema, from.options);
      from.height = Math.max(from.height, file.height + 1);
      from.included.push({ file, parent: parent?.nameSpan.start });
    }
    return undefined;
  }

  private validate(source: LoadSource, schema: Schema, outer: ValidateTextOptions): WalkedFile {
    const text = readable(source.text) ?? "";
    const version = source.version ?? unlessMarked(text, outer.version);
    const options = { ...outer, filename: source.filename, version, incomplete: true };
    const optsOut = findSchemaDirective(text)?.value === "none";
    const findings = optsOut ? check(text, options) : validateText(source.text, schema, options);
    const outerFindings = this.found.length;
    const file = this.walk(optsOut ? "" : text, schema, options);
    const innerFindings = this.found.splice(outerFindings);
    this.report(lessSupplied(findings, file), options);
    for (const diagnostic of innerFindings) this.found.push(diagnostic);
    return file;
  }

  /** An included file may be generated, or on another machine, so only `strict` fails on it. */
  private report(diagnostics: Diagnostic[], { filename = "", strict }: ValidateTextOptions): void {
    const keys = this.reported.get(filename);
    const fresh = diagnostics.filter(
      ({ labels: [at], code }) => !keys?.has(`${at?.start} `) && !keys?.has(`${at?.start} ${code}`),
    );
    this.markReported(filename, fresh);
    this.found.push(...(strict ? fresh : soften(fresh)));
  }
}

/** Validates a file again if it lacks a required node, since one that it includes may supply that. */
function lessSupplied(diagnostics: Diagnostic[], file: WalkedFile): Diagnostic[] {
  if (file.included.length === 0 || !diagnostics.some(({ code }) => code === "kdl::missing-field"))
    return diagnostics;
  const includedAt = (from: WalkedFile, parent: number | undefined): WalkedFile[] =>
    from.included.flatMap((one) => (one.parent === parent ? one.file : []));
  return validateText(file.text, file.schema, {
    ...file.options,
    countIncluded(parent, names) {
      const files = new Set(includedAt(file, parent?.nameSpan.start));
      let count = 0;
      for (const each of files) {
        for (const name of names) count += topLevelNames(each).get(name) ?? 0;
        for (const inner of includedAt(each, undefined)) files.add(inner);
      }
      return count;
    },
  });
}

/** How many top-level nodes of each name a file has. */
const topLevelNames = /* @__PURE__ */ cached(({ text, schema, options }: WalkedFile) => {
  const counts = new Map<string, number>();
  const tree = treeIfValid(text, schema, options);
  for (const { name } of tree ? nodesOf(tree) : []) counts.set(name, (counts.get(name) ?? 0) + 1);
  return counts;
});

/** An editor's text may have a syntax error, and then help is worded for both versions. */
const versionOf = /* @__PURE__ */ cached(({ text, schema, options }: WalkedFile) => {
  const version = imposedVersion(text, schema, options);
  if (version) return { version, validInBoth: false };
  const isBroken = !treeIfValid(text, schema, options);
  return isBroken ? { version: 2 as const, validInBoth: true } : detectVersion(text, options);
});

function byPlace(a: Diagnostic, b: Diagnostic): number {
  return a.line - b.line || a.column - b.column;
}

/** A text as a string. Validating it tells why, if it has none. */
export function readable(input: TextInput): string | undefined {
  try {
    return toText(input, {});
  } catch {
    return undefined;
  }
}
