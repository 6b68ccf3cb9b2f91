import type { Span } from "../diagnostics/diagnostic.js";
import { visible } from "../diagnostics/visible.js";
import { quote } from "../diagnostics/wording.js";
import { BOM, SPACE_CLASS } from "../syntax/characters.js";
import type { CodeAction } from "./actions.js";
import type { TextEdit } from "./edits.js";
import { indexAt, withAncestors, surroundings } from "./outline/find.js";
import type { Outline, OutlineNode } from "./outline/model.js";

/** The actions that add or remove a `/-` on the nodes in a range. */
export function toggleActions(tree: Outline, range: Span): CodeAction[] {
  const { node, block } = surroundings(tree, range.start);
  const nodes = selectedNodes(block?.nodes ?? tree.nodes, range, node, tree);
  const action = (verb: string, some: OutlineNode[], edits: TextEdit[]): CodeAction[] => {
    if (some.length === 0) return [];
    const object = some.length > 1 ? `${some.length} nodes` : visible(quote(some[0]!.name));
    return [{ title: `${verb} ${object}`, kind: "toggle", edits }];
  };
  const enabled = nodes.filter(({ disabled }) => !disabled);
  const insertions = enabled.map(({ start }) => ({ start, end: start, text: "/-" }));
  const own = nodes.filter(({ slashdashed }) => slashdashed);
  const around = withAncestors(block?.owner).filter(({ slashdashed }) => slashdashed);
  const disabled = own.length > 0 ? own : around.slice(-1);
  const removals = disabled.flatMap((one) => editsToEnable(tree, one));
  return [...action("Disable", enabled, insertions), ...action("Enable", disabled, removals)];
}

const ONLY_SPACE = /* @__PURE__ */ new RegExp(`^[${BOM}${SPACE_CLASS}]*$`);

/** The nodes that start in a selection, with the one that it starts in or just before. */
function selectedNodes(
  siblings: readonly OutlineNode[],
  range: Span,
  current: OutlineNode | undefined,
  { text }: Outline,
): OutlineNode[] {
  const first = indexAt(siblings, range.start) + (current ? 0 : 1);
  const next = siblings[first];
  const isOnItsLine = next && ONLY_SPACE.test(text.slice(range.start, next.start));
  const last = Math.max(indexAt(siblings, range.end - 1), isOnItsLine ? first : -1);
  // Before these two, a `/-` makes a version marker or a schema directive, and does not disable.
  return siblings
    .slice(first, last + 1)
    .filter(({ name, container }) => container || !/^kdl-(?:version|schema)$/.test(name));
}

/** Removes a node's `/-` and what joins it to the node. Comments between the two stay. */
function editsToEnable({ tokens }: Outline, node: OutlineNode): TextEdit[] {
  const head = (node.annotation ?? node.nameSpan).start;
  const edits: TextEdit[] = [];
  for (let index = indexAt(tokens, node.start); tokens[index]!.start < head; index++) {
    const { kind, start } = tokens[index]!;
    const endsComment = kind === "newline" && tokens[index - 1]!.kind === "comment";
    const end = Math.min(tokens[index + 1]!.start, head);
    if (kind !== "comment" && !endsComment) edits.push({ start, end, text: "" });
  }
  return edits;
}
