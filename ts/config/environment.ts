import { setOwn } from "../data/plain-node.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { amended } from "../diagnostics/hidden-source.js";
import { locate } from "../diagnostics/locate.js";
import { didYouMean } from "../diagnostics/suggest.js";
import { oneOf, quote, type Path } from "../diagnostics/wording.js";
import { addTo, get, isFields, type Fields } from "../marshal/objects.js";
import type { Layout } from "../marshal/plan/layout.js";
import type { Plan } from "../marshal/plan/plan.js";
import { ANY_JSON } from "../marshal/types/json.js";
import { rename } from "../marshal/types/names.js";
import type { EnvLayer, Included, LoadOptions } from "./options.js";
import { ValueOverlay } from "./overlay.js";
import { settingsOf, shapedAs, unwrapped } from "./paths.js";
import { takes, valueOfText } from "./text-values.js";

/** A variable that names a setting. */
interface Variable {
  name: string;
  path: string[];
  text: string;
  value: unknown;
  /** The path, as variables spell it. It is computed when a diagnostic needs it. */
  spelled?: string[];
}

/** A setting that a name may stand for. */
interface Match {
  path: string[];
  plan: Plan;
  /** What to write instead, if the name has a deprecated alias in it. */
  advice?: string | undefined;
}

/** Stands for the key of a record in a name that is only shown. */
const ANY_KEY = "KEY";

/** The variables that have a prefix, as a layer. The type says how a name divides, and how its text is read. */
export class EnvOverlay extends ValueOverlay {
  readonly spellKey = variableName;
  private readonly variables: Variable[] = [];
  private secrets: string[] | undefined = undefined;

  constructor({ env, prefix = "" }: EnvLayer, root: Plan, options: LoadOptions<Included>) {
    super(`${prefix}*`, options, true);
    const start = prefix === "" || prefix.endsWith("_") ? prefix : `${prefix}_`;
    for (const name of Object.keys(env)) {
      const text = name.startsWith(start) ? env[name] : undefined;
      if (typeof text !== "string") continue;
      const matches = matchesOf(root, name.slice(start.length), text);
      const [match, rival] = matches;
      if (rival) this.refuseAmbiguous(name, matches);
      else if (match) {
        const value = valueOfText(match.plan, text);
        if (value === "" && !takes(unwrapped(match.plan), "")) continue;
        // The current name wins over a deprecated one.
        this.variables[match.advice ? "unshift" : "push"]({ name, path: match.path, text, value });
        if (match.advice)
          this.warn(name, "kdl::deprecated", "This name is deprecated", match.advice);
      } else if (prefix !== "") this.warnUnknown(name, start, root);
    }
    // A variable for one field wins over the JSON of its whole struct.
    this.variables.sort((a, b) => a.path.length - b.path.length);
    if (this.variables.length > 0) this.write(root, treeOf(this.variables));
  }

  override nameAt(path: Path): string {
    const related = this.variablesAt(path);
    const around = related.findLast((variable) => variable.path.length <= path.length);
    return (around ?? related[0])?.name ?? this.name;
  }

  override attribute(diagnostic: Diagnostic): Diagnostic {
    // A refusal quotes no value, and masking a short one would garble it.
    if (diagnostic.code === "kdl::cannot-save") return super.attribute(diagnostic);
    const quotesValue = /^kdl::(?:wrong-type|wrong-format|out-of-range)$/.test(diagnostic.code);
    const message = quotesValue
      ? diagnostic.message.replace(/, (?:found|but is) .*/s, "")
      : diagnostic.message;
    const cut = { ...diagnostic, message };
    return super.attribute(message === diagnostic.message ? this.withoutValues(cut) : cut);
  }

  /** Hides the values of variables, which may be secrets, where a check's message quotes them. */
  withoutValues(diagnostic: Diagnostic): Diagnostic {
    const { message, help } = diagnostic;
    const said = `${message}\n${help ?? ""}`.toLowerCase();
    // A check may report at one setting and quote another.
    this.secrets ??= this.variables.flatMap(textsOf).filter(({ length }) => length >= MIN_SECRET);
    const values = [
      // An error in writing has no path, and so may be about any variable.
      ...(diagnostic.path ? this.variablesAt(diagnostic.path).flatMap(textsOf) : this.secrets),
      ...this.secrets.filter((secret) => said.includes(secret)),
    ];
    if (values.length === 0) return diagnostic;
    const result = amended(diagnostic, { message: masked(message, values) });
    if (help !== undefined) result.help = masked(help, values);
    delete result.cause;
    return result;
  }

  /** The variables that give the value at a path, a part of it, or a value around it. */
  private variablesAt(path: Path): Variable[] {
    const spelled = path.map((key) => variableName(String(key)));
    return this.variables.filter((variable) =>
      (variable.spelled ??= variable.path.map(variableName)).every(
        (key, at) => at >= path.length || key === spelled[at],
      ),
    );
  }

  private refuseAmbiguous(name: string, matches: readonly Match[]): void {
    const settings = oneOf(matches.slice(0, 4).map(({ path }) => quote(path.join("."))));
    const help = "Set it in a file, or give the variable of the value around it as JSON.";
    const draft = { code: "kdl::ambiguous-variable", message: `Could mean ${settings}`, help };
    this.diagnostics.push(...locate("", [draft], name));
  }

  private warnUnknown(name: string, prefix: string, root: Plan): void {
    const help = didYouMean(name, namesOf(root, prefix, []));
    this.warn(name, "kdl::unknown-variable", "No setting has this name", help);
  }

  private warn(name: string, code: string, message: string, help: string | undefined): void {
    this.diagnostics.push(...locate("", [{ code, severity: "warning", message, help }], name));
  }
}

