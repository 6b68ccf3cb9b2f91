// The forms of a struct, read off its layout.
import { isRequired } from "../../marshal/plan/absent.js";
import { hasOwnDefault, type Field, type Layout } from "../../marshal/plan/layout.js";
import type { Plan } from "../../marshal/plan/plan.js";
import { prepared } from "../../marshal/plan/settings.js";
import type { Named, NodeRule, PropRule, ValueRule } from "../model.js";
import {
  isOneValue,
  keyedForms,
  memberNodes,
  memberProps,
  requiredItemCount,
  tupleContents,
} from "./collections.js";
import { formsOf, itemNodes, memberForms } from "./nodes.js";
import {
  aboutType,
  ANY_COUNT,
  ANY_NODES,
  argumentRule,
  lazyBlock,
  limitedTo,
  named,
  namesOf,
  nodeSet,
  ONE,
  propRule,
  type BlockRules,
  type NodeSet,
} from "./rules.js";
import { nameConstraints } from "./values.js";

/** Past this many combinations, a struct gets one that has all its fields and requires fewer. */
const MAX_COMBINATIONS = 16;

const ANY_PROP: PropRule = { otherNames: {} };

/** How each field is written in one form of a struct. A field with no entry is left out of it. */
type Combination = ReadonlyMap<Field, Usage>;
type Usage = { as: "prop" | "child" | "any"; required: boolean };
type FieldUsage = [Field, Usage];

/** The forms of a struct's node. */
export function structForms({ layout, settings }: Plan): readonly NodeRule[] {
  return prepared(settings, layout, () => {
    const all = combinationsOf(layout.fields) ?? [new Map(looseUsages(layout.fields, false))];
    return all.flatMap((combination) => {
      const { makeContents, ...rule } = partsOf(layout, combination, false);
      const children = makeContents && lazyBlock(makeContents);
      return argumentsOf(layout, combination).map((values) => ({ ...rule, values, children }));
    });
  });
}

/** The nodes of a struct that is a whole document. */
export function topLevelOfStruct({ layout }: Plan): BlockRules {
  const combination = new Map(looseUsages(layout.fields, true));
  return partsOf(layout, combination, true).makeContents?.() ?? { sets: [] };
}

function mustBeGiven({ plan, omitempty, place }: Field): boolean {
  if (place === "skip" || !isRequired(plan, omitempty)) return false;
  return plan.kind !== "tuple" || place === "child" || requiredItemCount(plan) > 0;
}

/** Whether a field may be a property or a child, but one `or-child` rule cannot describe both. */
function needsTwoForms({ place, propOnly, plan }: Field): boolean {
  return place === "either" && !propOnly && !isOneValue(plan);
}

/** Each way to write some fields, unless there are too many. */
function combinationsOf(fields: readonly Field[]): Combination[] | undefined {
  let all: Combination[] = [new Map()];
  for (const field of fields) {
    // A JSON Schema has many such fields, and its own validator says which are missing.
    if (field.plan.json && needsTwoForms(field)) return undefined;
    const required = !field.fields && mustBeGiven(field);
    const places = needsTwoForms(field) ? (["prop", "child"] as const) : (["any"] as const);
    let own: Combination[] | undefined = field.fields
      ? combinationsOf(field.fields)
      : places.map((as) => new Map([[field, { as, required }]]));
    if (!own) return undefined;
    const requiresSome = own.some((one) => [...one.values()].some((usage) => usage.required));
    if (field.fields && hasOwnDefault(field) && requiresSome) own = [...own, new Map()];
    all = all.flatMap((before) => own.map((one) => new Map([...before, ...one])));
    if (all.length > MAX_COMBINATIONS) return undefined;
  }
  return all;
}

/** One combination that admits them all: it requires only the fields that every one does. */
function looseUsages(fields: readonly Field[], isRoot: boolean, mayRequire = true): FieldUsage[] {
  return fields.flatMap((field): FieldUsage[] => {
    if (field.fields) return looseUsages(field.fields, isRoot, mayRequire && !hasOwnDefault(field));
    const required = mayRequire && (isRoot || !needsTwoForms(field)) && mustBeGiven(field);
    return [[field, { as: isRoot ? "child" : "any", required }]];
  });
}

/** All of a form but its arguments. Without `makeContents`, it has no children of its own. */
type FormBody = Omit<NodeRule, "values"> & { makeContents: (() => BlockRules) | undefined };

