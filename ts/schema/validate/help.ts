/* The help and the corrections for a wrong value or an unknown name. */
import type { TreeEntry, TreeSource } from "../../data/located.js";
import type { Draft, Span } from "../../diagnostics/diagnostic.js";
import { QUOTING_HELP, unknownNameHelp } from "../../diagnostics/sentences.js";
import { closest, meantHelp } from "../../diagnostics/suggest.js";
import { oneOf, quote, show } from "../../diagnostics/wording.js";
import { nameText } from "../../syntax/spelling/names.js";
import { spellQuoted } from "../../syntax/spelling/strings.js";
import { valueText } from "../../syntax/spelling/values.js";
import type { Value } from "../../syntax/value.js";
import { limitsOf } from "../expected.js";
import { Budget, withinBudget } from "../limits.js";
import type { ChildrenRule, Constraints, NodeRule } from "../model.js";
import { childForms, knownNames } from "./names.js";
import { placementHelp } from "./placement.js";
import { mismatchOf, namesOf, type RuleMismatch } from "./values.js";

type Help = Pick<Draft, "help" | "suggestions" | "fix">;

/** A problem in words, before its path is put in front. */
export type Wording = Pick<Draft, "code" | "message" | "labels"> & Help;

/** A name that no rule admits. */
export interface UnknownName {
  what: "node" | "property";
  name: string;
  at: Span;
  /** The rule of the node that holds it. Absent at the top level. */
  owner: NodeRule | undefined;
  /** The names that the document itself declares for this place. */
  declared: readonly Iterable<string>[];
}

/** Adds a sentence to the end of the help. */
export function withNote<T extends Help>(wording: T, note: string | undefined): T {
  return { ...wording, help: [wording.help, note].filter(Boolean).join(" ") || undefined };
}

/** Help for a value that fails a rule: its other notation, other quotes, or a near spelling. */
export function valueHelp(
  { notation }: RuleMismatch,
  rule: Constraints,
  entry: TreeEntry,
  source: TreeSource | undefined,
): Help {
  const value = entry.value as Value;
  const at = { start: entry.valueSpan.start, end: entry.valueSpan.end };
  if (notation) {
    const text = `${BigInt(value as number)}${notation === "decimal" ? ".0" : ""}`;
    return { help: `Write ${quote(text)}.`, fix: { ...at, text } };
  }
  const meant = requoted(value, rule);
  if (meant !== undefined && passesQuickly(rule, meant, entry.type))
    return quotingHelp(meant, rule, at, source);
  if (typeof value !== "string") return {};
  const { reason, correction = closest(value, namesOf(rule)) } = rule.syntax?.explain(value) ?? {};
  if (correction === undefined || correction === value) return { help: reason };
  return replacement(show(correction), spellQuoted(correction), at);
}

/** What a value would be with quotes added or taken away. */
function requoted(value: Value, { tag }: Constraints): Value | undefined {
  if (typeof value !== "string") return value === null || tag ? undefined : String(value);
  if (value === "true" || value === "false") return value === "true";
  return /^[+-]?\d+(?:\.\d+)?$/.test(value) ? Number(value) : undefined;
}

/** Help for a value that lacks quotes or should have none. In quotes it keeps its spelling. */
function quotingHelp(meant: Value, { notation }: Constraints, at: Span, source?: TreeSource): Help {
  const help = typeof meant === "string" ? QUOTING_HELP.add : QUOTING_HELP.drop;
  if (!source) return { help };
  const written = source.text.slice(at.start, at.end);
  const decimal = notation ? notation === "decimal" : written.includes(".");
  const text =
    typeof meant === "string"
      ? spellQuoted(written.replace(/^#/, ""))
      : valueText(meant, source.version, { decimal });
  return { ...replacement(quote(text), text, at), help };
}

/** Help for an unknown name, the likelier remedy first: a near spelling, and then where it belongs. */
export function nameHelp(part: UnknownName, top: ChildrenRule): Help {
  const { what, name, at, owner, declared } = part;
  const block = owner ? owner.children : top;
  const props = owner?.props ?? [];
  const nodes = [
    ...knownNames([...(block?.nodes ?? []), ...childForms(props)]),
    ...namesOf(block?.nodeNames),
    ...declared.flatMap((names) => [...names]),
  ];
  const keys = [...knownNames(props), ...namesOf(owner?.propNames)];
  const [own, other] = what === "node" ? [nodes, keys] : [keys, nodes];
  if (other.includes(name)) return { help: unknownNameHelp(what, name, own, true) };

  const known = [...new Set(own)];
  const rules = what === "node" ? (block?.nodes ?? []) : props;
  const patterns = rules.flatMap(({ otherNames }) => otherNames ?? []);
  const { reason, correction } = patterns.find(({ syntax }) => syntax)?.syntax!.explain(name) ?? {};
  const spelling =
    correction === undefined ? spellingHelp(name, known, at) : rename(correction, at);
  const placement = what === "node" ? placementHelp(top, name) : undefined;
  const found = withNote(spelling, placement ?? reason);
  const expected = [...known.map(quote), ...patterns.flatMap((one) => one.expected ?? [])];
  const names = what === "node" ? block?.nodeNames : owner?.propNames;
  const limits = names ? limitsOf(names).join(", ") : "";
  if (limits) expected.push(names!.expected ?? `a name (${limits})`);
  return found.help || expected.length === 0 ? found : { help: `Expected ${oneOf(expected)}.` };
}

/** Help that offers the known name nearest in spelling, if one is near. */
export function spellingHelp(name: string | undefined, known: readonly string[], at: Span): Help {
  const near = name === undefined ? undefined : closest(name, known);
  return near === undefined || near === name ? {} : rename(near, at);
}

function rename(name: string, at: Span): Help {
  return replacement(quote(name), nameText(name, "both"), at);
}

function replacement(shown: string, text: string, at: Span): Help {
  return { help: meantHelp(shown), suggestions: [{ title: `Change to ${shown}`, ...at, text }] };
}

/** Help is not worth a long wait, so a costly rule counts as failed. */
function passesQuickly(rule: Constraints, value: Value, type: string | undefined): boolean {
  return withinBudget(false, () => !mismatchOf(rule, value, type, new Budget(100_000)));
}
