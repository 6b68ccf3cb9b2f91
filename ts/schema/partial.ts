import type { ChildrenRule, Named, NodeRule } from "./model.js";

/**
 * The rules for one file of a config that `load` reads. It need not be complete, as other files may
 * give the rest. With `include`, a node of that name may stand wherever nodes may.
 */
export function partialRules(top: ChildrenRule, include: string | undefined): ChildrenRule {
  const includeRules = include === undefined ? [] : [includeRule(include)];
  const onlyIncludes = include === undefined ? undefined : { nodes: includeRules };
  const made = new Map<ChildrenRule, ChildrenRule>();

  const block = (whole: ChildrenRule, isTaken: boolean): ChildrenRule => {
    let rule = made.get(whole);
    if (rule) return rule;
    // Cache it before filling it in, as the rules may be recursive.
    made.set(whole, (rule = { ...whole }));
    const admitsAlready = isTaken || whole.otherNodesAllowed || whole.nodes.some(isNamedInclude);
    rule.nodes = [...whole.nodes.map(node), ...(admitsAlready ? [] : includeRules)];
    rule.groups = whole.groups?.map((group) => ({ ...group, min: undefined }));
    return rule;
  };

  const node = (whole: NodeRule): NodeRule => {
    const { values, props, children } = whole;
    const childProps = props.filter(({ orChild }) => orChild);
    const isTaken = childProps.some(isNamedInclude);
    // A node with just one value still needs it, as no other file can supply it.
    const isSingle = values.length < 2 && props.length === 0 && !children;
    const newBlock = childProps.length > 0 && !isTaken ? onlyIncludes : undefined;
    return {
      ...whole,
      min: undefined,
      values: isSingle ? values : values.map((value) => ({ ...value, min: undefined })),
      props: props.map((prop) => ({ ...prop, required: undefined })),
      children: children ? block(children, isTaken) : newBlock,
    };
  };

  const isNamedInclude = ({ name, aliases = [] }: Named): boolean =>
    include !== undefined && [name, ...aliases].includes(include);

  return block(top, false);
}

function includeRule(name: string): NodeRule {
  return {
    name,
    description: "Reads another file here.",
    values: [{ types: ["string"], hint: "include", min: 1, max: 1 }],
    props: [
      {
        name: "optional",
        description: "Whether the file may be missing.",
        types: ["boolean"],
        default: false,
      },
    ],
  };
}