function partsOf(layout: Layout, combination: Combination, isRoot: boolean): FormBody {
  const props: PropRule[] = [];
  const children: (() => BlockRules)[] = [];
  const head: Pick<NodeRule, "otherNames" | "tag"> = {};
  for (const [field, { as, required }] of combination) {
    const { place, plan, names, propOnly, valueNamesNode } = field;
    if (place === "name") head.otherNames = nameConstraints(plan);
    else if (place === "type") head.tag = { ...nameConstraints(plan), required };
    else if (field === layout.restProps && (plan.item?.isScalar ?? true))
      props.push(plan.key ? memberProps(plan) : ANY_PROP);
    if (place === "children" || valueNamesNode)
      children.push(() => selfNamedNodes(layout, field, required));
    const isProp = layout.props.get(names[0]!) === field && as !== "child";
    const orChild = isProp && place === "either" && !propOnly && isOneValue(plan);
    if (isProp) props.push(propRule(plan, { ...named(names), required, orChild }));
    const isChild = layout.nodes.get(names[0]!) === field && !valueNamesNode && as !== "prop";
    if (isChild && !orChild && (isRoot || !propOnly)) {
      children.push(() => ({ sets: [fieldNodes(field, required)] }));
    }
  }
  const { allowUnknownNodes, allowUnknownProps } = layout.allowed ?? {};
  if (allowUnknownProps && !layout.restProps) props.push(ANY_PROP);
  if (allowUnknownNodes && !layout.restNodes) children.push(() => ({ sets: [ANY_NODES] }));

  const makeContents = (): BlockRules => {
    const all = children.map((make) => make());
    const sets = all.flatMap((contents) => contents.sets);
    const ignored = [...layout.nodes.values()].filter((one) => one.propOnly && allowUnknownNodes);
    const reserved = namesWithoutRule(layout.nodes, [
      ...sets.flat(),
      ...props.filter(({ orChild }) => orChild),
      ...ignored.map(({ names }) => named(names)),
    ]);
    return {
      sets: reserved.length > 0 ? sets.map((set) => set.map(excluding(reserved))) : sets,
      groups: all.flatMap(({ groups = [] }) => groups),
    };
  };
  const reserved = namesWithoutRule(layout.props, props);
  const rules = reserved.length > 0 ? props.map(excluding(reserved)) : props;
  return {
    ...head,
    props: rules.filter((rule) => rule !== ANY_PROP),
    otherPropsAllowed: rules.includes(ANY_PROP),
    makeContents: children.length > 0 ? makeContents : undefined,
  };
}

/** The names that belong to fields which a form leaves out. */
function namesWithoutRule(fields: Layout["nodes"], rules: readonly Named[]): string[] {
  const ruled = new Set(rules.flatMap((rule) => namesOf(rule) ?? []));
  return [...fields.keys()].filter((name) => !ruled.has(name));
}

/** Keeps a rule for "other names" off some names. */
function excluding(except: string[]): <Rule extends Named>(rule: Rule) => Rule {
  return (rule) =>
    rule.otherNames ? { ...rule, otherNames: { ...rule.otherNames, except } } : rule;
}

/** The nodes of a field that have the field's name. */
function fieldNodes({ plan, place, names }: Field, required: boolean): NodeSet {
  const about = { ...aboutType(plan), min: Number(required), max: Infinity };
  if (place !== "multiple") {
    const { forms, repeats } = memberForms(plan);
    return nodeSet(forms, names, repeats ? about : { ...about, max: 1 });
  }
  const isList = plan.kind === "list";
  return nodeSet(isList ? formsOf(plan.item!) : keyedForms(plan), names, {
    ...about,
    description: plan.spec.doc ?? plan.item!.spec.doc,
    deprecated: plan.spec.deprecated ?? plan.item!.spec.deprecated,
    unique: isList || plan.nestsKeys ? undefined : 1,
  });
}

/** The nodes of a field whose value names them, less those that other fields take. */
function selfNamedNodes(layout: Layout, field: Field, required: boolean): BlockRules {
  const { plan } = field;
  if (plan.kind === "any") return { sets: [ANY_NODES] };
  if (plan.kind === "map") return { sets: [memberNodes(plan)] };
  const isTuple = plan.kind === "tuple";
  // A tuple takes the remaining nodes whatever their names, which matter only in a union.
  const candidates = isTuple
    ? [
        ...tupleContents(plan, 0, true).sets,
        ...(plan.items.some(({ names }) => names.length > 0) ? [ANY_NODES] : []),
      ]
    : itemNodes(plan.item ?? plan, true);
  const sets = candidates.flatMap((set) => {
    const isOwn = (name: string): boolean => (layout.nodes.get(name) ?? layout.restNodes) === field;
    const names = namesOf(set[0])?.filter(isOwn);
    const description = set[0]?.description ?? plan.spec.doc;
    const deprecated = set[0]?.deprecated ?? plan.spec.deprecated;
    const more = { ...ANY_COUNT, description, deprecated };
    return names?.length === 0 ? [] : [nodeSet(set, names, more)];
  });
  const min = required ? (isTuple ? requiredItemCount(plan) : 1) : 0;
  return limitedTo({ min, max: isTuple ? plan.items.length : plan.item ? Infinity : 1 }, sets);
}

/** The sequences of arguments that a struct takes. They are positional, so none can be skipped. */
function argumentsOf({ args, restArgs, allowed }: Layout, combination: Combination): ValueRule[][] {
  const gap = args.findIndex((field) => !combination.has(field));
  const fields = gap < 0 ? args : args.slice(0, gap);
  const rest = gap < 0 && restArgs && combination.has(restArgs) ? restArgs : undefined;
  const plans = [...fields.map(({ plan }) => plan), ...(rest?.plan.items ?? [])];
  const fixed = plans.map((plan) => argumentRule(plan, ONE, plan));
  const ignoresMore = allowed?.allowUnknownArgs && !restArgs && gap < 0;
  const item = rest?.plan.item;
  const more = item || ignoresMore ? [argumentRule(item, ANY_COUNT, rest?.plan)] : [];

  const minWithRest = fields.length + (rest ? requiredItemCount(rest.plan) : 0);
  const min =
    rest && combination.get(rest)!.required
      ? minWithRest
      : fields.findLastIndex((field) => combination.get(field)!.required) + 1;
  const counts = Array.from({ length: fixed.length + 1 }, (_, at) => fixed.length - at).filter(
    (count) => count >= min && (count <= fields.length || count >= minWithRest),
  );
  if (more.length === 0 && counts.length === 2 && counts[1] === fixed.length - 1) {
    return [fixed.with(-1, { ...fixed.at(-1)!, min: 0 })];
  }
  return counts.map((count) =>
    count === fixed.length ? [...fixed, ...more] : fixed.slice(0, count),
  );
}
