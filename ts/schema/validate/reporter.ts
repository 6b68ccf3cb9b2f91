import type { Draft, Label, Span } from "../../diagnostics/diagnostic.js";
import {
  LABELS,
  missingMessage,
  QUOTING_HELP,
  repeatedMessage,
  unknownArgumentMessage,
  unknownNameHelp,
  unknownNameMessage,
} from "../../diagnostics/sentences.js";
import { closest, meantHelp } from "../../diagnostics/suggest.js";
import { atPath, oneOf, quote, show } from "../../diagnostics/wording.js";
import { MAX_DIAGNOSTICS } from "../../syntax/limits.js";
import { nameText } from "../../syntax/spelling/names.js";
import { spellQuoted } from "../../syntax/spelling/strings.js";
import { valueText } from "../../syntax/spelling/values.js";
import type { Value } from "../../syntax/value.js";
import { Budget, OverBudget } from "../limits.js";
import type { Constraints, DocumentRule, GroupRule, NodeRule } from "../model.js";
import { Problems } from "../problems.js";
import type { TreeEntry, TreeNode, TreeSource } from "../../data/located.js";
import { homeHelp } from "./homes.js";
import { childForms, knownNames } from "./names.js";
import { mismatchOf, namesOf, requoted, type Mismatch } from "./values.js";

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
export type Counting = Pick<GroupRule, "names" | "expected">;

type Wording = Pick<Draft, "code" | "message" | "labels" | "help" | "suggestions">;

/** Adds up the distance of problems and, unless an alternative is only being tried, records them. */
export class Reporter {
  readonly problems: Problems = new Problems();
  /** The names of the nodes that lead to the place at hand. */
  readonly path: string[] = [];
  distance = 0;
  trying = false;
  /** Whether an offset is under `// kdl-check: ignore`. Nothing is reported there. */
  isIgnored: (offset: number) => boolean = () => false;

  constructor(
    readonly document: DocumentRule,
    private readonly source?: TreeSource,
  ) {}

  /** A value that does not fit. `key` is its property's. */
  mismatch(mismatch: Mismatch, rule: Constraints, entry: TreeEntry, distance: number): void {
    const { key, type, typeSpan, valueSpan } = entry;
    const value = entry.value as Value;
    const onTag = mismatch.level === "annotation";
    const at = (onTag && typeSpan) || valueSpan;
    this.add(at, distance, key, () => {
      const wording = { code: mismatch.code, message: mismatch.message() };
      if (onTag) return { ...wording, ...slip(type, namesOf(rule.tag), at) };
      const passes = (other: Value): boolean => passesQuickly(rule, other, type);
      const meant = requoted(rule, value, passes);
      if (meant !== undefined) return { ...wording, ...this.quoting(meant, at) };
      const near = typeof value === "string" ? closest(value, namesOf(rule)) : undefined;
      if (near === undefined || near === value) return wording;
      return { ...wording, ...replacement(show(near), spellQuoted(near), at) };
    });
  }

