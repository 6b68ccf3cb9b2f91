import { nameText } from "../syntax/spelling/names.js";
import type { Value } from "../syntax/value.js";
import type { Version } from "../syntax/version.js";
import { spellValue } from "../text/spell.js";
import type {
  ChildrenRule,
  Choice,
  Constraints,
  Counted,
  Described,
  Ignoring,
  DocumentRule,
  Named,
  NodeRule,
  PropRule,
  Related,
  TagConstraints,
} from "./model.js";

/** A node of the text: all but its block, and the nodes in that. */
interface Line {
  head: string;
  body: Line[];
}

type Shared = NodeRule | ChildrenRule;

const WIDTH = 100;
const INDENT = "    ";

/** The words that never share a line. */
const OWN_LINE = /^(?:node|prop|info|title|description|choice)\b/;

/** Blocks deeper than this become definitions, to stay within the limit on nesting. */
const DEEPEST = 24;

/** Writes a model as KDL Schema. What is shared, or holds itself, is written once in `definitions`. */
export function printSchema(rules: DocumentRule, version: Version = 2): string {
  return `${textOf(new SchemaPrinter(rules, version).document(), "")}\n`;
}

/** A short block of plain nodes goes on one line. */
function textOf({ head, body }: Line, indent: string): string {
  if (body.length === 0) return indent + head;
  const isPlain = body.every((one) => one.body.length === 0 && !OWN_LINE.test(one.head));
  const short = isPlain && `${indent}${head} { ${body.map((one) => `${one.head}; `).join("")}}`;
  if (short && short.length <= WIDTH) return short;
  return `${indent}${head} {\n${body.map((one) => `${textOf(one, indent + INDENT)}\n`).join("")}${indent}}`;
}

class SchemaPrinter {
  private readonly uses = new Map<Shared, number>();
  private readonly ids = new Map<Shared, string>();
  private readonly taken = new Map<string, number>();

  constructor(
    private readonly rules: DocumentRule,
    private readonly version: Version,
  ) {
    const waiting: Shared[] = [];
    const reach = (rule: Shared | undefined): void => {
      if (!rule) return;
      if (!this.uses.has(rule)) waiting.push(rule);
      this.uses.set(rule, (this.uses.get(rule) ?? 0) + 1);
    };
    // The top level is written in place, whether or not it is a block somewhere too.
    waiting.push(rules.children);
    for (const rule of waiting) {
      if (!("nodes" in rule)) reach(rule.children);
      else
        for (const inner of [...rule.nodes, ...(rule.tags ?? []).map((tag) => tag.children)])
          reach(inner);
    }
  }

  document(): Line {
    const { info, children, unknownNames } = this.rules;
    const about = [
      ...this.word("title", info.title),
      ...this.word("description", info.description),
      ...this.word("version", info.version),
      ...this.word("link", info.documentation).map(({ head }) =>
        line(`${head} rel="documentation"`),
      ),
      ...this.word("kdl-version", info.kdlVersion),
    ];
    const body = [
      ...group("info", about),
      ...this.word("app", this.rules.app),
      ...this.word("unknown-names", unknownNames),
      ...this.ignoring(this.rules),
      ...this.blockBody(children, 0),
    ];
    const definitions: Line[] = [];
    // Writing one definition may add others, which this loop then reaches.
    for (const [rule, id] of this.ids) {
      definitions.push("nodes" in rule ? this.block(rule, id, 0, id) : this.node(rule, 0, id));
    }
    return { head: "document", body: [...body, ...group("definitions", definitions)] };
  }

  private reference(word: string, rule: Shared, hint: string): Line {
    let id = this.ids.get(rule);
    if (id === undefined) {
      const stem =
        (rule.id ?? hint).replace(/[^\p{L}\p{N}_-]+/gu, "-").replace(/^-+$/, "") || "item";
      let count = this.taken.get(stem) ?? 0;
      do id = ++count === 1 ? stem : `${stem}-${count}`;
      while (count > 1 && this.taken.has(id));
      this.taken.set(id, 1).set(stem, count);
      this.ids.set(rule, id);
    }
    return { head: `${word} ref=${this.version === 1 ? "r" : ""}#"[id="${id}"]"#`, body: [] };
  }

  private block(rule: ChildrenRule, hint: string, depth: number, id?: string): Line {
    const isShared = this.uses.get(rule)! > 1 && rule.nodes.length > 0;
    if (id === undefined && (isShared || depth > DEEPEST))
      return this.reference("children", rule, hint);
    return line(this.head("children", undefined, rule, id), this.blockBody(rule, depth + 1));
  }

  private blockBody(rule: ChildrenRule, depth: number): Line[] {
    return [
      ...rule.nodes.map((node) => this.node(node, depth)),
      ...this.validations("node-names", rule.nodeNames),
      ...this.word("other-nodes-allowed", rule.otherNodesAllowed),
      ...(rule.groups ?? []).map((one) => ({
        head: ["group", ...one.names.map((name) => this.value(name))].join(" "),
        body: [
          ...this.word("other-names", one.otherNames || undefined),
          ...this.bounds(one),
          ...this.word("expected", one.expected),
        ],
      })),
      ...(rule.tags ?? []).map((tag) => ({
        head: this.head("tag", tag.name, tag),
        body: this.blockBody({ ...tag.children, tags: undefined }, depth + 1),
      })),
      ...this.validations("tag-names", rule.tagNames),
      ...this.word("other-tags-allowed", rule.otherTagsAllowed),
    ];
  }

