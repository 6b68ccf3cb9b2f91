// `kdl to-json --schema` and `kdl from-json --schema`. Unlike a JavaScript value, their text keeps
// the order of all keys and the digits of all numbers.
import { load } from "../../config/index.js";
import type { FromJsonOptions, ToJsonOptions } from "../../data/json/convert.js";
import { JsonParser } from "../../data/json/parse-json.js";
import {
  isLiteral,
  literalOf,
  sourceOf,
  type Json,
  type ConvertedText,
} from "../../data/json/tree.js";
import { writeJson } from "../../data/json/write-json.js";
import { Numeral } from "../../data/numeral.js";
import { Printer } from "../../data/printer.js";
import { ROOT_ANNOTATION } from "../../data/untyped.js";
import type { Span } from "../../diagnostics/diagnostic.js";
import { KdlError } from "../../diagnostics/error.js";
import { textStart } from "../../diagnostics/lines.js";
import { atPath, type Path } from "../../diagnostics/wording.js";
import { printDrafts, type EntryDraft, type NodeDraft } from "../../marshal/encode/draft.js";
import { Encoder } from "../../marshal/encode/encoder.js";
import { writeRoot } from "../../marshal/encode/nodes.js";
import { planOf } from "../../marshal/plan/plan.js";
import { settingsFor } from "../../marshal/plan/settings.js";
import type { CheckIssue } from "../../marshal/types/hooks.js";
import type { AnyType } from "../../marshal/types/infer.js";
import { MAX_DEPTH } from "../../syntax/limits.js";
import type { TextInput } from "../../text/options.js";
import { errorIn, toText } from "../../text/source.js";

/** The JSON text of the value that a type reads from KDL. */
export function toJsonAs(type: AnyType, kdl: TextInput, options: ToJsonOptions): string {
  const { filename = "", version, relaxed } = options;
  const text = toText(kdl, options);
  const config = load({ filename, text, version }, type, { relaxed, parser: "scanner" });
  if (!config.ok) throw new KdlError(config.diagnostics, { source: text });
  const jsonOf = (value: unknown, path: Path): Json => {
    if (typeof value === "number")
      return literalOf({ value, valueSpan: config.locate(...path)!.span }, { text, filename });
    if (typeof value !== "object" || value === null) return value as Json;
    if (Array.isArray(value)) return value.map((item, at) => jsonOf(item, [...path, at]));
    const startOf = (key: string): number => config.locate(...path, key)?.span.start ?? 0;
    const members = Object.entries(value).map(([key, part]) => ({
      key,
      part,
      start: startOf(key),
    }));
    members.sort((a, b) => a.start - b.start);
    return new Map(members.map(({ key, part }) => [key, jsonOf(part, [...path, key])]));
  };
  return writeJson([jsonOf(config.value, [])], options.indent);
}

/** The KDL text that a type writes for a JSON text, once `check` has passed its value. */
export function fromJsonAs(
  type: AnyType,
  check: (value: unknown) => CheckIssue[],
  json: TextInput,
  options: FromJsonOptions,
): string {
  const source = sourceOf(json, options);
  const tree = new JsonParser(source, MAX_DEPTH + 1).single();
  const value = parseJson(source);
  const issues = check(value);
  if (issues.length > 0) {
    const paths = issues.map(({ path = [] }) => path);
    const spans = spansIn(source, paths);
    const drafts = issues.map(({ code, message, help, path = [] }, at) => {
      return { code: code!, message: atPath(path, message), help, path, labels: [spans[at]!] };
    });
    throw errorIn(source.text, drafts, options);
  }
  const printer = new Printer(options);
  const encoder = new Encoder({ multiline: options.multiline }, printer.version);
  encoder.checks = false;
  const root = writeRoot(encoder, planOf(type, settingsFor({ scalars: "child" })), value);
  const [first] = root.children;
  matchJson(first?.type === ROOT_ANNOTATION ? first.children[0]! : root, tree);
  return printDrafts(root.children, printer);
}

/** The value of a JSON text. Throws a `KdlError` that says where a mistake is. */
export function parseJson(source: ConvertedText): unknown {
  try {
    return JSON.parse(source.text.slice(textStart(source.text)));
  } catch (error) {
    // This parser is slower, so it runs only to locate the mistake.
    new JsonParser(source, 2 * MAX_DEPTH).single();
    throw error;
  }
}

/** Where a JSON value starts, and its parts. */
interface JsonPosition {
  span: Span;
  parts: Map<string, JsonPosition> | undefined;
}

/** Where the value at each path starts in a JSON text, or else the nearest value around it. */
export function spansIn(source: ConvertedText, paths: readonly Path[]): Span[] {
  // The parser reports a value after its parts, which wait here by their depth.
  const waiting: JsonPosition["parts"][] = [];
  new JsonParser(source, 2 * MAX_DEPTH, (value, { start, end }, path) => {
    const span = { start, end: isLiteral(value) ? end : start + 1 };
    const [parts] = waiting.splice(path.length + 1);
    (waiting[path.length] ??= new Map()).set(String(path.at(-1) ?? ""), { span, parts });
  }).single();
  return paths.map((path) => {
    let located = waiting[0]!.get("")!;
    for (const key of path) {
      const part = located.parts?.get(String(key));
      if (!part) break;
      located = part;
    }
    return located.span;
  });
}

/** Gives a draft the JSON's order of keys and spelling of numbers, where no tag has moved those. */
function matchJson({ args, children }: NodeDraft, json: Json): void {
  const respell = (entry: EntryDraft, item: Json | undefined): void => {
    if (item instanceof Numeral && Number(item.text) === entry.value) entry.text = item.text;
  };
  if (json instanceof Map) {
    const order = new Map(Array.from(json.keys(), (key, at) => [key, at]));
    children.sort((a, b) => (order.get(a.name) ?? order.size) - (order.get(b.name) ?? order.size));
    for (const child of children) matchJson(child, json.get(child.name) ?? null);
    return;
  }
  const items = Array.isArray(json) ? json : [json];
  args.forEach((entry, at) => respell(entry, items[at]));
  children.forEach((child, at) => matchJson(child, items[at] ?? null));
}