  /** Help for a value that lacks quotes or should have none. In quotes it keeps its spelling. */
  private quoting(meant: Value, at: Span): Pick<Wording, "help" | "suggestions"> {
    const help = typeof meant === "string" ? QUOTING_HELP.add : QUOTING_HELP.drop;
    if (!this.source) return { help };
    const written = this.source.text.slice(at.start, at.end);
    const text =
      typeof meant === "string"
        ? spellQuoted(written.replace(/^#/, ""))
        : valueText(meant, this.source.version, { decimal: written.includes(".") });
    return { ...replacement(quote(text), text, at), help };
  }

  /** A node's annotation that does not fit, or is lacking. */
  annotation(node: TreeNode, mismatch: Mismatch, rule: Constraints | undefined): void {
    const at = node.typeSpan ?? node.nameSpan;
    this.add(at, DISTANCE.annotation, undefined, () => ({
      code: mismatch.code,
      message: mismatch.message(),
      ...slip(node.type, namesOf(rule), at),
    }));
  }

  /** An argument that no rule takes. */
  extraArgument({ value, valueSpan }: TreeEntry): void {
    this.add(valueSpan, DISTANCE.argument, undefined, () => ({
      code: "kdl::unknown-argument",
      message: unknownArgumentMessage(value),
    }));
  }

  /** A name that no rule of `owner`, or of the top level, admits. `declared` are the document's own names. */
  unknown(
    what: "node" | "property",
    name: string,
    at: Span,
    owner: NodeRule | undefined,
    declared: readonly Iterable<string>[],
  ): void {
    const top = this.document.children;
    const distance = UNKNOWN_NAME[this.document.unknownNames ?? "error"];
    this.add(at, distance, undefined, () => {
      const wording = { code: `kdl::unknown-${what}`, message: unknownNameMessage(what, name) };
      const block = owner ? owner.children : top;
      const props = owner?.props ?? [];
      const nodes = [
        ...knownNames([...(block?.nodes ?? []), ...childForms(props)]),
        ...namesOf(block?.nodeNames),
        ...declared.flatMap((names) => [...names]),
      ];
      const keys = [...knownNames(props), ...namesOf(owner?.propNames)];
      const [own, other] = what === "node" ? [nodes, keys] : [keys, nodes];
      if (other.includes(name)) return { ...wording, help: unknownNameHelp(what, name, own, true) };
      const known = [...new Set(own)];
      const { help, suggestions } = slip(name, known, at);
      const home = what === "node" ? homeHelp(top, name) : undefined;
      const helps = [home, help].filter((line) => line !== undefined);
      const rules = what === "node" ? (block?.nodes ?? []) : props;
      const expected = [
        ...known.map(quote),
        ...rules.flatMap(({ otherNames }) => otherNames?.expected ?? []),
      ];
      if (helps.length === 0 && expected.length > 0) helps.push(`Expected ${oneOf(expected)}.`);
      return { ...wording, help: helps.join(" ") || undefined, suggestions };
    });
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
  excess(tally: Tally, at: Span, { names, expected }: Counting, max: number): void {
    if (this.isIgnored(at.start)) return;
    if (tally.extra) {
      if (tally.extra.length < MAX_DIAGNOSTICS) tally.extra.push(at);
      return;
    }
    const extra = (tally.extra = [at]);
    this.add(at, DISTANCE.part, undefined, () => {
      const code = "kdl::repeated-field";
      const what = expected ?? (names.length > 0 ? oneOf(names.map(quote)) : "a node");
      if (max === 0) return { code, message: `${what} is not allowed here`, labels: extra };
      const labels: Label[] = extra.map(({ start, end }) => ({
        start,
        end,
        text: LABELS.repeated,
      }));
      labels.push({ ...tally.first, text: LABELS.first });
      if (max === 1 && names.length === 1 && !expected)
        return { code, message: repeatedMessage(names[0]), labels };
      return {
        code,
        message: `${what} is given more than ${max === 1 ? "once" : `${max} times`}`,
        labels,
      };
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
    const path = key === undefined ? [...this.path] : [...this.path, key];
    const level =
      distance === DISTANCE.warning
        ? "warning"
        : distance === DISTANCE.strictError
          ? "strict"
          : "error";
    this.problems.add(at, level, () => {
      const wording = word();
      return { labels: [at], ...wording, message: atPath(path, wording.message), path };
    });
  }
}

/** Help is not worth a long wait, so a costly rule counts as failed. */
function passesQuickly(rule: Constraints, value: Value, type: string | undefined): boolean {
  try {
    return !mismatchOf(rule, value, type, new Budget(100_000));
  } catch (error) {
    if (error instanceof OverBudget) return false;
    throw error;
  }
}

function slip(
  name: string | undefined,
  known: readonly string[],
  at: Span,
): Pick<Wording, "help" | "suggestions"> {
  const near = name === undefined ? undefined : closest(name, known);
  return near === undefined || near === name
    ? {}
    : replacement(quote(near), nameText(near, "both"), at);
}

function replacement(shown: string, text: string, at: Span): Pick<Wording, "help" | "suggestions"> {
  return {
    help: meantHelp(shown),
    suggestions: [{ title: `Change to ${shown}`, ...at, text }],
  };
}
