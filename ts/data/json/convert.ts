import { strict } from "../../text/engine.js";
import { indentText } from "../../text/option-checks.js";
import type { TextInput, TextOptions } from "../../text/options.js";
import { toText } from "../../text/source.js";
import { MAX_DEPTH } from "../../syntax/limits.js";
import { readTree } from "../../text/tree.js";
import { NodeWriter, type StringifyOptions } from "../stringify.js";
import { jikOf, valueOfJik } from "./jik.js";
import { locatedNodes } from "./located.js";
import { JsonParser, type Inspector } from "./parse-json.js";
import { checkPlainForm, nodesOfPlainForm, plainFormOf } from "./plain-form.js";
import { refuse } from "./tree.js";
import { writeJson } from "./write-json.js";

/** How KDL is read and JSON is written. */
export interface ToJsonOptions extends TextOptions {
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
  const records = readTree(kdl, strict(options));
  const origin = { text: records.text, filename: options.filename };
  const nodes = Array.from(locatedNodes(records), (node) => plainFormOf(node, origin));
  return `${writeJson(nodes, indentText(options.indent ?? 2))}\n`;
}

/** The KDL text of JSON that has the form that {@link toJson} gives. */
export function fromJson(json: TextInput, options: FromJsonOptions = {}): string {
  const origin = { text: toText(json, options), filename: options.filename };
  const inspect: Inspector = (value, span, path) => checkPlainForm(value, span, path, origin);
  // Each node is an object in an array, and its arguments are in one more.
  const list = new JsonParser(origin, 2 * (MAX_DEPTH + 1) + 1, inspect).single();
  return new NodeWriter(options).document(nodesOfPlainForm(list));
}

/** The JSON text that a text in JSON-in-KDL stands for. Numbers keep all their digits. */
export function jikToJson(kdl: TextInput, options: ToJsonOptions & JikOptions = {}): string {
  const records = readTree(kdl, strict(options));
  const origin = { text: records.text, filename: options.filename };
  const indent = indentText(options.stream ? 0 : (options.indent ?? 2));
  const help =
    "Put the members of an object inside `- { … }`, or use the `stream` option for a sequence of values.";
  const nodes = locatedNodes(records);
  if (options.stream) {
    return Array.from(nodes, (node) => `${writeJson(valueOfJik(node, origin), indent)}\n`).join("");
  }
  const [node, extra] = nodes;
  if (!node || extra) {
    const message = `JSON-in-KDL has one top-level node, but this text has ${node ? "more" : "none"}`;
    refuse(origin, "kdl::invalid-jik", message, [extra ?? { start: 0, end: 0 }], help);
  }
  return `${writeJson(valueOfJik(node, origin), indent)}\n`;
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
