import { KdlNode } from "../document/index.js";
import { addTo, isMap, type Fields } from "../marshal/objects.js";
import type { Origins } from "../marshal/write/patcher.js";
import type { Config } from "./config.js";
import type { ReadList } from "./list-reader.js";

/** Names a node in a way that holds for every parse of its file. */
function addressOf({ origin }: KdlNode): string | undefined {
  return origin && `${origin.span.start} ${origin.filename}`;
}

/** Knows the node of each object in some lists, which are those of a config. */
export function originsOf(
  config: Config,
  lists: readonly ReadList[],
  isLoadedValue: boolean,
): Origins {
  const addresses = new Map<unknown, string | undefined>();
  for (const { path, items } of lists) {
    const trace = config.trace.find(path);
    items.forEach((item, at) => {
      const node = trace?.step(at)?.places[0]?.part;
      if (typeof item === "object" && item !== null && node instanceof KdlNode)
        addresses.set(item, addressOf(node));
    });
  }
  return {
    isLoadedValue,
    pairs(nodes, items) {
      // The nodes of a file that is included twice come twice, and are handed out in order.
      const indexes = new Map<string | undefined, number[]>();
      for (let at = nodes.length - 1; at >= 0; at--) addTo(indexes, addressOf(nodes[at]!), at);
      indexes.delete(undefined);
      return items.flatMap((item, at): [number, number][] => {
        const index = indexes.get(addresses.get(item))?.pop();
        return index === undefined ? [] : [[index, at]];
      });
    },
  };
}

/** The lists of a config that has been saved, with the app's objects in the place of those read back. */
export function listsAfterSave({ lists }: Config, saved: unknown): ReadList[] {
  const byText = new Map<object, Map<string, unknown>>();
  const step = (value: unknown, key: string | number): unknown => {
    if (!isMap(value)) return (value as Fields | null | undefined)?.[key];
    if (!byText.has(value))
      byText.set(value, new Map(Array.from(value, ([own, held]) => [String(own), held])));
    return byText.get(value)!.get(String(key));
  };
  return lists.flatMap(({ path, items }) => {
    const own = path.reduce(step, saved);
    return Array.isArray(own) && own.length === items.length ? [{ path, items: [...own] }] : [];
  });
}
