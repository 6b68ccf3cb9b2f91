import { KdlNode } from "../document/index.js";
import { addTo, isMap, type Fields } from "../marshal/objects.js";
import type { Origins } from "../marshal/write/writer.js";
import type { Config } from "./config.js";

/** Objects of a loaded value, each with the node that it was read from. */
export type ObjectOrigins = readonly (readonly [value: object, node: KdlNode])[];

/** Identifies a node in a way that holds for every parse of the same text. */
function addressOf({ origin }: KdlNode): string | undefined {
  return origin && `${origin.span.start} ${origin.filename}`;
}

/** Lets the writer find the nodes of loaded objects in its own copies of the files. */
export function originsOf(loaded: ObjectOrigins, isLoadedValue: boolean): Origins {
  const byObject = new Map<unknown, KdlNode>(loaded);
  return {
    isLoadedValue,
    noteCopy(value, copy) {
      for (const [object, node] of originsOfCopy(byObject, value, copy)) byObject.set(object, node);
    },
    pairs(nodes, items) {
      // The nodes of a file that is included twice come twice, and are handed out in order.
      const indexes = new Map<string | undefined, number[]>();
      for (let at = nodes.length - 1; at >= 0; at--) addTo(indexes, addressOf(nodes[at]!), at);
      indexes.delete(undefined);
      return items.flatMap((item, at): [number, number][] => {
        const node = byObject.get(item);
        const index = node && indexes.get(addressOf(node))?.pop();
        return index === undefined ? [] : [[index, at]];
      });
    },
  };
}

/** The origins of a config that was read back after a save, and the same nodes for the saved value's objects. */
export function originsAfterSave({ origins, partial }: Config, saved: unknown): ObjectOrigins {
  return [...origins, ...originsOfCopy(new Map(origins), partial, saved)];
}

/** Gives each object in `copy` the node of the object at the same path in `value`. */
export function originsOfCopy(
  nodes: ReadonlyMap<unknown, KdlNode>,
  value: unknown,
  copy: unknown,
): [object, KdlNode][] {
  const result: [object, KdlNode][] = [];
  // A map grows as it is iterated, and visits each object once.
  const counterparts = new Map([[value, copy]]);
  for (const [original, own] of counterparts) {
    if (!isContainer(original) || !isContainer(own)) continue;
    const node = nodes.get(original);
    if (node) result.push([own, node]);
    const held = isMap(own) ? [...own.values()] : undefined;
    if (isMap(original))
      [...original.values()].forEach((item, at) => counterparts.set(item, held?.[at]));
    else if (!(original instanceof KdlNode))
      for (const [key, item] of Object.entries(original))
        counterparts.set(item, (own as Fields)[key]);
  }
  return result;
}

function isContainer(value: unknown): value is object {
  return typeof value === "object" && value !== null && !ArrayBuffer.isView(value);
}
