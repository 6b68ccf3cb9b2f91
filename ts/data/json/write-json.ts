import { printableJson } from "../../diagnostics/visible.js";
import { indentText } from "../../text/option-checks.js";
import { Numeral } from "../numeral.js";
import { checkOutputLength } from "../output-limit.js";
import type { Literal } from "./tree.js";

/** A JSON value whose arrays may be iterators, so that a large one is never in memory whole. */
export type LazyJson = Literal | Map<string, LazyJson> | Iterable<LazyJson>;

/** Pieces are joined in batches, because a string built by `+=` keeps every piece as an object. */
const BATCH_SIZE = 4096;

/** Writes values as `JSON.stringify` lays them out, each with a line ending. With an `indent` of 0 each takes one line. */
export function writeJson(values: Iterable<LazyJson>, indent?: number | "tab"): string {
  const writer = new JsonWriter(indentText(indent ?? 2));
  for (const value of values) {
    writer.value(value, 0);
    writer.add("\n");
  }
  return writer.text();
}

class JsonWriter {
  private readonly margins: string[] = [];
  private readonly batches: string[] = [];
  private pieces: string[] = [];
  private length = 0;

  constructor(private readonly indent: string) {}

  text(): string {
    return [...this.batches, ...this.pieces].join("");
  }

  add(piece: string): void {
    checkOutputLength((this.length += piece.length), "JSON");
    if (this.pieces.push(piece) < BATCH_SIZE) return;
    this.batches.push(this.pieces.join(""));
    this.pieces = [];
  }

  value(value: LazyJson, depth: number): void {
    if (typeof value === "string") this.add(quote(value));
    else if (typeof value === "boolean" || value === null) this.add(String(value));
    else if (value instanceof Numeral) this.add(value.text);
    else if (value instanceof Map) this.container("{}", value.values(), depth, value.keys());
    else this.container("[]", value, depth);
  }

  /** Writes an array, or with `keys` an object. */
  private container(
    brackets: string,
    parts: Iterable<LazyJson>,
    depth: number,
    keys?: Iterator<string>,
  ): void {
    let before = brackets[0]!;
    for (const part of parts) {
      const key = keys ? quote(keys.next().value as string) + (this.indent ? ": " : ":") : "";
      this.add(before + this.margin(depth + 1) + key);
      this.value(part, depth + 1);
      before = ",";
    }
    this.add(before === "," ? this.margin(depth) + brackets[1] : brackets);
  }

  private margin(depth: number): string {
    return (this.margins[depth] ??= this.indent && ["\n", this.indent.repeat(depth)].join(""));
  }
}

function quote(text: string): string {
  return /[^ !#-[\]-~]/.test(text) ? printableJson(text) : `"${text}"`;
}

/** Like `Array.map`, but converts each item only when it is consumed. */
export function* mapLazily<T>(
  items: Iterable<T>,
  change: (item: T) => LazyJson,
): Generator<LazyJson> {
  for (const item of items) yield change(item);
}
