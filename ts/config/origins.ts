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
  const nodes = new Map(origins);
  const result = [...origins];
  // The two values are equal, so they can be walked side by side. A map grows as it is iterated.
  const counterparts = new Map<unknown, unknown>([[partial, saved]]);
  for (const [read, own] of counterparts) {
    if (!isContainer(read) || !isContainer(own)) continue;
    const node = nodes.get(read);
    if (node) result.push([own, node]);
    const ownParts = isMap(own) ? [...own.values()] : undefined;
    if (isMap(read))
      [...read.values()].forEach((part, at) => counterparts.set(part, ownParts?.[at]));
    else if (!(read instanceof KdlNode))
      for (const [key, part] of Object.entries(read)) counterparts.set(part, (own as Fields)[key]);
  }
  return result;
}

function isContainer(value: unknown): value is object {
  return typeof value === "object" && value !== null && !ArrayBuffer.isView(value);
}
