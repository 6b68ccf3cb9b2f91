import type { TreeEntry, TreeNode, TreeSource } from "../../data/located.js";
import type { Label, Span } from "../../diagnostics/diagnostic.js";
import {
  LABELS,
  missingMessage,
  repeatedMessage,
  unknownArgumentMessage,
  unknownNameMessage,
} from "../../diagnostics/sentences.js";
import { atPath, oneOf, quote } from "../../diagnostics/wording.js";
import { MAX_DIAGNOSTICS } from "../../syntax/limits.js";
import { ignoredIn } from "../../text/ignore-comments.js";
import type { ReadOptions } from "../../text/options.js";
import type { Budget } from "../limits.js";
import type { CheckContext, CheckDetails, Constraints, DocumentRule, GroupRule } from "../model.js";
import { Problems } from "../problems.js";
import type { Strictness } from "../severity.js";
import {
  nameHelp,
  spellingHelp,
  valueHelp,
  withNote,
  type UnknownName,
  type Wording,
} from "./help.js";
import { IndexedPaths } from "./indexed-paths.js";
import { admits, namesOf, type RuleMismatch } from "./values.js";

/**
 * How far each kind of problem puts a node from a rule. Of several alternatives, the nearest is
 * reported. What tells alternatives apart, such as an annotation or an argument, weighs most.
 */
export const DISTANCE = {
  warning: 1e-12,
  /** A warning that the `strict` option makes an error. */
  strictError: 1e-7,
  propertyValue: 0.6,
  part: 1,
  limit: 8,
  choice: 12,
  type: 14,
  argument: 16,
  annotation: 100,
} as const;

const UNKNOWN_NAME = {
  error: DISTANCE.part,
  strict: DISTANCE.strictError,
  warning: DISTANCE.warning,
};

/** The nodes or properties that count against one bound. */
export interface Tally {
  count: number;
  first: Span;
  /** Those past the bound. */
  extra: Span[] | undefined;
}

/** What is being counted: all the names that count, or a phrase for them. */
export type CountedNames = Pick<GroupRule, "names" | "expected">;

/** The start of a number that has a point or an exponent. */
const DECIMAL = /[+-]?[\d_]+[.eE]|#/y;

/** What a validation knows beside the tree and the schema. */
export interface ValidationContext extends Strictness {
  /** Lets a value that lacks quotes, or should have none, come with a suggestion, and ignore comments count. */
  source?: TreeSource | undefined;
  relaxed?: ReadOptions["relaxed"];
  /** For completion: every conflict adds to the distance, even in an incomplete node, and nothing missing does. */
  completing?: boolean | undefined;
  /** The most findings to give, in place of the usual 100. */
  maxFindings?: number | undefined;
  /** How many nodes of some names the includes in a node's block, or at the top level, bring in. */
  countIncluded?: ((parent: TreeNode | undefined, names: readonly string[]) => number) | undefined;
}

/** Adds up the distance of problems and, unless an alternative is only being tried, records them. */
export class Reporter implements CheckContext {
  readonly problems: Problems;
  /** The current node, after its ancestors. */
  readonly path: TreeNode[] = [];
  distance = 0;
  /** Whether an alternative is being tried, so that problems only add to `distance`. */
  trying = false;
  /** Whether an offset is under `// kdl-check: ignore`. Nothing is reported there. */
  private readonly isIgnored: (offset: number) => boolean;
  /** The notes of `tolerate`, by the start of the name. */
  private readonly tolerated = new Map<number, string>();
  private readonly indexedPaths: IndexedPaths;

  constructor(
    readonly document: DocumentRule,
    readonly roots: Iterable<TreeNode>,
    readonly budget: Budget,
    readonly options: ValidationContext,
  ) {
    const { source, relaxed, maxFindings } = options;
    this.problems = new Problems(maxFindings);
    this.isIgnored = source
      ? ignoredIn(source.text, { version: source.version, relaxed })
      : () => false;
    this.indexedPaths = new IndexedPaths(roots);
  }

  private get app(): string {
    return this.document.app ?? "The app";
  }

  /** How a number is spelt, if the entry is one and the text is known. */
  notationOf({ value, valueSpan }: TreeEntry): Constraints["notation"] {
    const { source } = this.options;
    if (!source || (typeof value !== "number" && typeof value !== "bigint")) return undefined;
    DECIMAL.lastIndex = valueSpan.start;
    return DECIMAL.test(source.text) ? "decimal" : "integer";
  }

  /** A value that does not fit. */
  mismatch(mismatch: RuleMismatch, rule: Constraints, entry: TreeEntry, distance: number): void {
    const { key, type, typeSpan, valueSpan } = entry;
    const onTag = mismatch.level === "annotation";
    const at = (onTag && typeSpan) || valueSpan;
    this.add(at, distance, key, () => {
      const help = onTag
        ? spellingHelp(type, namesOf(rule.tag), at)
        : valueHelp(mismatch, rule, entry, this.options.source);
      const wording: Wording = { code: mismatch.code, message: mismatch.message(), ...help };
      if (distance !== DISTANCE.warning) return wording;
      // The app reads the corrected value differently, so the correction is not made unasked.
      const note = `${this.app} accepts it, but does not use it as written.`;
      return withNote({ ...wording, fix: undefined }, note);
    });
  }

