import { KdlNode, parse, type KdlParent } from "../../../ts/document/index.js";
import type { Value } from "../../../ts/syntax/value.js";

const VALUES: Value[] = [
  null,
  true,
  0,
  3,
  12,
  -1,
  1.5,
  2n ** 60n,
  "",
  "up",
  "v0",
  "v1",
  "1s",
  "AQI=",
];
const NAMES = ["-", "k", "is", "v0", "v1", "inner", "held", "left", "field0", "field1", "each0"];

function nodesIn(parent: KdlParent): KdlNode[] {
  return parent.children.flatMap((node) => [node, ...nodesIn(node)]);
}

/** A valid text with one random edit. `next` gives random whole numbers. */
export function damaged(text: string, next: () => number): string {
  const pick = <T>(items: readonly T[]): T => items[next() % items.length]!;
  const document = parse(text, { version: 2, parser: "scanner" });
  const nodes = nodesIn(document);
  const fresh = (): KdlNode => new KdlNode(pick(NAMES), { args: next() % 2 ? [pick(VALUES)] : [] });
  if (nodes.length === 0) return document.append(fresh()).toString();
  const node = pick(nodes);
  const entry = node.entries.length > 0 ? pick(node.entries) : undefined;
  const edits = [
    () => node.remove(),
    () => node.after(node.clone()),
    () => node.after(fresh()),
    () => node.append(fresh()),
    () => node.setName(pick(NAMES)),
    () => node.setType(pick([undefined, "v0", "v1", "px"])),
    () => node.addArg(pick(VALUES)),
    () => node.setProp(pick(NAMES), pick(VALUES)),
    () => node.children.forEach((child) => child.remove()),
    () => entry?.remove(),
    () => entry?.setValue(pick(VALUES)),
    () => entry?.setValue(pick(VALUES)),
    () => entry?.setType(pick([undefined, "v0", "px", "name"])),
    () => entry && node.append(new KdlNode(entry.key ?? "-", { args: [entry.value] })),
    () => {
      if (!entry) return;
      node.append(new KdlNode(entry.key ?? "-", { args: [entry.value] }));
      entry.remove();
    },
    () => {
      if (!node.parent || node.args.length === 0) return;
      node.parent.setProp(node.name, node.args[0]!);
      node.remove();
    },
  ];
  pick(edits)();
  return document.toString();
}
