// What a schema tells the commands that edit a file.
import type { TreeNode } from "../data/located.js";
import { type Diagnostic, type KdlDocument, KdlNode } from "../index.js";
import { mayInclude, nodeIdentity, rulesAt, validateText } from "../schema/command-api.js";
import type { Schema } from "../schema/index.js";
import { MAX_DIAGNOSTICS } from "../syntax/limits.js";
import type { Validation } from "./check-file.js";
import { IncludeCheck } from "./check-includes.js";
import type { Parent } from "./node-path.js";

/** The schema of a file that is being edited. */
export class EditSchema {
  private readonly original: Validation;

  /** `options` are those that `document` was parsed with. */
  constructor(document: KdlDocument, schema: Schema, options: Validation["options"]) {
    const version = document.validInBoth ? options.version : document.version;
    const validating = { ...options, version, strict: true, maxFindings: Infinity };
    this.original = { text: document.source!, schema, options: validating };
  }

  /** How many findings a text has, leaving its includes aside. */
  countFindings(text: string): number {
    return validateText(text, this.original.schema, this.original.options).length;
  }

  /** A key that is equal for nodes of which `parent` may have only one. A node that may repeat has none. */
  identityOf(node: KdlNode, parent: Parent): string | undefined {
    return nodeIdentity(this.original.schema, pathTo(node, parent));
  }

  /** Whether the schema knows such a node in `parent`. */
  hasRuleFor(node: KdlNode, parent: Parent): boolean {
    return rulesAt(this.original.schema, pathTo(node, parent)).length > 0;
  }

  /** The findings of an edited text that the original text does not have. */
  introducedIn(text: string): Diagnostic[] {
    const before = this.original.text;
    if (text === before) return [];
    // Further repeats of a node join one finding as labels, so it is the labels that are counted.
    const old = new Map<string, number>();
    for (const finding of this.#findingsIn(before))
      old.set(keyOf(finding), (old.get(keyOf(finding)) ?? 0) + (finding.labels.length || 1));
    const findings = this.#findingsIn(text);
    // Of several that read alike, those outside the changed part are taken for the old ones.
    const { start, end } = changedPart(before, text);
    const isInChange = ({ labels: [at] }: Diagnostic): number =>
      Number(at !== undefined && at.end > start && at.start < end);
    const introduced = new Set<Diagnostic>();
    for (const finding of findings.toSorted((a, b) => isInChange(a) - isInChange(b))) {
      const left = (old.get(keyOf(finding)) ?? 0) - (finding.labels.length || 1);
      old.set(keyOf(finding), left);
      if (left < 0) introduced.add(finding);
    }
    return findings.filter((finding) => introduced.has(finding)).slice(0, MAX_DIAGNOSTICS);
  }

  #findingsIn(text: string): Diagnostic[] {
    const { schema, options } = this.original;
    const own = validateText(text, schema, options);
    return mayInclude(text, schema)
      ? new IncludeCheck().follow({ text, schema, options }, own)
      : own;
  }
}

/** A node and its ancestors, from the top down, as the schema's lookups take them. Those need no places. */
function pathTo({ name, type, entries }: KdlNode, parent: Parent | undefined): TreeNode[] {
  const at = { start: 0, end: 0 };
  const parts = entries.map(({ key, type: tag, value }) => ({
    key,
    type: tag,
    value,
    valueSpan: at,
  }));
  const step = { name, nameSpan: at, type, entries: parts, children: [] };
  return parent instanceof KdlNode ? [...pathTo(parent, parent.parent), step] : [step];
}

/** What stays the same of a finding when nodes before it come or go. */
function keyOf({ filename, code, message }: Diagnostic): string {
  return `${filename} ${code} ${message.replace(/\[\d+]| \(\d+ more were left out\)$/g, "")}`;
}

/** The part of `after` that is left without the start and end that it shares with `before`. */
function changedPart(before: string, after: string): { start: number; end: number } {
  const shortest = Math.min(before.length, after.length);
  let [start, tail] = [0, 0];
  while (start < shortest && before[start] === after[start]) start++;
  while (start + tail < shortest && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { start, end: after.length - tail };
}
