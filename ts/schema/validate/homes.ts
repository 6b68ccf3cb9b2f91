import { oneOf, quote } from "../../diagnostics/wording.js";
import { cached } from "../cache.js";
import type { ChildrenRule, NodeRule } from "../model.js";

/** A node, by the way to it from the top level. */
interface Home {
  name: string;
  parent: Home | undefined;
}

const MOST_HOMES = 3;
const MOST_STEPS = 6;

/** For each name, the shallowest places that have such a node. `undefined` is the top level. */
const homesIn = /* @__PURE__ */ cached((top: ChildrenRule) => {
  const homes = new Map<string, (Home | undefined)[]>();
  const seen = new Set<readonly NodeRule[]>([top.nodes]);
  const queue: [readonly NodeRule[], Home | undefined][] = [[top.nodes, undefined]];
  for (const [nodes, home] of queue) {
    for (const { name, children } of nodes) {
      if (name !== undefined) {
        if (!homes.has(name)) homes.set(name, []);
        const known = homes.get(name)!;
        if (known.length < MOST_HOMES && !known.includes(home)) known.push(home);
      }
      if (!children || seen.has(children.nodes)) continue;
      seen.add(children.nodes);
      queue.push([children.nodes, { name: name ?? "…", parent: home }]);
    }
  }
  return homes;
});

/** Help that says where in a document a node of this name does belong, if anywhere. */
export function homeHelp(top: ChildrenRule, name: string): string | undefined {
  const places = homesIn(top).get(name)?.map(placeText);
  return places && `${quote(name)} belongs ${oneOf([...new Set(places)])}.`;
}

function placeText(home: Home | undefined): string {
  const names: string[] = [];
  for (let step = home; step && names.length < MOST_STEPS; step = step.parent) {
    names.unshift(quote(step.name).slice(1, -1));
  }
  return home ? `in \`${names.join(" > ")}\`` : "at the top level";
}
