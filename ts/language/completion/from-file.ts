import { argumentsOf, eachNode } from "../outline/find.js";
import { spelling, valueOf } from "../outline/literals.js";
import type { OutlineEntry, OutlineNode } from "../outline/model.js";
import { typeName } from "../outline/schema-tree.js";
import type { Candidate } from "./candidate.js";
import type { Request, Site } from "./site.js";
import { paths } from "./values.js";

/** Longer values are not worth listing. */
const MAX_VALUE = 80;

/** What the text itself suggests for a site. */
export function fromFile(site: Request): Candidate[] {
  const { role, node } = site;
  if (role === "node") return nodesInFile(site, true);
  if (role === "type") return typesInFile(site);
  // As for links, a node called `include` is taken for one even without a schema.
  const files = role === "entry" && node!.name === "include" ? paths(site) : [];
  return [
    ...files.map((one): Candidate => ({ ...one, kind: "value" })),
    ...(role === "key" ? [] : valuesInFile(site)),
    ...(role === "value" ? [] : keysInFile(site)),
  ];
}

/** The names of the other nodes: first those whose parent has the same name, and then, if `all`, the rest. */
export function nodesInFile(site: Request, all: boolean): Candidate[] {
  const [similar, others] = [new Set<string>(), new Set<string>()];
  eachNode(site.tree.nodes, (node) => {
    if (node === site.node || node.name === "") return;
    if (node.container?.owner.name === site.block?.owner.name) similar.add(node.name);
    else if (all) others.add(node.name);
  });
  // Names that the block has already are the least likely, and a schema may refuse a repeat.
  const present = new Set<string>();
  for (const node of site.block?.nodes ?? site.tree.nodes) {
    if (node !== site.node && !node.slashdashed && similar.delete(node.name))
      present.add(node.name);
  }
  const names = all ? new Set([...similar, ...present, ...others]) : similar;
  return Array.from(names, (name) => ({ kind: "node", name }));
}

/** The keys that other nodes of this name have, and this one lacks. */
export function keysInFile(site: Request): Candidate[] {
  const keys = new Set<string>();
  for (const { entries } of sameNamedNodes(site)) {
    for (const { key } of entries) if (key !== undefined) keys.add(key);
  }
  for (const key of keysInUse(site)) keys.delete(key);
  return Array.from(keys, (name) => ({ kind: "property", name }));
}

/** The keys that the node has, except the one under the cursor. */
export function keysInUse({ node, entry }: Site): string[] {
  return node!.entries.flatMap((other) =>
    other === entry || other.slashdashed ? [] : (other.key ?? []),
  );
}

/** The values that the same key, or the same argument of a node of this name, has elsewhere. */
export function valuesInFile(site: Request): Candidate[] {
  const key = site.entry?.key;
  const entries: (OutlineEntry | undefined)[] = [];
  if (key === undefined) {
    for (const node of sameNamedNodes(site)) entries.push(argumentsOf(node)[site.position]);
  } else {
    eachNode(site.tree.nodes, (node) => {
      for (const entry of node.entries)
        if (entry.key === key && entry !== site.entry) entries.push(entry);
    });
  }
  const seen = new Set<string>();
  return entries.flatMap((entry): Candidate[] => {
    const token = entry?.value;
    // Typing a number is quicker than picking it, and a list would be in the way.
    if (!token || token.kind === "number" || token.end - token.start > MAX_VALUE) return [];
    const word = spelling(site.tree, token);
    const value = seen.has(word) ? undefined : valueOf(site.tree, token);
    seen.add(word);
    if (typeof value === "boolean")
      return [true, false].map((one) => ({ kind: "value", value: one }));
    return value === undefined ? [] : [{ kind: "value", value }];
  });
}

/** The annotations that the text uses elsewhere. */
export function typesInFile(site: Request): Candidate[] {
  const names = new Set<string | undefined>();
  for (const token of site.tree.tokens) {
    if (token.kind === "type" && token.start !== site.start) names.add(typeName(site.tree, token));
  }
  return [...names].flatMap((name) => (name === undefined ? [] : [{ kind: "type", name }]));
}

function sameNamedNodes(site: Request): OutlineNode[] {
  const nodes: OutlineNode[] = [];
  eachNode(site.tree.nodes, (node) => {
    if (node !== site.node && node.name === site.node!.name) nodes.push(node);
  });
  return nodes;
}
