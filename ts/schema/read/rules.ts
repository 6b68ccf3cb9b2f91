import { Budget, MAX_COPIED_RULES } from "../limits.js";
import { IGNORABLE } from "../model.js";
import type {
  ChildrenRule,
  Counted,
  Declaration,
  Described,
  GroupRule,
  Ignoring,
  Named,
  NodeRule,
  PropRule,
  Related,
  TagRule,
  ValueRule,
} from "../model.js";
import { ConstraintReader } from "./constraints.js";
import { mergedBlocks, overlaid, overlaidBlock, overlaidNode } from "./merge.js";
import { References } from "./references.js";
import { ANY, COUNT, STRING, type Handlers, type Word } from "./words.js";

type ArgOrPropRule = PropRule & ValueRule;
type Rule = NodeRule | ArgOrPropRule | ChildrenRule | TagRule;

/** A method that reads one kind of rule, given its `description` and `id` and the rule that it refers to. */
type Read<T> = (this: RuleReader, word: Word, described: Described, target?: T) => T;

/** Reads the rules of one schema, each once however many refer to it. */
export class RuleReader extends ConstraintReader {
  private readonly budget = new Budget(MAX_COPIED_RULES);
  private readonly references: References;
  private readonly rules = new Map<Word, Rule>();
  /** What must wait until every rule around it is read, as a rule may hold itself. */
  private readonly postponed: (() => void)[] = [];

  constructor(roots: readonly Word[]) {
    super();
    this.references = new References(roots, this, this.budget);
  }

  /** Reads the blocks of all the rules that have been read, and of those in them. */
  finish(): void {
    for (const work of this.postponed) work();
  }

  /** Reads `definitions`, whose rules matter only through references, for its mistakes. */
  definitions(word: Word): void {
    this.entries(word, 0);
    const many: Handlers = {
      node: (node) => this.shared(node, this.node),
      prop: (prop) => this.shared(prop, this.entry),
      value: (value) => this.shared(value, this.entry),
      children: (block) => this.shared(block, this.block),
      tag: (tag) => this.shared(tag, this.tagRule),
    };
    this.children(word, {}, many);
  }

  /** Reads the children of `document`, `children` or `tag`. `once` and `many` take further words. */
  blockIn(word: Word, once: Handlers = {}, many: Handlers = {}): ChildrenRule {
    const nodes: NodeRule[] = [];
    const groups: GroupRule[] = [];
    const tags: TagRule[] = [];
    const block: ChildrenRule = { nodes, groups, tags };
    this.children(
      word,
      {
        "node-names": (names) => (block.nodeNames = this.constraints(names)),
        "other-nodes-allowed": (flag) => (block.otherNodesAllowed = this.flag(flag)),
        "tag-names": (names) => (block.tagNames = this.constraints(names)),
        "other-tags-allowed": (flag) => (block.otherTagsAllowed = this.flag(flag)),
        ...once,
      },
      {
        node: (node) => nodes.push(this.shared(node, this.node)),
        tag: (tag) => tags.push(this.shared(tag, this.tagRule)),
        group: (group) => groups.push(this.group(group)),
        ...many,
      },
    );
    return block;
  }

  /** The handlers of the words that say what the app ignores. */
  ignoring(rule: Ignoring): Handlers {
    return {
      ignores: (kinds) => (rule.ignores = this.known(kinds, IGNORABLE)),
      "ignored-names": (names) => (rule.ignoredNames = this.constraints(names)),
    };
  }

  private relations(rule: Related): Handlers {
    const requires: string[][] = [];
    const excludes: string[] = [];
    return {
      requires: (names) => {
        rule.requires = requires;
        requires.push(this.values(names, STRING));
      },
      excludes: (names) => {
        rule.excludes = excludes;
        for (const name of this.values(names, STRING)) excludes.push(name);
      },
    };
  }

  /** Reads a word that may have an id and a reference. One that only refers is its target. */
  private shared<T extends Rule>(word: Word, read: Read<T>): T {
    let rule = this.rules.get(word) as T | undefined;
    if (rule) return rule;
    const { name, args, props, children } = word;
    this.entries(word, name === "value" || name === "children" ? 0 : 1, [
      "description",
      "id",
      "ref",
    ]);
    const target = this.references.follow(word, (other) => this.shared(other, read));
    const description = this.value(props.get("description"), STRING);
    const id = this.value(props.get("id"), STRING);
    const onlyRefers = args.length + children.length === 0 && description === undefined;
    rule = target && onlyRefers ? target : read.call(this, word, { description, id }, target);
    this.rules.set(word, rule);
    return rule;
  }

