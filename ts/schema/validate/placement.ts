import { oneOf, quote } from "../../diagnostics/wording.js";
import { cached } from "../cache.js";
import type { ChildrenRule, NodeRule } from "../model.js";

/** A node that may hold others, with its ancestors. */
interface NodeWithAncestors {
  name: string;
  parent: NodeWithAncestors | undefined;
}

const MAX_CONTAINERS = 3;
const MAX_ANCESTORS = 6;

/** For each name, the shallowest nodes that may hold it. `undefined` is the top level. */
const containersByName = /* @__PURE__ */ cached((top: ChildrenRule) => {
  const containers = new Map<string, (NodeWithAncestors | undefined)[]>();
  const seen = new Set<readonly NodeRule[]>([top.nodes]);
  const queue: [readonly NodeRule[], NodeWithAncestors | undefined][] = [[top.nodes, undefined]];
  for (const [nodes, container] of queue) {
    for (const { name, children } of nodes) {
      if (name !== undefined) {
        if (!containers.has(name)) containers.set(name, []);
        const known = containers.get(name)!;
        if (known.length < MAX_CONTAINERS && !known.includes(container)) known.push(container);
      }
      if (!children || seen.has(children.nodes)) continue;
      seen.add(children.nodes);
      queue.push([children.nodes, { name: name ?? "…", parent: container }]);
    }
  }
  return containers;
});

/** Help that says where in a document a node of this name does belong, if anywhere. */
export function placementHelp(top: ChildrenRule, name: string): string | undefined {
  const places = containersByName(top).get(name)?.map(placeText);
  return places && `${quote(name)} belongs ${oneOf([...new Set(places)])}.`;
}

function placeText(container: NodeWithAncestors | undefined): string {
  const names: string[] = [];
  for (let step = container; step && names.length < MAX_ANCESTORS; step = step.parent) {
    names.unshift(quote(step.name).slice(1, -1));
  }
  return container ? `in \`${names.join(" > ")}\`` : "at the top level";
}
