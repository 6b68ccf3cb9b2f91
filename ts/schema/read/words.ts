import type { Span } from "../../diagnostics/diagnostic.js";
import {
  LABELS,
  missingMessage,
  repeatedMessage,
  unknownArgumentMessage,
  wrongTypeMessage,
} from "../../diagnostics/sentences.js";
import { suggest } from "../../diagnostics/suggest.js";
import { atPath, quote } from "../../diagnostics/wording.js";
import type { Value } from "../../syntax/value.js";
import { Problems } from "../problems.js";
import type { TreeEntry, TreeNode } from "../../data/located.js";

/** A node of a schema's own text. Its name is a keyword, such as `node` or `min`. */
export interface Word {
  name: string;
  span: Span;
  type: string | undefined;
  args: WordEntry[];
  props: Map<string, WordEntry>;
  children: Word[];
}

/** An entry of a valid text. */
export type WordEntry<T = Value> = TreeEntry & { readonly value: T };

/** The test of the values that a word takes, with what messages call them. */
export interface ValueTest<T extends Value> {
  expected: string;
  fits(value: Value): value is T;
}

/** Any value. */
export const ANY: ValueTest<Value> = {
  expected: "a value",
  fits: (_value): _value is Value => true,
};

/** A string. */
export const STRING: ValueTest<string> = {
  expected: "a string",
  fits: (value) => typeof value === "string",
};

/** A number that can be compared with others. */
export const NUMBER: ValueTest<number | bigint> = {
  expected: "a number",
  fits: (value): value is number | bigint =>
    typeof value === "bigint" || (typeof value === "number" && !Number.isNaN(value)),
};

/** How many there are of something. */
export const COUNT: ValueTest<number> = {
  expected: "a whole number of 0 or more",
  fits: (value): value is number => Number.isInteger(value) && (value as number) >= 0,
};

const BOOLEAN: ValueTest<boolean> = {
  expected: "a boolean",
  fits: (value) => typeof value === "boolean",
};

/** What to do with each word that a block may hold. */
export type Handlers = Record<string, (word: Word) => unknown>;

/** The words of some nodes. */
export function wordsOf(nodes: Iterable<TreeNode>): Word[] {
  return Array.from(nodes, ({ name, nameSpan, type, entries, children }) => {
    const given = entries as readonly WordEntry[];
    return {
      name,
      span: nameSpan,
      type,
      args: given.filter(({ key }) => key === undefined),
      props: new Map(
        given.flatMap((entry) => (entry.key === undefined ? [] : [[entry.key, entry]])),
      ),
      children: wordsOf(children),
    };
  });
}

/** Reads the parts of words, and records what is wrong with them. */
export class WordReader {
  readonly problems: Problems = new Problems();

  /** Records a mistake. `others` are further places to show. */
  error(
    at: Span,
    message: string,
    help?: string | (() => string | undefined),
    others: (Span & { text: string })[] = [],
  ): undefined {
    this.problems.add(at, "error", () => ({
      code: "kdl::invalid-schema",
      message: atPath([], message),
      labels: [at, ...others],
      help: typeof help === "function" ? help() : help,
    }));
  }

  /** Records that a limit is passed. */
  tooLarge(at: Span, message: string): undefined {
    this.problems.add(at, "error", () => ({ code: "kdl::too-large", message, labels: [at] }));
  }

  /** Records a word that means nothing where it stands. */
  unknown(at: Span, what: string, name: string, known: readonly string[]): void {
    this.problems.add(at, "warning", () => ({
      code: "kdl::unknown-schema-word",
      message: `Unknown ${what} ${quote(name)} is ignored`,
      labels: [at],
      help: suggest(name, known),
    }));
  }

  /** Passes each child of a word to its handler. Those in `once` may not be repeated. */
  children(parent: Pick<Word, "children">, once: Handlers, many: Handlers = {}): void {
    const seen = new Map<string, Word>();
    for (const word of parent.children) {
      const { name, span } = word;
      const first = seen.get(name);
      if (first) {
        this.error(span, repeatedMessage(name), undefined, [{ ...first.span, text: LABELS.first }]);
      } else if (Object.hasOwn(once, name)) {
        seen.set(name, word);
        once[name]!(word);
      } else if (Object.hasOwn(many, name)) many[name]!(word);
      else this.unknown(span, "word", name, Object.keys({ ...many, ...once }));
    }
  }

  /** Records the arguments past `most`, and the properties that are not among `keys`. */
  entries(word: Word, most: number, keys: readonly string[] = []): void {
    const extra = word.args[most];
    if (extra) this.error(extra.valueSpan, unknownArgumentMessage(extra.value));
    for (const [key, { keySpan }] of word.props) {
      if (!keys.includes(key)) this.unknown(keySpan!, "property", key, keys);
    }
  }

  /** An entry's value, if it is there and of the right kind. */
  value<T extends Value>(given: WordEntry | undefined, kind: ValueTest<T>): T | undefined {
    if (!given) return undefined;
    const { value, valueSpan } = given;
    return kind.fits(value) ? value : this.error(valueSpan, wrongTypeMessage(kind.expected, value));
  }

  /** The arguments of a word that has from one to `most`, and nothing else. */
  list<T extends Value>(word: Word, kind: ValueTest<T>, most = Infinity): WordEntry<T>[] {
    this.entries(word, most);
    this.children(word, {});
    if (word.args.length === 0) this.lacksArgument(word, kind);
    return word.args.filter(
      (given): given is WordEntry<T> => this.value(given, kind) !== undefined,
    );
  }

  /** The values of {@link list}. */
  values<T extends Value>(word: Word, kind: ValueTest<T>): T[] {
    return this.list(word, kind).map(({ value }) => value);
  }

  /** The only argument of a word. */
  one<T extends Value>(word: Word, kind: ValueTest<T>): T | undefined {
    return this.list(word, kind, 1)[0]?.value;
  }

  /** The only argument of a word that need not have one. */
  optional<T extends Value>(word: Word, kind: ValueTest<T>): T | undefined {
    if (word.args.length > 0) return this.one(word, kind);
    this.entries(word, 0);
    this.children(word, {});
    return undefined;
  }

  /** A boolean argument, which is true if the word stands alone. */
  flag(word: Word): boolean {
    return this.optional(word, BOOLEAN) ?? true;
  }

  /** The arguments, if all are among `known`. With an unknown one, the whole validation is skipped. */
  known<T extends string>(word: Word, known: readonly T[], most = Infinity): T[] | undefined {
    const found = new Set<T>();
    let complete = true;
    for (const { value, valueSpan } of this.list(word, STRING, most)) {
      if (known.includes(value as T)) found.add(value as T);
      else {
        this.unknown(valueSpan, word.name, value, known);
        complete = false;
      }
    }
    return complete ? [...found] : undefined;
  }

  /** Records that a word has no argument. */
  lacksArgument(word: Word, { expected }: ValueTest<Value>): void {
    this.error(word.span, missingMessage(`the argument of ${quote(word.name)}: ${expected}`));
  }
}
