import type { Span } from "../diagnostics/diagnostic.js";
import { type Item, NOWHERE, type Root } from "./model.js";
import { search } from "./siblings.js";

/** A span, unless the part is new. */
export function spanOf(start: number, end: number): Span | undefined {
  return start === NOWHERE || end === NOWHERE ? undefined : { start, end };
}

/** Whether a part was parsed from around an offset. */
export function covers({ start, end }: Span, offset: number): boolean {
  return start !== NOWHERE && start <= offset && offset < end;
}

/** The innermost enabled node that was parsed from around an offset. */
export function itemAt({ home, block }: Root, offset: number): Item | undefined {
  let found: Item | undefined;
  if (home.rearranged) {
    search(block, (item) => {
      if (covers(item, offset) && (!found || item.start > found.start)) found = item;
    });
    return found;
  }
  for (let item = block.first; item && item.start <= offset;) {
    if (item.dash === "" && offset < item.end) {
      found = item;
      item = item.block?.first;
    } else item = item.next;
  }
  return found;
}
