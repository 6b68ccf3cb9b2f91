import { fitsOnLine, ROOT_ANNOTATION, type Shape } from "../../data/untyped.js";
import { shapeIn } from "../json.js";
import type { Plan } from "../plan/plan.js";
import { NodeDraft } from "./draft.js";

/**
 * Respells the draft of a JSON value, where it would not be read as the shape that it has. Gives
 * false for a single value that its schema would read as a list of one, which has no other spelling.
 */
export function ensureShape(plan: Plan, draft: NodeDraft, shape: Shape): boolean {
  const { isRoot, name, type, args, props, children } = draft;
  if (isRoot && children[0]?.type === ROOT_ANNOTATION) return true;
  const entries = [...args, ...props];
  const readsBack =
    shapeIn(plan, { name: isRoot ? undefined : name, type, entries, children }) === shape;
  if (shape === "array" && args.length > 0) {
    const isShort =
      !args.some(({ multiline }) => multiline) && fitsOnLine(args.map(({ value }) => value));
    if (!readsBack || !isShort) for (const entry of args.splice(0)) draft.addChild("-").add(entry);
  } else if (isRoot && (!readsBack || entries.length > 0)) {
    const holder = Object.assign(new NodeDraft("-", 1), { args, props, children });
    Object.assign(draft, { args: [], props: [], children: [] });
    Object.assign(draft.addChild("-"), { type: ROOT_ANNOTATION, children: [holder] });
    return ensureShape(plan, holder, shape);
  } else if (!readsBack && shape !== "value") draft.type = shape;
  return readsBack || shape !== "value";
}
