import { fail } from "../diagnostics/error.js";
import type { Value } from "../syntax/value.js";
import type { Version } from "../syntax/version.js";
import { checkVersion } from "../text/option-checks.js";
import type { ReadOptions, Relaxed, TextInput } from "../text/options.js";
import { readTree } from "../text/tree.js";
import { isInteger } from "./formats.js";
import type {
  ChildrenRule,
  Constraints,
  NodeRule,
  PropRule,
  ValueRule,
  ValueType,
} from "./model.js";
import { printSchema } from "./print.js";
import { nodesOf, type TreeNode } from "../data/located.js";

/** A text to learn from, alone or with options of its own. */
export type Sample = TextInput | ({ text: TextInput } & ReadOptions);

/** Options of {@link inferSchema}. */
export interface InferOptions {
  /** The KDL version of the samples. Detected for each when absent. */
  version?: Version | undefined;
  /** The relaxed modes to read the samples with. */
  relaxed?: Relaxed | undefined;
  /** The KDL version to write the schema in. The default is 2. */
  outputVersion?: Version | undefined;
}

/** A block with more names than this holds keys of the author's choosing, not settings. */
const MOST_NAMES = 200;

/** A node with more arguments than this takes a list. */
const MOST_POSITIONS = 4;

/** How many rules a schema may need. */
const MOST_RULES = 20_000;

const TYPE_ORDER: readonly ValueType[] = ["string", "integer", "number", "boolean", "null"];

/** What has been seen of the nodes of one name at one place. */
class NodeStats {
  count = 0;
  /** In how many of its parent's blocks it occurs, and how often at most in one. */
  blocks = 0;
  most = 0;
  fewestArgs = Infinity;
  mostArgs = 0;
  /** The types at each position. The last stands for all later ones too. */
  readonly args: Set<ValueType>[] = [];
  readonly props = new Map<string, { count: number; types: Set<ValueType> }>();
  readonly children = new Map<string, NodeStats>();
  /** Set, in place of the maps, when there are too many names to list. */
  anyProps = false;
  anyChildren = false;
}

/**
 * Writes a first KDL Schema that accepts the samples. It requires only what at least two nodes
 * agree on, and guesses no enums or ranges. Throws a `KdlError` if a sample is not valid KDL.
 */
export function inferSchema(samples: readonly Sample[], options: InferOptions = {}): string {
  const { outputVersion = 2 } = options;
  checkVersion(outputVersion, "outputVersion");
  if (!Array.isArray(samples) || samples.length === 0) {
    fail("kdl::invalid-input", "Expected an array with at least one sample text");
  }
  const learner = new Learner();
  const top = new NodeStats();
  for (const sample of samples as readonly Sample[]) {
    const isNamed = typeof sample === "object" && sample !== null && "text" in sample;
    const own: { text: TextInput } & ReadOptions = isNamed ? sample : { text: sample };
    const { text, filename, version = options.version, relaxed = options.relaxed } = own;
    top.count++;
    learner.learnBlock(top, nodesOf(readTree(text, { version, filename, relaxed })));
  }
  const children = { ...blockOf(top), otherTagsAllowed: learner.hasTags || undefined };
  return printSchema({ info: {}, children }, outputVersion);
}

class Learner {
  hasTags = false;
  private rules = 0;

  learnBlock(parent: NodeStats, nodes: Iterable<TreeNode>): void {
    const counts = new Map<NodeStats, number>();
    for (const node of nodes) {
      this.hasTags ||= node.type !== undefined;
      if (parent.anyChildren) continue;
      let shape = parent.children.get(node.name);
      if (!shape) {
        if (!this.hasRoom(parent.children)) {
          parent.anyChildren = true;
          continue;
        }
        parent.children.set(node.name, (shape = new NodeStats()));
      }
      counts.set(shape, (counts.get(shape) ?? 0) + 1);
      this.learnNode(shape, node);
    }
    for (const [shape, count] of counts) {
      shape.blocks++;
      shape.most = Math.max(shape.most, count);
    }
  }

  private learnNode(shape: NodeStats, { entries, children }: TreeNode): void {
    shape.count++;
    const props = new Map<string, Value>();
    let args = 0;
    for (const { key, value = null } of entries) {
      if (key !== undefined) props.set(key, value);
      else (shape.args[Math.min(args++, MOST_POSITIONS)] ??= new Set()).add(typeOf(value));
    }
    shape.fewestArgs = Math.min(shape.fewestArgs, args);
    shape.mostArgs = Math.max(shape.mostArgs, args);
    for (const [key, value] of props) {
      let prop = shape.props.get(key);
      shape.anyProps ||= !prop && !this.hasRoom(shape.props);
      if (shape.anyProps) break;
      if (!prop) shape.props.set(key, (prop = { count: 0, types: new Set() }));
      prop.count++;
      prop.types.add(typeOf(value));
    }
    this.learnBlock(shape, children);
  }

  /** Whether one more name may be listed. If not, those that are listed are forgotten. */
  private hasRoom(names: Map<string, unknown>): boolean {
    if (names.size < MOST_NAMES && this.rules++ < MOST_RULES) return true;
    names.clear();
    return false;
  }
}

function typeOf(value: Value): ValueType {
  if (value === null) return "null";
  return isInteger(value) ? "integer" : (typeof value as ValueType);
}

function typed(...seen: Set<ValueType>[]): Constraints {
  const has = (type: ValueType): boolean => seen.some((types) => types.has(type));
  return {
    types: TYPE_ORDER.filter((type) => has(type) && !(type === "integer" && has("number"))),
  };
}

function blockOf(parent: NodeStats): ChildrenRule {
  const nodes = Array.from(parent.children, ([name, shape]): NodeRule => {
    const props = Array.from(shape.props, ([key, { count, types }]): PropRule => ({
      name: key,
      ...typed(types),
      required: shape.count > 1 && count === shape.count,
    }));
    return {
      name,
      min: parent.count > 1 && shape.blocks === parent.count ? 1 : undefined,
      max: shape.most === 1 ? 1 : undefined,
      values: valuesOf(shape),
      props,
      otherPropsAllowed: shape.anyProps,
      children: shape.children.size > 0 || shape.anyChildren ? blockOf(shape) : undefined,
    };
  });
  return { nodes, otherNodesAllowed: parent.anyChildren || undefined };
}

/** One rule for arguments that are alike, and otherwise one for each position. */
function valuesOf({ args, fewestArgs, mostArgs, count }: NodeStats): ValueRule[] {
  if (mostArgs === 0) return [];
  const all = typed(...args);
  const alike = args.every((types) => String(typed(types).types) === String(all.types));
  if (!alike && mostArgs <= MOST_POSITIONS) {
    return args.map((types, at) => ({ ...typed(types), min: at < fewestArgs ? 1 : 0, max: 1 }));
  }
  const isFixed =
    mostArgs === 1 || (fewestArgs === mostArgs && count > 1 && mostArgs <= MOST_POSITIONS);
  return [
    isFixed ? { ...all, min: fewestArgs, max: mostArgs } : { ...all, min: Math.min(fewestArgs, 1) },
  ];
}
