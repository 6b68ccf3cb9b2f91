import { indentText } from "../../text/option-checks.js";
import type { TextInput } from "../../text/options.js";
import { toText } from "../../text/source.js";
import { MAX_DEPTH } from "../../syntax/limits.js";
import { nodesOf } from "../located.js";
import { type ReadDataOptions, recordsOf } from "../read.js";
import { NodeWriter, type StringifyOptions } from "../stringify.js";
import { jikOf, valueOfJik } from "./jik.js";
import { documentOf, valueOfDocument } from "./plain-json.js";
import { JsonParser, type Inspector } from "./parse-json.js";
import { checkNodeList, nodesFromJson, nodeToJson } from "./node-list.js";
import { refuse } from "./tree.js";
import { mapLazily, writeJson } from "./write-json.js";

/** How KDL is read and JSON is written. */
export interface ToJsonOptions extends ReadDataOptions {
  /** The spaces in a level of the JSON, or `"tab"`. 2 by default, and 0 gives one line. */
  indent?: number | "tab" | undefined;
}

/** How JSON is read and KDL is written. */
export interface FromJsonOptions extends StringifyOptions {
  /** The name that diagnostics give for the JSON. */
  filename?: string | undefined;
}

/** What the conversions of JSON-in-KDL also accept. */
export interface JikOptions {
  /** Convert any number of values: a top-level node each in KDL, and a line each in JSON. */
  stream?: boolean | undefined;
}

/** Any KDL text as JSON text, in the form that `read` gives. Numbers keep all their digits. */
export function toJson(kdl: TextInput, options: ToJsonOptions = {}): string {
  const records = recordsOf(kdl, options);
  const source = { text: records.text, filename: options.filename };
  const nodes = mapLazily(nodesOf(records), (node) => nodeToJson(node, source));
  return writeJson([nodes], indentText(options.indent ?? 2));
}

/** The KDL text of JSON that has the form that {@link toJson} gives. */
export function fromJson(json: TextInput, options: FromJsonOptions = {}): string {
  const source = { text: toText(json, options), filename: options.filename };
  const inspect: Inspector = (value, span, path) => checkNodeList(value, span, path, source);
  // Each node is an object in an array, and its arguments are in one more.
  const list = new JsonParser(source, 2 * (MAX_DEPTH + 1) + 1, inspect).single();
  return new NodeWriter(options).document(nodesFromJson(list));
}

/** Any KDL text as the JSON of the value that `unmarshal` gives with no type. Numbers keep all their digits. */
export function toPlainJson(kdl: TextInput, options: ToJsonOptions = {}): string {
  const records = recordsOf(kdl, options);
  const source = { text: records.text, filename: options.filename };
  const value = valueOfDocument([...nodesOf(records)], source);
  return writeJson([value], indentText(options.indent ?? 2));
}

/** Any JSON text as ordinary nodes, one for each member of an object. {@link toPlainJson} gives it back. */
export function fromPlainJson(json: TextInput, options: FromJsonOptions = {}): string {
  const source = { text: toText(json, options), filename: options.filename };
  // The outermost value needs no block.
  const value = new JsonParser(source, MAX_DEPTH + 1).single();
  return new NodeWriter(options).document(documentOf(value));
}

/** The JSON text that a text in JSON-in-KDL stands for. Numbers keep all their digits. */
export function jikToJson(kdl: TextInput, options: ToJsonOptions & JikOptions = {}): string {
  const records = recordsOf(kdl, options);
  const source = { text: records.text, filename: options.filename };
  const indent = indentText(options.stream ? 0 : (options.indent ?? 2));
  const help =
    "For an ordinary config, use `kdl to-json --plain` or `toPlainJson`. For a sequence of values, use `--lines` or the `stream` option.";
  const nodes = nodesOf(records);
  if (options.stream) {
    return writeJson(
      mapLazily(nodes, (node) => valueOfJik(node, source)),
      indent,
    );
  }
  const [node, extra] = nodes;
  if (!node || extra) {
    const message = `JSON-in-KDL has one top-level node, but this text has ${node ? "more" : "none"}`;
    refuse(source, "kdl::invalid-jik", message, [extra?.nameSpan ?? { start: 0, end: 0 }], help);
  }
  return writeJson([valueOfJik(node, source)], indent);
}

/** Any JSON text as JSON-in-KDL. Numbers keep all their digits, and keys their order. */
export function jsonToJik(json: TextInput, options: FromJsonOptions & JikOptions = {}): string {
  const parser = new JsonParser(
    { text: toText(json, options), filename: options.filename },
    MAX_DEPTH,
  );
  const values = options.stream ? parser.sequence() : [parser.single()];
  return new NodeWriter(options).document(values.map((value) => jikOf(value)));
}
