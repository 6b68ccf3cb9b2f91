import { KdlError } from "../../diagnostics/error.js";
import { KdlDocument } from "../../document/index.js";
import { Decoder } from "../decode/decoder.js";
import { bodyOf, rootBody } from "../decode/parts.js";
import { shapeIn } from "../decode/shapes.js";
import type { Plan } from "../plan/plan.js";
import { Mismatch } from "../plan/scalars.js";
import { describe, oneOf } from "../wording.js";
import { NodeDraft, toNode } from "./draft.js";
import type { Encoder } from "./encoder.js";
import { writeNode } from "./nodes.js";

// A union of shapes writes a value as each in turn, and keeps the draft of the one that did best.

/** How one shape fared. */
interface Outcome {
  shape: Plan;
  draft: NodeDraft;
  refusal: KdlError | undefined;
  /** Whether the value was refused outright, as an array is by a string. */
  foreign: boolean;
  /** The encoder's notes of the keys that no field took. */
  strayKeys: number[];
  /** How many of those are keys of the value itself. */
  ownStrays: number;
}

/** What each union made of each object. Without it, nested unions take exponential time. */
const verdictsOf = /* @__PURE__ */ new WeakMap<
  Encoder,
  Map<Plan, WeakMap<object, Plan | KdlError>>
>();

/** Writes a value as the first shape that holds all of it and reads back as itself, and gives that. */
export function writeShapes(encoder: Encoder, plan: Plan, value: unknown, draft: NodeDraft): Plan {
  const verdicts =
    typeof value === "object" && value !== null ? verdictsFor(encoder, plan) : undefined;
  const known = verdicts?.get(value as object);
  if (known instanceof KdlError) throw known;

  let best: Outcome | undefined;
  for (const shape of known ? [known] : plan.items) {
    const outcome = tryShape(encoder, plan, shape, value, draft);
    if (!best || isBetter(outcome, best)) best = outcome;
    if (!outcome.refusal && outcome.strayKeys.length === 0) break;
  }
  const { shape, refusal, foreign, strayKeys } = best!;
  if (foreign) encoder.refuse(`${describe(value)} fits none of the union's shapes`, hintOf(plan));
  verdicts?.set(value as object, refusal ?? shape);
  if (refusal) throw refusal;
  if (encoder.strayKeys) for (const length of strayKeys) encoder.strayKeys.push(length);
  // Outside a trial, `strict` refuses the first of those keys by name.
  else if (strayKeys.length > 0 && encoder.mindsKeys)
    writeNode(encoder, shape, value, like(draft), false);
  draft.absorb(best!.draft);
  return shape;
}

function verdictsFor(encoder: Encoder, plan: Plan): WeakMap<object, Plan | KdlError> {
  let byPlan = verdictsOf.get(encoder);
  if (!byPlan) verdictsOf.set(encoder, (byPlan = new Map()));
  let verdicts = byPlan.get(plan);
  if (!verdicts) byPlan.set(plan, (verdicts = new WeakMap()));
  return verdicts;
}

/** A shape that knows the value's keys but finds it wrong beats one that would drop them. */
function isBetter(a: Outcome, b: Outcome): boolean {
  const order =
    Number(a.foreign) - Number(b.foreign) ||
    a.ownStrays - b.ownStrays ||
    Number(Boolean(a.refusal)) - Number(Boolean(b.refusal)) ||
    a.strayKeys.length - b.strayKeys.length;
  return order < 0;
}

function hintOf({ items }: Plan): string {
  const kinds = items.map(({ scalar, spec, items: parts }) => {
    const { kind } = spec.core;
    return scalar?.expected ?? (kind === "tuple" ? `a tuple of ${parts.length}` : `a ${kind}`);
  });
  return `It takes ${oneOf([...new Set(kinds)])}.`;
}

function like({ name, depth }: NodeDraft): NodeDraft {
  return new NodeDraft(name, depth);
}

function tryShape(
  encoder: Encoder,
  plan: Plan,
  shape: Plan,
  value: unknown,
  model: NodeDraft,
): Outcome {
  const { checks, lean, path, strayKeys: outer } = encoder;
  const { length } = path;
  const strayKeys: number[] = [];
  let draft = like(model);
  let refusal: KdlError | undefined;
  let foreign = false;
  let written = false;
  // Checks have a say in the choice, also in write-back.
  encoder.checks = true;
  encoder.strayKeys = strayKeys;
  try {
    writeNode(encoder, shape, value, draft, false);
    written = true;
    if (!readsBack(encoder, plan, shape, draft)) {
      draft = spelledOut(encoder, shape, value, model);
      if (!readsBack(encoder, plan, shape, draft)) {
        encoder.refuse("would be read as an earlier shape of the union");
      }
    }
  } catch (error) {
    const isRefusal = error instanceof KdlError && !FATAL.includes(error.code!);
    if (!isRefusal) throw error;
    refusal = error;
    foreign =
      !written &&
      path.length === length &&
      error.code === "kdl::cannot-marshal" &&
      !isOfKind(shape, value);
  } finally {
    Object.assign(encoder, { checks, lean, strayKeys: outer });
    path.length = length;
  }
  const ownStrays = strayKeys.filter((at) => at === length).length;
  return { shape, draft, refusal, foreign, strayKeys, ownStrays };
}

/** The errors that no other shape could mend. */
const FATAL = ["kdl::invalid-type", "kdl::cyclic-value"];

/** Whether a value is of a single value's kind, even if out of its range. */
function isOfKind({ scalar }: Plan, value: unknown): boolean {
  const written = scalar?.write(value);
  return written instanceof Mismatch ? written.code !== "kdl::wrong-type" : written !== undefined;
}

/** A value in the form least like another shape's: with its defaults, and a list's items as children. */
function spelledOut(encoder: Encoder, shape: Plan, value: unknown, model: NodeDraft): NodeDraft {
  const draft = like(model);
  encoder.lean = false;
  encoder.strayKeys = [];
  writeNode(encoder, shape, value, draft, false);
  if (shape.kind !== "list" || value === null) return draft;
  for (const cell of draft.args.splice(0))
    draft.addChild(shape.item!.names[0] ?? "-").args.push(cell);
  return draft;
}

function readsBack(encoder: Encoder, plan: Plan, shape: Plan, draft: NodeDraft): boolean {
  if (shape === plan.items[0]) return true;
  const body = draft.isRoot
    ? rootBody(new KdlDocument({ nodes: draft.children.map((child) => toNode(child, false)) }))
    : bodyOf(toNode(draft, false), 0);
  const decoder = new Decoder(encoder.options, encoder.version);
  decoder.path.push(...encoder.path);
  return shapeIn(decoder, plan, body) === shape;
}