  private node(rule: NodeRule, depth: number, id?: string): Line {
    const hint = rule.id ?? rule.name ?? "item";
    if (id === undefined && this.uses.get(rule)! > 1) return this.reference("node", rule, hint);
    const { unique, children, declaredBy } = rule;
    const body = [
      ...this.naming(rule),
      ...this.word("declared-by", declaredBy?.node).map(({ head }) =>
        line(`${head} prop=${this.value(declaredBy!.prop)}`),
      ),
      ...this.bounds(rule),
      ...(unique === undefined ? [] : [line(unique > 0 ? `unique arguments=${unique}` : "unique")]),
      ...this.deprecation(rule),
      ...this.relations(rule),
      ...this.ignoring(rule),
      ...this.word("block-required", rule.blockRequired || undefined),
      ...this.word("link", rule.link),
      ...this.validations("tag", rule.tag),
      ...rule.values.map((value) => this.entry("value", value, this.bounds(value))),
      ...rule.props.map((prop) => this.prop(prop)),
      ...this.validations("prop-names", rule.propNames),
      ...this.word("other-props-allowed", rule.otherPropsAllowed || undefined),
      ...(children ? [this.block(children, hint, depth)] : []),
    ];
    return { head: this.head("node", rule.name, rule, id), body };
  }

  private prop(rule: PropRule): Line {
    return this.entry("prop", rule, [
      ...this.naming(rule),
      ...this.word("required", rule.required || undefined),
      ...this.word("or-child", rule.orChild || undefined),
      ...this.relations(rule),
      ...this.ignoring(rule),
    ]);
  }

  private entry(word: "prop" | "value", rule: PropRule, own: Line[]): Line {
    const last = [...this.word("default", rule.default), ...this.deprecation(rule)];
    const head = this.head(word, word === "prop" ? rule.name : undefined, rule);
    return line(head, [...this.constraints(rule), ...own, ...last]);
  }

  private validations(word: string, rule: TagConstraints | undefined): Line[] {
    if (!rule) return [];
    const required = word === "tag" ? this.word("required", rule.required || undefined) : [];
    return [{ head: word, body: [...this.constraints(rule), ...required] }];
  }

  private constraints(rule: Constraints): Line[] {
    return [
      ...this.word("type", rule.types),
      ...this.choices(rule.choices),
      ...this.word("ignore-case", rule.ignoreCase || undefined),
      ...this.word("notation", rule.notation),
      ...this.word("except", rule.except),
      ...this.word("format", rule.formats),
      ...(rule.patterns ?? []).map((pattern) => this.pattern(pattern)),
      ...this.word("min-length", rule.minLength),
      ...this.word("max-length", rule.maxLength),
      ...this.word(">", rule.above),
      ...this.word(">=", rule.atLeast),
      ...this.word("<", rule.below),
      ...this.word("<=", rule.atMost),
      ...this.word("%", rule.multipleOf),
      ...this.validations("tag", rule.tag),
      ...(rule.alternatives ?? []).flatMap((one) => this.validations("alternative", one)),
      ...this.validations("tolerated", rule.tolerated),
      ...this.word("hint", rule.hint),
      ...this.word("declares", rule.declares),
      ...this.word("refers-to", rule.refersTo),
      ...this.word("examples", rule.examples),
      ...this.word("expected", rule.expected),
    ];
  }

  /** A raw string spares a pattern's backslashes from being doubled. */
  private pattern(source: string): Line {
    const isRaw = source.includes("\\") && !/[^ -~]/.test(source);
    return line(
      `pattern ${spellValue(source, this.version, isRaw ? { quote: "raw" } : undefined)}`,
    );
  }

  private choices(choices: readonly Choice[] = []): Line[] {
    const values = choices.map(({ value }) => value);
    const body = choices
      .filter((one) => (one.description ?? one.deprecated) !== undefined)
      .map((one) => line(this.head("choice", one.value, one), this.deprecation(one)));
    return this.word("enum", values).map(({ head }) => line(head, body));
  }

  private naming({ aliases, deprecatedAliases, otherNames }: Named): Line[] {
    const current = aliases?.filter((alias) => !deprecatedAliases?.includes(alias));
    return [
      ...this.word("alias", current),
      ...this.word("deprecated-alias", deprecatedAliases),
      ...this.validations("other-names", otherNames),
    ];
  }

  private relations({ requires = [], excludes }: Related): Line[] {
    return [
      ...requires.flatMap((names) => this.word("requires", names)),
      ...this.word("excludes", excludes),
    ];
  }

  private ignoring({ ignores, ignoredNames }: Ignoring): Line[] {
    return [...this.word("ignores", ignores), ...this.validations("ignored-names", ignoredNames)];
  }

  private bounds({ min, max }: Counted): Line[] {
    return [
      ...this.word("min", min || undefined),
      ...this.word("max", max === Infinity ? undefined : max),
    ];
  }

  private deprecation({ deprecated }: Described): Line[] {
    return deprecated === "" ? [line("deprecated")] : this.word("deprecated", deprecated);
  }

  private head(word: string, name: Value | undefined, rule: Described, id?: string): string {
    let head = name === undefined ? word : `${word} ${this.value(name)}`;
    if (id !== undefined) head += ` id=${this.value(id)}`;
    const { description } = rule;
    return description === undefined ? head : `${head} description=${this.value(description)}`;
  }

  /** A word with one argument or several, or nothing if there is none. */
  private word(name: string, given: Value | readonly Value[] | undefined): Line[] {
    const values = given === undefined ? [] : [given].flat();
    if (values.length === 0) return [];
    return [
      line(nameText(name, this.version) + values.map((one) => ` ${this.value(one)}`).join("")),
    ];
  }

  private value(value: Value): string {
    return spellValue(value, this.version);
  }
}

function line(head: string, body: Line[] = []): Line {
  return { head, body };
}

function group(head: string, body: Line[]): Line[] {
  return body.length > 0 ? [{ head, body }] : [];
}
