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
  ValueRule,
} from "./model.js";

/** A node of the text: all but its block, and the nodes in that. */
interface Line {
  head: string;
  body: Line[];
}

type Shared = NodeRule | ChildrenRule;

const WIDTH = 100;
const INDENT = "    ";

/** Blocks deeper than this become definitions, to stay within the limit on nesting. */
const DEEPEST = 24;

/** Writes a model as KDL Schema. What is shared, or holds itself, is written once in `definitions`. */
export function printSchema(rules: DocumentRule, version: Version = 2): string {
  return `${textOf(new Printer(rules, version).document(), "")}\n`;
}

/** A short block of plain nodes goes on one line. */
function textOf({ head, body }: Line, indent: string): string {
  if (body.length === 0) return indent + head;
  if (
    body.every(
      (line) =>
        line.body.length === 0 && !/^(?:node|prop|info|title|description|choice)\b/.test(line.head),
    )
  ) {
    const line = `${indent}${head} { ${body.map((inner) => `${inner.head}; `).join("")}}`;
    if (line.length <= WIDTH) return line;
  }
  return `${indent}${head} {\n${body.map((line) => `${textOf(line, indent + INDENT)}\n`).join("")}${indent}}`;
}

class Printer {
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
      ...this.word("link", info.documentation).map(({ head }) => ({
        head: `${head} rel="documentation"`,
        body: [],
      })),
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
    return {
      head: this.head("children", undefined, rule, id),
      body: this.blockBody(rule, depth + 1),
    };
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
      ...(declaredBy
        ? [
            {
              head: `declared-by ${this.value(declaredBy.node)} prop=${this.value(declaredBy.prop)}`,
              body: [],
            },
          ]
        : []),
      ...this.bounds(rule),
      ...(unique === undefined
        ? []
        : [{ head: unique > 0 ? `unique arguments=${unique}` : "unique", body: [] }]),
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
    const own = [
      ...this.naming(rule),
      ...this.word("required", rule.required || undefined),
      ...this.word("or-child", rule.orChild || undefined),
      ...this.relations(rule),
      ...this.ignoring(rule),
    ];
    return this.entry("prop", rule, own, rule.name);
  }

  private entry(word: string, rule: PropRule | ValueRule, own: Line[], name?: string): Line {
    const body = [
      ...this.constraints(rule),
      ...own,
      ...this.word("default", rule.default),
      ...this.deprecation(rule),
    ];
    return { head: this.head(word, name, rule), body };
  }

  private validations(word: string, rule: TagConstraints | undefined): Line[] {
    if (!rule) return [];
    const required = word === "tag" ? this.word("required", rule.required || undefined) : [];
    return [{ head: word, body: [...this.constraints(rule), ...required] }];
  }

  private constraints(rule: Constraints): Line[] {
    return [
      ...this.words("type", rule.types),
      ...(rule.choices ? this.choices(rule.choices) : []),
      ...this.word("ignore-case", rule.ignoreCase || undefined),
      ...this.word("notation", rule.notation),
      ...this.words("except", rule.except),
      ...this.words("format", rule.formats),
      ...(rule.patterns ?? []).map((pattern) => ({
        head: `pattern ${spellValue(pattern, this.version, pattern.includes("\\") && !/[^ -~]/.test(pattern) ? { quote: "raw" } : undefined)}`,
        body: [],
      })),
      ...this.word("min-length", rule.minLength),
      ...this.word("max-length", rule.maxLength),
      ...this.word(">", rule.above),
      ...this.word(">=", rule.atLeast),
      ...this.word("<", rule.below),
      ...this.word("<=", rule.atMost),
      ...this.words("%", rule.multipleOf),
      ...this.validations("tag", rule.tag),
      ...(rule.alternatives ?? []).flatMap((one) => this.validations("alternative", one)),
      ...this.validations("tolerated", rule.tolerated),
      ...this.word("hint", rule.hint),
      ...this.word("declares", rule.declares),
      ...this.word("refers-to", rule.refersTo),
      ...this.words("examples", rule.examples),
      ...this.word("expected", rule.expected),
    ];
  }

  private choices(choices: readonly Choice[]): Line[] {
    const described = choices.filter((one) => (one.description ?? one.deprecated) !== undefined);
    const body = described.map((one) => ({
      head: this.head("choice", one.value, one),
      body: this.deprecation(one),
    }));
    return this.words(
      "enum",
      choices.map(({ value }) => value),
    ).map(({ head }) => ({ head, body }));
  }

  private naming({ aliases, deprecatedAliases, otherNames }: Named): Line[] {
    const current = aliases?.filter((alias) => !deprecatedAliases?.includes(alias));
    return [
      ...this.words("alias", current),
      ...this.words("deprecated-alias", deprecatedAliases),
      ...this.validations("other-names", otherNames),
    ];
  }

  private relations({ requires = [], excludes }: Related): Line[] {
    return [
      ...requires.flatMap((names) => this.words("requires", names)),
      ...this.words("excludes", excludes),
    ];
  }

  private ignoring({ ignores, ignoredNames }: Ignoring): Line[] {
    return [...this.words("ignores", ignores), ...this.validations("ignored-names", ignoredNames)];
  }

  private bounds({ min, max }: Counted): Line[] {
    return [
      ...this.word("min", min || undefined),
      ...this.word("max", max === Infinity ? undefined : max),
    ];
  }

  private deprecation({ deprecated }: Described): Line[] {
    return deprecated === ""
      ? [{ head: "deprecated", body: [] }]
      : this.word("deprecated", deprecated);
  }

  private head(
    word: string,
    name: Value | undefined,
    { description }: Described,
    id?: string,
  ): string {
    let head = name === undefined ? word : `${word} ${this.value(name)}`;
    if (id !== undefined) head += ` id=${this.value(id)}`;
    return description === undefined ? head : `${head} description=${this.value(description)}`;
  }

  private word(name: string, value: Value | undefined): Line[] {
    return value === undefined ? [] : this.words(name, [value]);
  }

  private words(name: string, values: readonly Value[] = []): Line[] {
    if (values.length === 0) return [];
    return [
      {
        head: [nameText(name, this.version), ...values.map((value) => this.value(value))].join(" "),
        body: [],
      },
    ];
  }

  private value(value: Value): string {
    return spellValue(value, this.version);
  }
}

function group(head: string, body: Line[]): Line[] {
  return body.length > 0 ? [{ head, body }] : [];
}
