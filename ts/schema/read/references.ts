import { KdlError } from "../../diagnostics/error.js";
import { didYouMean } from "../../diagnostics/suggest.js";
import { quote } from "../../diagnostics/wording.js";
import type { TreeView } from "../../query/match.js";
import { select } from "../../query/select.js";
import { MAX_REF_CHAIN, type Budget } from "../limits.js";
import { STRING, type Word, type WordReader } from "./words.js";

/** The usual form of a `ref`, which needs no query engine. */
export const BY_ID = /^\[id="([^"\\]*)"\]$/;

/** How a query sees the nodes of a schema. */
export const WORD_VIEW: TreeView<Word> = {
  name: (word) => word.name,
  type: (word) => word.type,
  args: (word) => word.args.map(({ value }) => value),
  argType: (word, index) => word.args[index]?.type,
  props: (word) => Array.from(word.props, ([key, { value }]) => [key, value] as const),
  prop: (word, key) => word.props.get(key)?.value,
  propType: (word, key) => word.props.get(key)?.type,
  children: (word) => word.children,
};

/** Follows the `ref` properties of one schema. */
export class References {
  private readonly byId = new Map<string, Word[]>();
  private readonly byQuery = new Map<string, Word[]>();
  /** The words whose targets are being read. */
  private readonly chain: Word[] = [];
  /** How many words and entries a query has to look at. */
  private size = 0;

  constructor(
    private readonly roots: readonly Word[],
    private readonly reader: WordReader,
    private readonly budget: Budget,
  ) {
    this.index(roots);
  }

  /** What `read` makes of the word that `word` refers to, if it refers to one. */
  follow<T>(word: Word, read: (target: Word) => T): T | undefined {
    const { reader, chain } = this;
    const ref = word.props.get("ref");
    const query = reader.value(ref, STRING);
    if (query === undefined) return undefined;
    const at = ref!.valueSpan;
    let found: Word[];
    try {
      found = this.find(query);
    } catch (error) {
      if (!(error instanceof KdlError)) throw error;
      const { message, help } = error.diagnostics[0]!;
      return reader.error(at, `the reference is not a KDL query: ${message}`, help);
    }
    const [target] = found;
    if (!target) return reader.error(at, "the reference matches nothing", () => this.help(query));
    const labels = found.slice(0, 3).map(({ span }) => ({ ...span, text: "it matches this" }));
    if (found.length > 1) {
      return reader.error(at, `the reference matches ${found.length} nodes`, undefined, labels);
    }
    if (target.name !== word.name && ![word, target].every(describesValue)) {
      const message = `a ${quote(word.name)} cannot refer to a ${quote(target.name)}`;
      return reader.error(at, message, undefined, labels);
    }
    if (target === word || chain.includes(target)) {
      return reader.error(at, "the reference leads back to itself", undefined, labels);
    }
    if (chain.length === MAX_REF_CHAIN) {
      return reader.tooLarge(at, `References lead on past the limit of ${MAX_REF_CHAIN} in a row`);
    }
    chain.push(word);
    const result = read(target);
    chain.pop();
    return result;
  }

  private index(words: readonly Word[]): void {
    for (const word of words) {
      this.size += 1 + word.args.length + word.props.size;
      const id = word.props.get("id")?.value;
      if (typeof id === "string") {
        if (!this.byId.has(id)) this.byId.set(id, []);
        this.byId.get(id)!.push(word);
      }
      this.index(word.children);
    }
  }

  private find(query: string): Word[] {
    const id = BY_ID.exec(query)?.[1];
    if (id !== undefined) return this.byId.get(id) ?? [];
    let found = this.byQuery.get(query);
    if (!found) {
      // A query has at most one test for every two characters, and a test is far cheaper than a copy.
      this.budget.spend((this.size * query.length) / 32);
      this.byQuery.set(query, (found = select(this.roots, query, WORD_VIEW)));
    }
    return found;
  }

  private help(query: string): string | undefined {
    const id = BY_ID.exec(query)?.[1] ?? query.replace(/^#/, "");
    return didYouMean(id, this.byId.keys(), (near) => `\`[id=${JSON.stringify(near)}]\``);
  }
}

function describesValue({ name }: Word): boolean {
  return name === "prop" || name === "value";
}