  private node(word: Word, described: Described, target?: NodeRule): NodeRule {
    const values: ValueRule[] = [];
    const props: PropRule[] = [];
    const blocks: Word[] = [];
    const own: NodeRule = { ...described, values, props };
    const once: Handlers = {
      ...this.naming(word, own),
      ...this.bounds(own),
      ...this.deprecation(own),
      ...this.ignoring(own),
      "block-required": (flag) => (own.blockRequired = this.flag(flag)),
      "prop-names": (names) => (own.propNames = this.constraints(names)),
      "other-props-allowed": (flag) => (own.otherPropsAllowed = this.flag(flag)),
      tag: (tag) => (own.tag = this.tag(tag)),
      "declared-by": (declaration) => (own.declaredBy = this.declaration(declaration)),
      link: (url) => (own.link = this.one(url, STRING)),
      unique: (unique) => {
        this.entries(unique, 0, ["arguments"]);
        own.unique = this.value(unique.props.get("arguments"), COUNT) ?? 0;
      },
    };
    this.children(word, once, {
      value: (value) => values.push(this.shared(value, this.entry)),
      prop: (prop) => props.push(this.shared(prop, this.entry)),
      children: (block) => blocks.push(block),
      ...this.relations(own),
    });
    const rule = this.satisfiable(word, target ? overlaidNode(own, target, this.budget) : own);
    // The target was read first, so its turn comes first too.
    this.postponed.push(() => {
      const inherited = target?.children;
      const read = blocks.map((block) => this.shared(block, this.block));
      const merged = read.length > 0 ? mergedBlocks(read, this.budget) : undefined;
      rule.children = merged ? overlaidBlock(merged, inherited, this.budget) : inherited;
    });
    return rule;
  }

  /** Reads a `prop` or a `value`. Either may refer to the other, for its validations. */
  private entry(word: Word, described: Described, target?: ArgOrPropRule): ArgOrPropRule {
    const own: ArgOrPropRule = { ...described };
    const more: Handlers =
      word.name === "value"
        ? this.bounds(own)
        : {
            ...this.naming(word, own),
            required: (flag) => (own.required = this.flag(flag)),
            "or-child": (flag) => (own.orChild = this.flag(flag)),
            ignores: this.ignoring(own)["ignores"]!,
          };
    more["default"] = (value) => (own.default = this.one(value, ANY));
    const many = word.name === "value" ? {} : this.relations(own);
    this.validations(word, own, { ...more, ...this.deprecation(own) }, many);
    return this.satisfiable(word, overlaid(own, target));
  }

  private block(word: Word, described: Described, target?: ChildrenRule): ChildrenRule {
    return overlaidBlock({ ...described, ...this.blockIn(word) }, target, this.budget);
  }

  private tagRule(word: Word, described: Described, target?: TagRule): TagRule {
    const name = target?.name ?? this.value(word.args[0], STRING);
    const description = described.description ?? target?.description;
    const rule: TagRule = { name, description, children: { nodes: [] } };
    this.postponed.push(() => {
      rule.children = overlaidBlock(this.blockIn(word), target?.children, this.budget);
    });
    return rule;
  }

  private declaration(word: Word): Declaration | undefined {
    this.entries(word, 1, ["prop"]);
    if (word.args.length === 0) this.lacksArgument(word, STRING);
    const node = this.value(word.args[0], STRING);
    const prop = this.value(word.props.get("prop"), STRING) ?? "name";
    return node === undefined ? undefined : { node, prop };
  }

  private group(word: Word): GroupRule {
    this.entries(word, Infinity);
    const group: GroupRule = { names: word.args.flatMap((name) => this.value(name, STRING) ?? []) };
    this.children(word, {
      ...this.bounds(group),
      expected: (text) => (group.expected = this.one(text, STRING)),
      "other-names": (flag) => (group.otherNames = this.flag(flag)),
    });
    return this.satisfiable(word, group);
  }

  /** Takes a rule's name, and gives the handlers of the other ways to name it. */
  private naming(word: Word, rule: Named): Handlers {
    const name = this.value(word.args[0], STRING);
    if (name !== undefined) rule.name = name;
    const addAliases = (names: Word): string[] => {
      if (word.args.length === 0 && !word.props.has("ref"))
        this.error(names.span, "a rule with no name cannot have an alias");
      const added = this.values(names, STRING);
      rule.aliases = [...(rule.aliases ?? []), ...added];
      return added;
    };
    return {
      alias: addAliases,
      "deprecated-alias": (names) => (rule.deprecatedAliases = addAliases(names)),
      "other-names": (names) => {
        if (name === undefined) rule.otherNames = this.constraints(names);
        else this.error(names.span, "a rule cannot have both a name and `other-names`");
      },
    };
  }

  private bounds(rule: Counted): Handlers {
    return {
      min: (count) => (rule.min = this.one(count, COUNT)),
      max: (count) => (rule.max = this.one(count, COUNT)),
    };
  }
}
