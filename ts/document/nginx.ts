/* What edits must heed in nginx syntax, where a bare word runs on to the next space. */
import { fail } from "../diagnostics/error.js";
import type { Home } from "./home.js";
import type { Item, Slot } from "./model.js";

const GLUED = /^[/#\\]/;

/** Refuses a type annotation where `(` is an ordinary character. */
export function checkAnnotation(type: unknown, home: Home): void {
  if (type === undefined || !home.relaxed?.nginx) return;
  fail("kdl::unwritable-value", "A document in nginx syntax cannot hold a type annotation");
}

/** Puts a space between an entry, or else the name, and a comment that it would swallow. */
export function unglue(item: Item, slot: Slot | undefined, home = item.home): void {
  if (!home.relaxed?.nginx) return;
  const next = slot ? slot.next : item.firstSlot;
  if (next) {
    if (GLUED.test(next.leading)) next.leading = ` ${next.leading}`;
    return;
  }
  const field = item.rest ? "rest" : item.beforeBlock || item.block ? "beforeBlock" : "tail";
  if (GLUED.test(item[field])) item[field] = ` ${item[field]}`;
}

/** Makes the layout of a node from standard KDL read the same in nginx syntax. */
export function prepareForNginx(item: Item, home: Home): void {
  checkAnnotation(item.type, home);
  unglue(item, undefined, home);
  for (let slot = item.firstSlot; slot; slot = slot.next) {
    checkAnnotation(slot.type, home);
    unglue(item, slot, home);
    if (slot.equals.trim() === "=") slot.equals = "=";
  }
  for (let child = item.block?.first; child; child = child.next) prepareForNginx(child, home);
}
