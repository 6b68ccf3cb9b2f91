import { KdlNode } from "../../document/index.js";
import type { Plan } from "../plan/plan.js";
import { Decoder, FAILED } from "./decoder.js";
import { readBody, readNode } from "./nodes.js";
import { isEntry, skipOf, type Body, type NodePart } from "./parts.js";
import { isIgnored, type KnownNames } from "./unknown.js";

// A union of shapes tries each on a node, and then reads the node as the one that did best.

/** How one shape fared. */
interface Outcome {
  shape: Plan;
  skip: number;
  value: unknown;
  errors: number;
  /** How many of the node's own parts the shape has no place for. */
  strays: number;
  /** How many parts, at any depth, were passed over as the options allow. */
  ignored: number;
}

/** The best outcome of each union on each node. Without it, nested unions take exponential time. */
type Outcomes = Map<Plan, Map<Body["owner"], Outcome>>;

const outcomesOf = /* @__PURE__ */ new WeakMap<Decoder, Outcomes>();

/** A reading whose problems are only counted. */
class TrialDecoder extends Decoder {
  /** The errors of the unions inside, which have had trials of their own. */
  innerErrors = 0;
  strayParts = 0;
  ignoredParts = 0;

  constructor(
    outer: Decoder,
    private readonly owner: Body["owner"],
  ) {
    super(outer.options, outer.version);
    this.path.push(...outer.path);
  }

  override unknown(part: NodePart, known: KnownNames = () => []): void {
    if (isIgnored(part, known, this.options)) this.ignoredParts++;
    else super.unknown(part, known);
    if ((isEntry(part) ? part.node : (part.parent ?? part.document)) === this.owner) {
      this.strayParts++;
    }
  }
}

/** Reads a body as the first shape that fits it, or else reports the errors of the nearest. */
export function readShapes(decoder: Decoder, plan: Plan, body: Body): unknown {
  const { shape, value, errors, ignored } = bestOutcome(decoder, plan, body);
  if (!(decoder instanceof TrialDecoder)) return readShape(decoder, shape, body);
  decoder.innerErrors += errors;
  decoder.ignoredParts += ignored;
  return errors > 0 ? FAILED : value;
}

/** The shape that a body is read as. A decoder remembers it, so use a new one after an edit. */
export function shapeIn(decoder: Decoder, plan: Plan, body: Body): Plan {
  return bestOutcome(decoder, plan, body).shape;
}

function readShape(decoder: Decoder, shape: Plan, body: Body): unknown {
  const { owner } = body;
  if (owner instanceof KdlNode) return readNode(decoder, shape, owner, skipOf(body), false);
  return decoder.refine(shape, readBody(decoder, shape, body));
}

function bestOutcome(decoder: Decoder, plan: Plan, body: Body): Outcome {
  let outcomes = outcomesOf.get(decoder);
  if (!outcomes) outcomesOf.set(decoder, (outcomes = new Map()));
  let byOwner = outcomes.get(plan);
  if (!byOwner) outcomes.set(plan, (byOwner = new Map()));
  const skip = skipOf(body);
  const known = byOwner.get(body.owner);
  if (known?.skip === skip) return known;

  let best: Outcome | undefined;
  for (const shape of plan.items) {
    const trial = new TrialDecoder(decoder, body.owner);
    outcomesOf.set(trial, outcomes);
    const value = readShape(trial, shape, body);
    const errors = trial.problems.length + trial.innerErrors;
    const outcome = {
      shape,
      skip,
      value,
      errors,
      strays: trial.strayParts,
      ignored: trial.ignoredParts,
    };
    if (!best || isBetter(outcome, best)) best = outcome;
    if (errors + outcome.ignored === 0) break;
  }
  byOwner.set(body.owner, best!);
  return best!;
}

/** A shape that knows the node's parts but finds them wrong beats one that would pass over them. */
function isBetter(a: Outcome, b: Outcome): boolean {
  return (a.strays - b.strays || a.errors - b.errors || a.ignored - b.ignored) < 0;
}
