import { fail, KdlError, type KnownCode } from "../diagnostics/error.js";
import { MAX_DEPTH } from "../syntax/limits.js";
import { describe } from "../diagnostics/describe.js";
import { spellValue } from "../text/spell.js";
import type { Value } from "../syntax/value.js";
import { Numeral } from "./numeral.js";
import { checkOutputLength } from "./output-limit.js";
import { Printer, suitsMultiline, type StringifyOptions } from "./printer.js";

export type { StringifyOptions } from "./printer.js";

/** A node as {@link stringify} takes it: what `read` gives, but only the name is required. */
export interface PlainNodeInput<V = Value> {
  name: string;
  type?: string | undefined;
  args?: readonly V[] | undefined;
  /** A property whose value is `undefined` is left out. */
  props?: Readonly<Record<string, V | undefined>> | ReadonlyMap<string, V | undefined> | undefined;
  children?: readonly PlainNodeInput<V>[] | undefined;
  /** The type annotations of the arguments, by index. */
  argTypes?: readonly (string | undefined)[] | undefined;
  /** The type annotations of the properties, by key. */
  propTypes?: Readonly<Record<string, string | undefined>> | undefined;
}

/** A node whose numbers may be `Numeral`s, which are written as they are spelt. */
export type NodeToWrite = PlainNodeInput<Value | Numeral>;

/** Writes plain nodes as KDL text, laid out as the formatter would. */
export function stringify(
  nodes: readonly PlainNodeInput[],
  options: StringifyOptions = {},
): string {
  return new NodeWriter(options).document(nodes);
}

/** Checks and writes the top-level nodes of one text, one after another. */
export class NodeWriter extends Printer {
  /** The index at each level of the node being written, for errors. */
  private readonly path = [-1];
  /** The length of the output so far, counting the closing braces of open blocks. */
  private length = 0;

  /** The text of several top-level nodes. */
  document(nodes: readonly NodeToWrite[]): string {
    let text = "";
    for (const node of listOf(nodes, "The nodes")) text += this.topLevel(node);
    return text;
  }

  /** The text of the next top-level node, with its line ending. */
  next(node: NodeToWrite): string {
    this.length = 0;
    return this.topLevel(node);
  }

  private topLevel(node: NodeToWrite): string {
    this.path[0]!++;
    try {
      return this.node(node, "");
    } catch (error) {
      if (!(error instanceof KdlError)) throw error;
      const steps = this.path.map((index) => `[${index}]`);
      if (steps.length > 8) steps.splice(4, steps.length - 8, "[…]");
      const { code, message, help } = error.diagnostics[0]!;
      fail(code as KnownCode, `nodes${steps.join(".children")}: ${message}`, help);
    }
  }

  private node(node: NodeToWrite, margin: string): string {
    if (typeof node !== "object" || node === null) {
      fail("kdl::invalid-node", `A node must be an object, not ${describe(node)}`);
    }
    // A `KdlNode` looks like a plain node but lacks `argTypes` and `propTypes`, so convert it first.
    const { toJSON } = node as { toJSON?: unknown };
    if (typeof toJSON === "function") node = toJSON.call(node) as NodeToWrite;
    const { args, argTypes, props, children } = node;
    let text = margin + this.head(node.type, node.name);
    if (args !== undefined) {
      listOf(args, "`args`");
      for (let index = 0; index < args.length; index++) {
        text += this.argument(argTypes?.[index], this.value(args[index]!, margin));
      }
    }
    if (props !== undefined) text += this.props(props, node.propTypes, margin);
    checkOutputLength((this.length += text.length + this.newline.length), "KDL");
    if (children !== undefined && listOf(children, "`children`").length > 0) {
      text += this.children(children, margin);
    }
    return text + this.newline;
  }

  private props(
    props: NonNullable<NodeToWrite["props"]>,
    types: NodeToWrite["propTypes"],
    margin: string,
  ): string {
    let text = "";
    if (typeof props !== "object" || props === null || Array.isArray(props)) {
      fail("kdl::invalid-node", `\`props\` must be an object or a Map, not ${describe(props)}`);
    }
    if (Symbol.iterator in props) {
      for (const [key, value] of props) text += this.prop(key, value, types, margin);
    } else {
      for (const key of Object.keys(props)) text += this.prop(key, props[key], types, margin);
    }
    return text;
  }

  private prop(
    key: string,
    value: Value | Numeral | undefined,
    types: NodeToWrite["propTypes"],
    margin: string,
  ): string {
    if (value === undefined) return "";
    const type = types && Object.hasOwn(types, key) ? types[key] : undefined;
    return this.property(key, type, this.value(value, margin));
  }

  private children(children: readonly NodeToWrite[], margin: string): string {
    const depth = this.path.length;
    if (depth > MAX_DEPTH) {
      fail(
        "kdl::too-deep",
        `Blocks are nested more than ${MAX_DEPTH} deep`,
        "Is a node among its own descendants?",
      );
    }
    this.length += " {}".length + this.newline.length + margin.length;
    const text = this.block(children, margin, (child, inner, index) => {
      this.path[depth] = index;
      return this.node(child, inner);
    });
    this.path.pop();
    return text;
  }

  private value(value: Value | Numeral, margin: string): string {
    if (value instanceof Numeral) return value.text;
    const text = spellValue(value, this.version);
    return this.multiline && suitsMultiline(value, this.version) ? this.lines(value, margin) : text;
  }
}

function listOf<T>(list: readonly T[], what: string): readonly T[] {
  if (Array.isArray(list)) return list;
  fail("kdl::invalid-node", `${what} must be an array, not ${describe(list)}`);
}
