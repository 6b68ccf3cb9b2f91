import { KdlError } from "../../diagnostics/error.js";
import { KdlDocument } from "../../document/index.js";
import { Decoder } from "../decode/decoder.js";
import { unionShapeOf } from "../decode/shapes.js";
import type { Plan } from "../plan/plan.js";
import { Mismatch } from "../plan/scalars.js";
import { viewOf } from "../view/parts.js";
import { describe, oneOf } from "../wording.js";
import { NodeDraft, toNode } from "./draft.js";
import type { Encoder } from "./encoder.js";
import { writeNode } from "./nodes.js";

// A union of shapes writes a value as each in turn, and keeps the draft of the best fit.

/** The shape that a union picked for a value. */
interface ShapePick {
  shape: Plan;
  /** Whether the usual form would be read as an earlier shape, so that a plainer one is written. */
  explicit: boolean;
  refusal: KdlError | undefined;
}

/** The result of trying one shape. */
interface ShapeAttempt extends ShapePick {
  draft: NodeDraft;
  /** Whether the value was refused outright, as an array is by a string. */
  isOtherKind: boolean;
  /** The encoder's notes of the keys that no field took. */
  unknownKeys: number[];
  /** How many of those are keys of the value itself. */
  ownUnknownKeys: number;
}

/** The errors that every shape would give. */
const FATAL = ["kdl::invalid-type", "kdl::cyclic-value"];

type Picks = Map<unknown, ShapePick>;

/** Caches each union's picks, with defaults and without. Otherwise nesting takes exponential time. */
const pickCache = /* @__PURE__ */ new WeakMap<Encoder, Map<Plan, [Picks, Picks]>>();

/** Writes a value as the first shape that holds all of it and reads back as itself, and gives that. */
export function writeShapes(encoder: Encoder, plan: Plan, value: unknown, draft: NodeDraft): Plan {
  const picks = picksFor(encoder, plan);
  const known = picks.get(value);
  if (known?.refusal) throw known.refusal;
  let best: ShapeAttempt | undefined;
  for (const shape of known ? [known.shape] : plan.items) {
    const outcome = tryShape(encoder, plan, shape, value, draft, known);
    if (!best || isBetter(outcome, best)) best = outcome;
    if (!outcome.refusal && outcome.unknownKeys.length === 0) break;
  }
  const { shape, explicit, refusal, isOtherKind, unknownKeys } = best!;
  if (isOtherKind)
    encoder.refuse(`${describe(value)} fits none of the union's shapes`, helpFor(plan));
  if (typeof value === "object") picks.set(value, { shape, explicit, refusal });
  if (refusal) throw refusal;
  if (encoder.unknownKeys) for (const length of unknownKeys) encoder.unknownKeys.push(length);
  // Outside a trial, `strict` refuses the first of those keys by name.
  else if (unknownKeys.length > 0 && encoder.checksKeys)
    draftOf(encoder, shape, value, draft, false);
  draft.absorb(best!.draft);
  return shape;
}

function picksFor(encoder: Encoder, plan: Plan): Picks {
  let byPlan = pickCache.get(encoder);
  if (!byPlan) pickCache.set(encoder, (byPlan = new Map()));
  let picks = byPlan.get(plan);
  if (!picks) byPlan.set(plan, (picks = [new Map(), new Map()]));
  return picks[encoder.omitsDefaults ? 1 : 0];
}

/** Prefers a shape that has the value's keys, even if it refuses the value, to one that drops them. */
function isBetter(a: ShapeAttempt, b: ShapeAttempt): boolean {
  const order =
    Number(a.isOtherKind) - Number(b.isOtherKind) ||
    a.ownUnknownKeys - b.ownUnknownKeys ||
    Number(Boolean(a.refusal)) - Number(Boolean(b.refusal)) ||
    a.unknownKeys.length - b.unknownKeys.length;
  return order < 0;
}

function helpFor({ items }: Plan): string {
  const kinds = items.map(({ scalar, spec, items: parts }) => {
    const { kind } = spec.core;
    return scalar?.expected ?? (kind === "tuple" ? `a tuple of ${parts.length}` : `a ${kind}`);
  });
  return `It takes ${oneOf([...new Set(kinds)])}.`;
}

function tryShape(
  encoder: Encoder,
  plan: Plan,
  shape: Plan,
  value: unknown,
  model: NodeDraft,
  known: ShapePick | undefined,
): ShapeAttempt {
  const { checks, omitsDefaults, path, unknownKeys: outer } = encoder;
  const { length } = path;
  const unknownKeys: number[] = [];
  let explicit = known?.explicit ?? false;
  let draft = model;
  let refusal: KdlError | undefined;
  let isOtherKind = false;
  // Checks affect the pick, so they run in write-back too.
  encoder.checks = true;
  encoder.unknownKeys = unknownKeys;
  try {
    draft = draftOf(encoder, shape, value, model, explicit);
    if (!known && !readsBack(encoder, plan, shape, draft)) {
      unknownKeys.length = 0;
      draft = draftOf(encoder, shape, value, model, (explicit = true));
      if (!readsBack(encoder, plan, shape, draft)) {
        encoder.refuse("would be read as an earlier shape of the union");
      }
    }
  } catch (error) {
    if (!(error instanceof KdlError) || FATAL.includes(error.code!)) throw error;
    refusal = error;
    const isOutright = !explicit && path.length === length && error.code === "kdl::cannot-marshal";
    isOtherKind = isOutright && !isOfKind(shape, value);
  } finally {
    Object.assign(encoder, { checks, omitsDefaults, unknownKeys: outer });
    path.length = length;
  }
  const ownUnknownKeys = unknownKeys.filter((at) => at === length).length;
  return { shape, explicit, draft, refusal, isOtherKind, unknownKeys, ownUnknownKeys };
}

/** Whether a value is of a single value's kind, even if out of its range. */
function isOfKind({ scalar }: Plan, value: unknown): boolean {
  const written = scalar?.write(value);
  return written instanceof Mismatch ? written.code !== "kdl::wrong-type" : written !== undefined;
}

/** A value as one shape. Spelled out, it has its defaults, and a list has its items as children. */
function draftOf(
  encoder: Encoder,
  shape: Plan,
  value: unknown,
  model: NodeDraft,
  explicit: boolean,
): NodeDraft {
  const draft = new NodeDraft(model.name, model.depth);
  if (explicit) encoder.omitsDefaults = false;
  writeNode(encoder, shape, value, draft, false);
  if (!explicit || shape.kind !== "list" || value === null) return draft;
  const name = shape.item!.names[0] ?? "-";
  for (const entry of draft.args.splice(0)) draft.addChild(name).args.push(entry);
  return draft;
}

function readsBack(encoder: Encoder, plan: Plan, shape: Plan, draft: NodeDraft): boolean {
  if (shape === plan.items[0]) return true;
  const block = draft.isRoot
    ? new KdlDocument({ nodes: draft.children.map((child) => toNode(child, false)) })
    : toNode(draft, false);
  const decoder = new Decoder(encoder.options, encoder.version);
  decoder.path.push(...encoder.path);
  return unionShapeOf(decoder, plan, viewOf(block, 0)) === shape;
}
