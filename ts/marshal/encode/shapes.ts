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

/** What a union made of a value. */
interface Verdict {
  shape: Plan;
  /** Whether the usual form would be read as an earlier shape, so that a plainer one is written. */
  spelledOut: boolean;
  refusal: KdlError | undefined;
}

/** How one shape fared. */
interface Outcome extends Verdict {
  draft: NodeDraft;
  /** Whether the value was refused outright, as an array is by a string. */
  foreign: boolean;
  /** The encoder's notes of the keys that no field took. */
  strayKeys: number[];
  /** How many of those are keys of the value itself. */
  ownStrays: number;
}

/** The errors that no other shape could mend. */
const FATAL = ["kdl::invalid-type", "kdl::cyclic-value"];

type Verdicts = Map<unknown, Verdict>;

/** Each union's verdicts, with defaults and without. Lacking them, nesting takes exponential time. */
const verdictsOf = /* @__PURE__ */ new WeakMap<Encoder, Map<Plan, [Verdicts, Verdicts]>>();

/** Writes a value as the first shape that holds all of it and reads back as itself, and gives that. */
export function writeShapes(encoder: Encoder, plan: Plan, value: unknown, draft: NodeDraft): Plan {
  const verdicts = verdictsFor(encoder, plan);
  const known = verdicts.get(value);
  if (known?.refusal) throw known.refusal;
  let best: Outcome | undefined;
  for (const shape of known ? [known.shape] : plan.items) {
    const outcome = tryShape(encoder, plan, shape, value, draft, known);
    if (!best || isBetter(outcome, best)) best = outcome;
    if (!outcome.refusal && outcome.strayKeys.length === 0) break;
  }
  const { shape, spelledOut, refusal, foreign, strayKeys } = best!;
  if (foreign) encoder.refuse(`${describe(value)} fits none of the union's shapes`, helpFor(plan));
  if (typeof value === "object") verdicts.set(value, { shape, spelledOut, refusal });
  if (refusal) throw refusal;
  if (encoder.strayKeys) for (const length of strayKeys) encoder.strayKeys.push(length);
  // Outside a trial, `strict` refuses the first of those keys by name.
  else if (strayKeys.length > 0 && encoder.mindsKeys) draftOf(encoder, shape, value, draft, false);
  draft.absorb(best!.draft);
  return shape;
}

function verdictsFor(encoder: Encoder, plan: Plan): Verdicts {
  let byPlan = verdictsOf.get(encoder);
  if (!byPlan) verdictsOf.set(encoder, (byPlan = new Map()));
  let verdicts = byPlan.get(plan);
  if (!verdicts) byPlan.set(plan, (verdicts = [new Map(), new Map()]));
  return verdicts[encoder.lean ? 1 : 0];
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
  known: Verdict | undefined,
): Outcome {
  const { checks, lean, path, strayKeys: outer } = encoder;
  const { length } = path;
  const strayKeys: number[] = [];
  let spelledOut = known?.spelledOut ?? false;
  let draft = model;
  let refusal: KdlError | undefined;
  let foreign = false;
  // Checks have a say in the choice, also in write-back.
  encoder.checks = true;
  encoder.strayKeys = strayKeys;
  try {
    draft = draftOf(encoder, shape, value, model, spelledOut);
    if (!known && !readsBack(encoder, plan, shape, draft)) {
      strayKeys.length = 0;
      draft = draftOf(encoder, shape, value, model, (spelledOut = true));
      if (!readsBack(encoder, plan, shape, draft)) {
        encoder.refuse("would be read as an earlier shape of the union");
      }
    }
  } catch (error) {
    if (!(error instanceof KdlError) || FATAL.includes(error.code!)) throw error;
    refusal = error;
    const isOutright =
      !spelledOut && path.length === length && error.code === "kdl::cannot-marshal";
    foreign = isOutright && !isOfKind(shape, value);
  } finally {
    Object.assign(encoder, { checks, lean, strayKeys: outer });
    path.length = length;
  }
  const ownStrays = strayKeys.filter((at) => at === length).length;
  return { shape, spelledOut, draft, refusal, foreign, strayKeys, ownStrays };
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
  spelledOut: boolean,
): NodeDraft {
  const draft = new NodeDraft(model.name, model.depth);
  if (spelledOut) encoder.lean = false;
  writeNode(encoder, shape, value, draft, false);
  if (!spelledOut || shape.kind !== "list" || value === null) return draft;
  const name = shape.item!.names[0] ?? "-";
  for (const cell of draft.args.splice(0)) draft.addChild(name).args.push(cell);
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
