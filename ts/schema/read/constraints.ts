import type { Value } from "../../syntax/value.js";
import { NUMBER_FORMATS, STRING_FORMATS } from "../formats.js";
import { MAX_FULL_PATTERNS, MAX_PATTERN } from "../limits.js";
import type { Choice, Constraints, Counted, Described, TagConstraints } from "../model.js";
import { parsePattern, PatternError } from "../pattern/parse.js";
import {
  ANY,
  COUNT,
  NUMBER,
  STRING,
  WordReader,
  type WordEntry,
  type Handlers,
  type ValueTest,
  type Word,
} from "./words.js";

const TYPES = ["string", "number", "integer", "boolean", "null"] as const;
const NOTATIONS = ["decimal", "integer"] as const;
const HINTS = ["color", "path", "include"] as const;

const DIVISOR: ValueTest<number | bigint> = {
  expected: "a number above 0",
  fits: (value): value is number | bigint => NUMBER.fits(value) && value > 0 && value < Infinity,
};

/** Reads the validations that values and names share. */
export class ConstraintReader extends WordReader {
  private readonly patterns = new Set<string>();
  private patternRoom = MAX_FULL_PATTERNS * MAX_PATTERN;

  /** Fills `rule` from the validations among a word's children. `more` and `many` take the others. */
  validations<T extends Constraints>(
    word: Word,
    rule: T,
    more: Handlers = {},
    many: Handlers = {},
  ): T {
    const patterns: string[] = [];
    const alternatives: Constraints[] = [];
    const once: Handlers = {
      type: (types) => (rule.types = this.known(types, TYPES)),
      enum: (choices) => (rule.choices = this.choices(choices)),
      format: (formats) =>
        (rule.formats = this.known(formats, [...STRING_FORMATS.keys(), ...NUMBER_FORMATS.keys()])),
      "min-length": (length) => (rule.minLength = this.one(length, COUNT)),
      "max-length": (length) => (rule.maxLength = this.one(length, COUNT)),
      "%": (divisors) => (rule.multipleOf = this.values(divisors, DIVISOR)),
      ">": (bound) => (rule.above = this.one(bound, NUMBER)),
      ">=": (bound) => (rule.atLeast = this.one(bound, NUMBER)),
      "<": (bound) => (rule.below = this.one(bound, NUMBER)),
      "<=": (bound) => (rule.atMost = this.one(bound, NUMBER)),
      tag: (tag) => (rule.tag = this.tag(tag)),
      "ignore-case": (flag) => (rule.ignoreCase = this.flag(flag)),
      expected: (text) => (rule.expected = this.one(text, STRING)),
      notation: (notation) => (rule.notation = this.known(notation, NOTATIONS, 1)?.[0]),
      tolerated: (values) => (rule.tolerated = this.constraints(values)),
      except: (values) => (rule.except = this.values(values, ANY)),
      hint: (hint) => (rule.hint = this.known(hint, HINTS, 1)?.[0]),
      declares: (kind) => (rule.declares = this.one(kind, STRING)),
      "refers-to": (kind) => (rule.refersTo = this.one(kind, STRING)),
      examples: (values) => (rule.examples = this.values(values, ANY)),
      ...more,
    };
    this.children(word, once, {
      pattern: (sources) => {
        for (const source of this.list(sources, STRING)) patterns.push(this.pattern(source));
      },
      alternative: (alternative) => alternatives.push(this.constraints(alternative)),
      ...many,
    });
    if (patterns.length > 0) rule.patterns = patterns;
    if (alternatives.length > 0) rule.alternatives = alternatives;
    return this.satisfiable(word, rule);
  }

  /** Reads a word that holds validations alone. */
  constraints(word: Word): Constraints {
    this.entries(word, 0, ["description"]);
    return this.validations(word, {});
  }

  /** Reads the validations of an annotation. */
  tag(word: Word): TagConstraints {
    const tag: TagConstraints = {};
    this.entries(word, 0, ["description"]);
    return this.validations(word, tag, { required: (flag) => (tag.required = this.flag(flag)) });
  }

  /** The handler of `deprecated`. */
  deprecation(rule: Described): Handlers {
    return { deprecated: (word) => (rule.deprecated = this.optional(word, STRING) ?? "") };
  }

  /** Gives `rule` back, and records those of its bounds that nothing can be within. */
  satisfiable<T extends Constraints & Counted>(word: Word, rule: T): T {
    for (const [lower, min, upper, max] of [
      ["min", rule.min, "max", rule.max],
      ["min-length", rule.minLength, "max-length", rule.maxLength],
      [">=", rule.atLeast, "<=", rule.atMost],
    ] as const) {
      if (min === undefined || max === undefined || min <= max) continue;
      const { span } = word.children.find(({ name }) => name === lower) ?? word;
      this.error(span, `nothing can pass both \`${lower} ${min}\` and \`${upper} ${max}\``);
    }
    return rule;
  }

  private choices(word: Word): Choice[] {
    const choices = new Map<Value, Choice>(word.args.map(({ value }) => [value, { value }]));
    this.entries(word, Infinity);
    const choice = (described: Word): void => {
      const [given] = described.args;
      if (!given) return this.lacksArgument(described, ANY);
      this.entries(described, 1, ["description"]);
      const one: Choice = { value: given.value };
      const description = this.value(described.props.get("description"), STRING);
      if (description !== undefined) one.description = description;
      this.children(described, this.deprecation(one));
      choices.set(one.value, one);
    };
    this.children(word, {}, { choice });
    if (choices.size === 0) this.lacksArgument(word, ANY);
    return [...choices.values()];
  }

  private pattern({ value: source, valueSpan }: WordEntry<string>): string {
    if (this.patterns.has(source) || this.patternRoom < 0) return source;
    this.patterns.add(source);
    let size = 0;
    try {
      const { size: states, warning } = parsePattern(source);
      size = states;
      if (warning) {
        this.problems.add(valueSpan, "warning", () => ({
          code: "kdl::unclear-pattern",
          message: `The pattern may not mean what was intended: ${warning}`,
          labels: [valueSpan],
          help: "It is read as JavaScript reads it without the `u` flag, where an unknown escape stands for its letter.",
        }));
      }
    } catch (error) {
      if (!(error instanceof PatternError)) throw error;
      const message = `The pattern cannot be used: ${error.message}`;
      if (error.tooLarge) this.tooLarge(valueSpan, message);
      else this.error(valueSpan, message);
    }
    this.patternRoom -= Math.max(size, Math.min(source.length, MAX_PATTERN));
    if (this.patternRoom < 0) {
      const limit = MAX_FULL_PATTERNS * MAX_PATTERN;
      this.tooLarge(valueSpan, `The schema's patterns together pass the limit of ${limit} states`);
    }
    return source;
  }
}
