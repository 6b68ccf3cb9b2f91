import {
  ANY_NODES,
  ANY_PROPERTIES,
  type Arguments,
  type Block,
  type Form,
  type Nodes,
  type Properties,
  type Selection,
} from "../../marshal/walk/form.js";
import type {
  ChildrenRule,
  Described,
  GroupRule,
  Named,
  NodeRule,
  PropRule,
  ValueRule,
} from "../model.js";
import { defaultOf, nameConstraints, tagConstraints, valueConstraints } from "./values.js";

/** Turns the forms of a type into the rules of a schema. A block that recurs becomes one rule. */
export class RuleMaker {
  private readonly blocks = new Map<Block, ChildrenRule>();

  /** The rule for a block. */
  children(block: Block): ChildrenRule {
    let rule = this.blocks.get(block);
    if (rule) return rule;
    // It is known before it is filled in, as its nodes may lead back to it.
    this.blocks.set(block, (rule = { nodes: [] }));
    rule.nodes = block.nodes.flatMap((nodes) => (isOpen(nodes) ? [] : this.nodes(nodes)));
    if (block.nodes.some(isOpen)) rule.otherNodesAllowed = true;
    if (block.totals.length > 0) rule.groups = block.totals.map(groupRule);
    return rule;
  }

  private nodes(nodes: Nodes): NodeRule[] {
    const { min, max, unique } = nodes;
    return nodes.forms().map((form): NodeRule => {
      const rule: NodeRule = { ...naming(nodes), min, max, unique, ...this.form(form) };
      const ownName = form.name && !nodes.others?.plan;
      if (rule.otherNames && ownName)
        rule.otherNames = nameConstraints({ ...nodes.others, plan: form.name });
      return rule;
    });
  }

  private form({ annotation, args, props, block }: Form): NodeRule {
    return {
      tag: annotation && tagConstraints(annotation),
      values: args.map(valueRule),
      props: props.filter((one) => one !== ANY_PROPERTIES).map(propRule),
      otherPropsAllowed: props.includes(ANY_PROPERTIES),
      children: block.nodes.length + block.totals.length > 0 ? this.children(block) : undefined,
    };
  }
}

/** Whether the standard `other-nodes-allowed` says all there is to say of some nodes. */
function isOpen(nodes: Nodes): boolean {
  return nodes === ANY_NODES;
}

function naming({ names, others, doc }: Selection): Named & Described {
  if (!names) return { otherNames: nameConstraints(others), description: doc };
  return { name: names[0], aliases: names.slice(1), description: doc };
}

function valueRule({ value, min, max, doc }: Arguments): ValueRule {
  return { ...valueConstraints(value), min, max, description: doc, default: defaultOf(value) };
}

function propRule(properties: Properties): PropRule {
  const { value, required, orChild } = properties;
  return {
    ...valueConstraints(value),
    ...naming(properties),
    required,
    orChild,
    default: defaultOf(value),
  };
}

function groupRule({ of, min, max }: Block["totals"][number]): GroupRule {
  const names = [...new Set(of.flatMap((nodes) => nodes.names ?? []))];
  return { names, otherNames: of.some((nodes) => !nodes.names), min, max };
}
