import type { TextInput } from "../../text/options.js";
import { MAX_DEPTH } from "../../syntax/limits.js";
import { nodesOf, type TreeNode } from "../located.js";
import { type ReadDataOptions, recordsOf } from "../read.js";
import { NodeWriter, type StringifyOptions } from "../stringify.js";
import { jikOf, valueOfJik } from "./jik.js";
import { documentOf, valueOfDocument } from "./plain-json.js";
import { JsonParser, type Inspector } from "./parse-json.js";
import { checkNodeList, nodesFromJson, nodeToJson } from "./node-list.js";
import { refuse, sourceOf, type Json, type ConvertedText } from "./tree.js";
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
  const { nodes, source } = scan(kdl, options);
  return writeJson([mapLazily(nodes, (node) => nodeToJson(node, source))], options.indent);
}

/** The KDL text of JSON that has the form that {@link toJson} gives. */
export function fromJson(json: TextInput, options: FromJsonOptions = {}): string {
  const source = sourceOf(json, options);
  const inspect: Inspector = (value, span, path) => checkNodeList(value, span, path, source);
  // Each node is an object in an array, and its arguments are in one more.
  const list = new JsonParser(source, 2 * (MAX_DEPTH + 1) + 1, inspect).single();
  return new NodeWriter(options).document(nodesFromJson(list));
}

/** Any KDL text as the JSON of the value that `unmarshal` gives with no type. Numbers keep all their digits. */
export function toPlainJson(kdl: TextInput, options: ToJsonOptions = {}): string {
  const { nodes, source } = scan(kdl, options);
  return writeJson([valueOfDocument([...nodes], source)], options.indent);
}

/** Any JSON text as ordinary nodes, one for each member of an object. {@link toPlainJson} gives it back. */
export function fromPlainJson(json: TextInput, options: FromJsonOptions = {}): string {
  // The outermost value needs no block.
  const value = new JsonParser(sourceOf(json, options), MAX_DEPTH + 1).single();
  return new NodeWriter(options).document(documentOf(value));
}

/** The JSON text that a text in JSON-in-KDL stands for. Numbers keep all their digits. */
export function jikToJson(kdl: TextInput, options: ToJsonOptions & JikOptions = {}): string {
  const { nodes, source } = scan(kdl, options);
  const valueOf = (node: TreeNode): Json => valueOfJik(node, source);
  if (options.stream) return writeJson(mapLazily(nodes, valueOf), 0);
  const [node, extra] = nodes;
  if (!node || extra) {
    const help =
      "For an ordinary config, use `kdl to-json --plain` or `toPlainJson`. For a sequence of values, use `--lines` or the `stream` option.";
    const message = `JSON-in-KDL has one top-level node, but this text has ${node ? "more" : "none"}`;
    refuse(source, "kdl::invalid-jik", message, [extra?.nameSpan ?? { start: 0, end: 0 }], help);
  }
  return writeJson([valueOf(node)], options.indent);
}

/** Any JSON text as JSON-in-KDL. Numbers keep all their digits, and keys their order. */
export function jsonToJik(json: TextInput, options: FromJsonOptions & JikOptions = {}): string {
  const parser = new JsonParser(sourceOf(json, options), MAX_DEPTH);
  const values = options.stream ? parser.sequence() : [parser.single()];
  return new NodeWriter(options).document(values.map((value) => jikOf(value)));
}

function scan(
  kdl: TextInput,
  options: ToJsonOptions,
): { nodes: Iterable<TreeNode>; source: ConvertedText } {
  const records = recordsOf(kdl, options);
  return { nodes: nodesOf(records), source: { text: records.text, filename: options.filename } };
}
