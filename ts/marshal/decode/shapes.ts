import { KdlNode } from "../../document/index.js";
import type { Plan } from "../plan/plan.js";
import { parentOf, type Block, type NodePart, type View } from "../view/parts.js";
import { Decoder, FAILED } from "./decoder.js";
import { readNode, readView } from "./nodes.js";
import { severityOfUnknown, type KnownNames } from "./unknown.js";

// A union of shapes tries each on a node, and then reads the node as the one that did best.

/** How one shape fared. */
interface ShapeReading {
  shape: Plan;
  keyArgCount: number;
  value: unknown;
  errors: number;
  /** How many of the node's own parts the shape has no place for. */
  ownUnknownParts: number;
  /** How many parts, at any depth, were passed over as the options allow. */
  ignored: number;
}

/** The best outcome of each union on each node. Without it, nested unions take exponential time. */
type Outcomes = Map<Plan, Map<Block, ShapeReading>>;

const outcomesOf = /* @__PURE__ */ new WeakMap<Decoder, Outcomes>();

/** A reading whose problems are only counted. */
class TrialDecoder extends Decoder {
  /** The errors of the unions inside, which have had trials of their own. */
  innerErrors = 0;
  ownUnknownParts = 0;
  ignoredParts = 0;
  private included: Set<NodePart> | undefined = undefined;

  constructor(
    outer: Decoder,
    private readonly view: View,
  ) {
    super(outer.options, outer.version, outer.merger);
    this.path.push(...outer.path);
  }

  override unknown(part: NodePart, known: KnownNames = () => []): void {
    if (severityOfUnknown(part, known, this.options) !== "error") this.ignoredParts++;
    else super.unknown(part, known);
    if (this.isOwn(part)) this.ownUnknownParts++;
  }

  private isOwn(part: NodePart): boolean {
    const { block, shares, children } = this.view;
    if (parentOf(part) === block) return true;
    return shares !== undefined && (this.included ??= new Set(children)).has(part);
  }
}

/** Reads a view as the first shape that fits it, or else reports the errors of the nearest. */
export function readShapes(decoder: Decoder, plan: Plan, view: View): unknown {
  const { shape, value, errors, ignored } = bestOutcome(decoder, plan, view);
  if (!(decoder instanceof TrialDecoder)) return readShape(decoder, shape, view);
  decoder.innerErrors += errors;
  decoder.ignoredParts += ignored;
  return errors > 0 ? FAILED : value;
}

/** The shape that a view is read as. A decoder remembers it, so use a new one after an edit. */
export function unionShapeOf(decoder: Decoder, plan: Plan, view: View): Plan {
  return bestOutcome(decoder, plan, view).shape;
}

function readShape(decoder: Decoder, shape: Plan, view: View): unknown {
  if (view.block instanceof KdlNode) return readNode(decoder, shape, view, false);
  return decoder.applySteps(shape, readView(decoder, shape, view));
}

function bestOutcome(decoder: Decoder, plan: Plan, view: View): ShapeReading {
  let outcomes = outcomesOf.get(decoder);
  if (!outcomes) outcomesOf.set(decoder, (outcomes = new Map()));
  let byBlock = outcomes.get(plan);
  if (!byBlock) outcomes.set(plan, (byBlock = new Map()));
  const { keyArgCount } = view;
  const known = byBlock.get(view.block);
  if (known?.keyArgCount === keyArgCount) return known;

  let best: ShapeReading | undefined;
  for (const shape of plan.items) {
    const trial = new TrialDecoder(decoder, view);
    outcomesOf.set(trial, outcomes);
    const value = readShape(trial, shape, view);
    const errors = trial.problems.length + trial.innerErrors;
    const { ownUnknownParts, ignoredParts: ignored } = trial;
    const outcome = { shape, keyArgCount, value, errors, ownUnknownParts, ignored };
    if (!best || isBetter(outcome, best)) best = outcome;
    if (errors + ignored === 0) break;
  }
  byBlock.set(view.block, best!);
  return best!;
}

/** A shape that knows the node's parts but finds them wrong beats one that would ignore them. */
function isBetter(a: ShapeReading, b: ShapeReading): boolean {
  return (
    (a.ownUnknownParts - b.ownUnknownParts || a.errors - b.errors || a.ignored - b.ignored) < 0
  );
}
