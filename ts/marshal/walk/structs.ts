import { isRequired } from "../plan/absent.js";
import { hasOwnDefault, type Field, type Layout } from "../plan/layout.js";
import type { Plan } from "../plan/plan.js";
import { prepared } from "../plan/settings.js";
import {
  isJustValue,
  keyedForms,
  memberNodes,
  memberProperties,
  neededItems,
  tupleBlock,
} from "./collections.js";
import {
  ANY_COUNT,
  ANY_NODES,
  ANY_PROPERTIES,
  blockOf,
  EMPTY,
  ONE,
  type Arguments,
  type Block,
  type Form,
  type Nodes,
  type Properties,
  type Selection,
} from "./form.js";
import { formsOf, itemNodes } from "./index.js";

/** Past this many forms, a struct gets one that has all its fields and asks for fewer of them. */
const MOST_FORMS = 16;

/** How a field is given in one form. One that is absent from the map is not given there. */
type Use = { as: "prop" | "child" | "any"; required: boolean };
type Uses = ReadonlyMap<Field, Use>;

/** The forms of a struct, read off its layout. A document has just one. */
export function structForms({ layout, settings }: Plan, isRoot: boolean): readonly Form[] {
  const loose = (): Uses[] => [new Map(looseUses(layout.fields, isRoot, true))];
  if (isRoot) return formsFor(layout, loose()[0]!, true);
  return prepared(settings, layout, () =>
    (usesOf(layout.fields) ?? loose()).flatMap((uses) => formsFor(layout, uses, false)),
  );
}

function mustBeGiven({ plan, omitempty, place }: Field): boolean {
  if (place === "skip" || !isRequired(plan, omitempty)) return false;
  return plan.kind !== "tuple" || place === "child" || neededItems(plan) > 0;
}

/** Whether one rule can say that a field is a property or a child, but not both. */
function needsTwoForms({ place, propOnly, plan }: Field): boolean {
  return place === "either" && !propOnly && !isJustValue(plan);
}

/** Each way to give some fields, unless there are too many. */
function usesOf(fields: readonly Field[]): Uses[] | undefined {
  let all: Uses[] = [new Map()];
  for (const field of fields) {
    const required = !field.fields && mustBeGiven(field);
    const kinds = needsTwoForms(field) ? (["prop", "child"] as const) : (["any"] as const);
    let own: Uses[] | undefined = field.fields
      ? usesOf(field.fields)
      : kinds.map((as) => new Map([[field, { as, required }]]));
    if (!own) return undefined;
    const asksForSome = own.some((uses) => [...uses.values()].some((use) => use.required));
    if (field.fields && hasOwnDefault(field) && asksForSome) own = [...own, new Map()];
    all = all.flatMap((before) => own.map((uses) => new Map([...before, ...uses])));
    if (all.length > MOST_FORMS) return undefined;
  }
  return all;
}

function looseUses(fields: readonly Field[], isRoot: boolean, asks: boolean): [Field, Use][] {
  return fields.flatMap((field): [Field, Use][] => {
    if (field.fields) return looseUses(field.fields, isRoot, asks && !hasOwnDefault(field));
    const required = asks && (isRoot || !needsTwoForms(field)) && mustBeGiven(field);
    return [[field, { as: isRoot ? "child" : "any", required }]];
  });
}

function formsFor(layout: Layout, uses: Uses, isRoot: boolean): Form[] {
  const props: Properties[] = [];
  const blocks: Block[] = [];
  const head: Pick<Form, "name" | "annotation"> = {};
  for (const [field, { as, required }] of uses) {
    const { place, plan, names, propOnly } = field;
    const { doc } = plan.spec;
    if (place === "name") head.name = plan;
    else if (place === "type") head.annotation = { plan, required };
    else if (field === layout.restProps)
      props.push(plan.key ? memberProperties(plan) : ANY_PROPERTIES);
    else if (place === "children" || field.valueNamesNode)
      blocks.push(freeBlock(layout, field, required));
    const isProp = layout.props.get(names[0]!) === field && as !== "child";
    const orChild = isProp && place === "either" && !propOnly && isJustValue(plan);
    if (isProp) props.push({ names, doc, value: { plan }, required, orChild });
    const isChild = layout.nodes.get(names[0]!) === field && !field.valueNamesNode && as !== "prop";
    if (isChild && !orChild && (isRoot || !propOnly))
      blocks.push({ nodes: [namedNodes(field, required)], totals: [] });
  }
  const { allowUnknownNodes, allowUnknownProps } = layout.allowed ?? {};
  if (allowUnknownProps && !layout.restProps) props.push(ANY_PROPERTIES);
  if (allowUnknownNodes && !layout.restNodes) blocks.push(blockOf([ANY_NODES], ANY_COUNT));

  const ruled = blocks.flatMap((block) => block.nodes);
  const ignored = [...layout.nodes.values()].filter(
    ({ propOnly }) => propOnly && allowUnknownNodes,
  );
  const spoken = [...ruled, ...props.filter(({ orChild }) => orChild), ...ignored];
  const nodes = ruled.map((one) => reserving(one, layout.nodes, spoken));
  const totals = blocks.flatMap((block) => block.totals);
  const block = nodes.length > 0 ? { nodes, totals } : EMPTY.block;
  const kept = props.map((one) => reserving(one, layout.props, props));
  return (isRoot ? [[]] : argumentsOf(layout, uses)).map((args) => ({
    ...head,
    args,
    props: kept,
    block,
  }));
}