  /** A node's annotation that does not fit, or is missing. */
  annotation(node: TreeNode, mismatch: RuleMismatch, rule: Constraints | undefined): void {
    const at = node.typeSpan ?? node.nameSpan;
    this.add(at, DISTANCE.annotation, undefined, () => ({
      code: mismatch.code,
      message: mismatch.message(),
      ...spellingHelp(node.type, namesOf(rule), at),
    }));
  }

  /** An argument that no rule takes. */
  extraArgument({ value, valueSpan }: TreeEntry, isIgnored: boolean): void {
    this.add(valueSpan, isIgnored ? DISTANCE.warning : DISTANCE.argument, undefined, () => ({
      code: "kdl::unknown-argument",
      message: unknownArgumentMessage(value),
      help: isIgnored ? `${this.app} ignores it.` : undefined,
    }));
  }

  /** A name that no rule admits. */
  unknown(part: UnknownName): void {
    const { what, name, at, owner } = part;
    const { document } = this;
    const { ignores, ignoredNames } = owner ?? document;
    const isIgnored =
      ignores?.includes(what === "node" ? "nodes" : "props") ||
      admits(ignoredNames, name, this.budget);
    const excuse = isIgnored ? `${this.app} ignores it.` : this.tolerated.get(at.start);
    const level = excuse ? "warning" : (document.unknownNames ?? "error");
    this.add(at, UNKNOWN_NAME[level], undefined, () => {
      const wording: Wording = {
        code: `kdl::unknown-${what}`,
        message: unknownNameMessage(what, name),
        ...nameHelp(part, document.children),
      };
      if (excuse) return withNote(wording, excuse);
      if (level !== "strict" && document.app === undefined) return wording;
      const verdict = `${this.app} ${level === "warning" ? "ignores" : "refuses"} it`;
      // Without `strict`, a help that only offers a spelling stays that one sentence.
      const isOnlySpelling = wording.suggestions !== undefined && wording.help!.endsWith("?");
      if (isOnlySpelling && !this.options.strict)
        return { ...wording, labels: [{ ...at, text: verdict }] };
      return withNote(wording, `${verdict}.`);
    });
  }

  refuse(
    at: Span,
    message: string,
    details: CheckDetails = {},
    distance: number = DISTANCE.part,
  ): void {
    const { code = "kdl::conflict", help, other } = details;
    if (this.options.completing && code === "kdl::missing-field") return;
    const text = code === "kdl::repeated-field" ? LABELS.first : "conflicts with this";
    const labels = other ? [at, { ...other, text }] : [at];
    this.add(at, distance, undefined, () => ({ code, message, help, labels }));
  }

  warn(at: Span, message: string, details?: CheckDetails): void {
    this.refuse(at, message, details, DISTANCE.warning);
  }

  tolerate(at: Span, note = `${this.app} ignores it.`): void {
    this.tolerated.set(at.start, note);
  }

  /** Something that a node, or with none the document, lacks. */
  missing(what: () => string, owner: TreeNode | undefined, distance: number = DISTANCE.part): void {
    const at = owner?.nameSpan ?? { start: 0, end: 0 };
    this.add(at, distance, undefined, () => ({
      code: "kdl::missing-field",
      message: missingMessage(what()),
      labels: [{ ...at, text: owner ? LABELS.inNode : LABELS.inDocument }],
    }));
  }

  /** A part past its bound. Further ones join the same problem. */
  excess(
    tally: Tally,
    at: Span,
    { names, expected }: CountedNames,
    max: number,
    isIgnored: boolean,
  ): void {
    if (this.isIgnored(at.start)) return;
    if (tally.extra && !this.options.completing) {
      if (tally.extra.length < MAX_DIAGNOSTICS) tally.extra.push(at);
      return;
    }
    const extra = (tally.extra = [at]);
    this.add(at, isIgnored ? DISTANCE.warning : DISTANCE.part, undefined, () => {
      const code = "kdl::repeated-field";
      const what = expected ?? (names.length > 0 ? oneOf(names.map(quote)) : "a node");
      if (max === 0) return { code, message: `${what} is not allowed here`, labels: extra };
      const labels: Label[] = extra.map((one) => ({ ...one, text: LABELS.repeated }));
      labels.push({ ...tally.first, text: LABELS.first });
      const message =
        max === 1 && names.length === 1 && !expected
          ? repeatedMessage(names[0])
          : `${what} is given more than ${max === 1 ? "once" : `${max} times`}`;
      const help = `${this.app} reads only the first${max === 1 ? "" : ` ${max}`}, and ignores the rest.`;
      return { code, message, labels, help: isIgnored ? help : undefined };
    });
  }

  /** A use of something that is deprecated. */
  deprecated(what: string, advice: string, at: Span): void {
    this.add(at, DISTANCE.warning, undefined, () => ({
      code: "kdl::deprecated",
      message: `${what} is deprecated`,
      help: advice || undefined,
    }));
  }

  private add(at: Span, distance: number, key: string | undefined, word: () => Wording): void {
    if (this.isIgnored(at.start)) return;
    this.distance += distance;
    if (this.trying || this.problems.drops(at)) return;
    const nodes = [...this.path];
    const last = key === undefined ? [] : [key];
    const warning = distance === DISTANCE.warning ? "warning" : "strict";
    this.problems.add(at, distance > DISTANCE.strictError ? "error" : warning, () => {
      const wording = word();
      const message = atPath([...this.indexedPaths.of(nodes), ...last], wording.message);
      const path = [...nodes.map(({ name }) => name), ...last];
      return { labels: [at], ...wording, message, path };
    });
  }
}