/** A name as a variable spells it: `maxAge` and `max-age` are both `MAX_AGE`. */
function variableName(name: string): string {
  return rename(name, "snake")
    .replace(/[^\p{L}\p{N}]/gu, "_")
    .toUpperCase();
}

const tables = /* @__PURE__ */ new WeakMap<Layout, Map<string, Match[]>>();

/** The fields of a struct by their names in a variable. Each goes by its key and by its names in KDL. */
function fieldsByName(layout: Layout): Map<string, Match[]> {
  let table = tables.get(layout);
  if (table) return table;
  tables.set(layout, (table = new Map()));
  for (const { path, field } of settingsOf(layout.fields)) {
    const names = [field.key, ...field.names].map(variableName);
    const old = field.plan.spec.tag.deprecatedAliases?.map(variableName);
    for (const name of new Set(names)) {
      const isOld = old?.includes(name) && !names.slice(0, 2).includes(name);
      const advice = isOld ? `Write ${quote(names[1]!)} in place of ${quote(name)}.` : undefined;
      addTo(table, name, { path, plan: field.plan, advice });
    }
  }
  return table;
}

/** The settings that the rest of a name can stand for. */
function matchesOf(root: Plan, name: string, text: string): Match[] {
  const all: Match[] = [];
  // Without a limit, a name of many words could divide in too many ways.
  let budget = 10_000;
  const visit = (outer: Plan, start: number, path: string[], advice?: string): void => {
    if (start > name.length) {
      if (!all.some((other) => other.path.join("\0") === path.join("\0")))
        all.push({ path, plan: outer, advice });
      return;
    }
    const plan = containerOf(outer, start === 0);
    for (let end = start - 1; plan && end < name.length && all.length < 16 && budget-- > 0;) {
      end = name.indexOf("_", end + 1);
      if (end < 0) end = name.length;
      const head = name.slice(start, end);
      if (plan.kind === "map")
        visit(plan.item!, end + 1, [...path, keyFor(plan.key!, head)], advice);
      else
        for (const field of fieldsByName(plan.layout).get(head) ?? [])
          visit(field.plan, end + 1, [...path, ...field.path], advice ?? field.advice);
    }
  };
  if (name !== "") visit(root, 0, []);
  if (all.length < 2) return all;
  // Only JSON gives a whole struct or record, so other text is for a single value if there is one.
  const fitting = all.filter(
    ({ plan }) => (containerOf(plan, false) !== undefined) === /^\s*\{/.test(text),
  );
  return fitting.length > 0 ? fitting : all;
}

/** The struct or map whose members the name of a variable can go on into. */
function containerOf(given: Plan, isRoot: boolean): Plan | undefined {
  const plan = unwrapped(given);
  if (plan.kind !== "any") return plan.kind === "struct" || plan.kind === "map" ? plan : undefined;
  // With no schema to divide a name by, only the top level has members.
  const object = plan.json?.shapesAt().object();
  return isRoot || (object && object !== ANY_JSON.object()) ? shapedAs(plan, false) : undefined;
}

/** A key stays as it is written, unless the type lists its keys. */
function keyFor({ spec: { core } }: Plan, word: string): string {
  const known = core.kind === "enum" ? core.values.map(String) : [];
  return known.find((key) => variableName(key) === word) ?? word;
}

/** The names that a type has, to suggest one. `around` ends the recursion of a type that holds itself. */
function namesOf(given: Plan, prefix: string, around: readonly unknown[]): string[] {
  const plan = containerOf(given, around.length === 0);
  if (!plan || around.length > 4 || around.includes(plan.spec.core)) return [];
  const members: [string, Plan][] =
    plan.kind === "map"
      ? [[ANY_KEY, plan.item!]]
      : Array.from(fieldsByName(plan.layout), ([name, [field]]) => [name, field!.plan]);
  return members.flatMap(([name, inner]) => [
    prefix + name,
    ...namesOf(inner, `${prefix}${name}_`, [...around, plan.spec.core]),
  ]);
}

/** The values of some variables as one object. */
function treeOf(variables: readonly Variable[]): Fields {
  const tree: Fields = {};
  for (const { path, value } of variables) {
    let outer = tree;
    for (const key of path.slice(0, -1)) {
      if (!isFields(get(outer, key))) setOwn(outer, key, {});
      outer = outer[key] as Fields;
    }
    setOwn(outer, path.at(-1)!, value);
  }
  return tree;
}

/** A variable's text and each single value in it, in lower case. */
function textsOf({ text, value }: Variable): string[] {
  const leaves = [text, value];
  for (const leaf of leaves)
    if (typeof leaf === "object" && leaf) for (const part of Object.values(leaf)) leaves.push(part);
  return leaves.flatMap((leaf) => (typeof leaf === "object" ? [] : String(leaf).toLowerCase()));
}

/** The shortest value that is masked in a message about another setting. */
const MIN_SECRET = 4;

/** The shortest piece of a value that is masked, as when a message quotes only its start. */
const MIN_MATCH = 6;

/** A message with `…` for each piece of some values. A short value counts only as a whole word. */
function masked(message: string, values: readonly string[]): string {
  const isHidden = new Uint8Array(message.length);
  for (const value of values) {
    const size = Math.min(MIN_MATCH, value.length);
    for (let at = 0; at + size <= message.length; at++) {
      const isWord = !/[\p{L}\p{N}]/u.test((message[at - 1] ?? "") + (message[at + size] ?? ""));
      if (
        (size === MIN_MATCH || isWord) &&
        value.includes(message.slice(at, at + size).toLowerCase())
      )
        isHidden.fill(1, at, at + size);
    }
  }
  return message.replace(/[^]/g, (char, at: number) =>
    !isHidden[at] ? char : isHidden[at - 1] ? "" : "…",
  );
}