/** Keeps a rule for other names off those that belong to fields which this form leaves out. */
function reserving<S extends Selection>(
  one: S,
  table: Layout["nodes"],
  ruled: readonly Selection[],
): S {
  if (one.names) return one;
  const spoken = new Set(ruled.flatMap(({ names = [] }) => names));
  const except = [...table.keys()].filter((name) => !spoken.has(name));
  return except.length > 0 ? { ...one, others: { ...one.others, except } } : one;
}

function namedNodes({ plan, place, names }: Field, required: boolean): Nodes {
  const { doc } = plan.spec;
  const min = Number(required);
  if (place !== "multiple") return { names, doc, min, max: 1, forms: () => formsOf(plan) };
  const isList = plan.kind === "list";
  const forms = (): readonly Form[] => (isList ? formsOf(plan.item!) : keyedForms(plan));
  const unique = isList || plan.nestsKeys ? undefined : 1;
  return { names, doc: doc ?? plan.item!.spec.doc, min, max: Infinity, unique, forms };
}

/** The nodes of a field whose value names them: those that the layout hands it. */
function freeBlock(layout: Layout, field: Field, required: boolean): Block {
  const { plan } = field;
  if (plan.kind === "any") return blockOf([ANY_NODES], ANY_COUNT);
  if (plan.kind === "map") return blockOf([memberNodes(plan)], ANY_COUNT);
  const isTuple = plan.kind === "tuple";
  // A tuple takes the remaining nodes whatever their names, and minds them only in a union.
  const offered = isTuple
    ? tupleBlock(plan.items, 0, true).nodes.concat(
        plan.items.some(({ names }) => names.length > 0) ? [ANY_NODES] : [],
      )
    : itemNodes(plan.item ?? plan, true);
  const nodes = offered.flatMap((one): Nodes[] => {
    const names = one.names?.filter(
      (name) => (layout.nodes.get(name) ?? layout.restNodes) === field,
    );
    return names?.length === 0
      ? []
      : [{ ...one, ...ANY_COUNT, names, doc: one.doc ?? plan.spec.doc }];
  });
  const min = required ? (isTuple ? neededItems(plan) : 1) : 0;
  return blockOf(nodes, { min, max: isTuple ? plan.items.length : plan.item ? Infinity : 1 });
}

/** The sequences of arguments that a struct takes. Each is told by its place, so none can be skipped. */
function argumentsOf({ args, restArgs, allowed }: Layout, uses: Uses): Arguments[][] {
  const gap = args.findIndex((field) => !uses.has(field));
  const fields = gap < 0 ? args : args.slice(0, gap);
  const rest = gap < 0 && restArgs && uses.has(restArgs) ? restArgs : undefined;
  const plans = [...fields.map(({ plan }) => plan), ...(rest?.plan.items ?? [])];
  const runs = plans.map((plan): Arguments => ({ value: { plan }, doc: plan.spec.doc, ...ONE }));
  const ignoresMore = allowed?.allowUnknownArgs && !restArgs && gap < 0;
  const item = rest?.plan.item;
  const more =
    item || ignoresMore ? [{ value: { plan: item }, doc: rest?.plan.spec.doc, ...ANY_COUNT }] : [];

  const restNeeded = fields.length + (rest ? neededItems(rest.plan) : 0);
  const least =
    rest && uses.get(rest)!.required
      ? restNeeded
      : fields.findLastIndex((field) => uses.get(field)!.required) + 1;
  const counts = Array.from({ length: runs.length + 1 }, (_, count) => runs.length - count).filter(
    (count) => count >= least && (count <= fields.length || count >= restNeeded),
  );
  if (more.length === 0 && counts.length === 2 && counts[1] === runs.length - 1) {
    return [runs.with(-1, { ...runs.at(-1)!, min: 0 })];
  }
  return counts.map((count) => (count === runs.length ? [...runs, ...more] : runs.slice(0, count)));
}
