// Finds where a text declares or refers to names, such as those of workspaces and templates.
import type { Span } from "../../diagnostics/diagnostic.js";
import { cached } from "../../schema/cache.js";
import { rulesAt } from "../../schema/lookup.js";
import { type Constraints, type Declaration, rulesOf, type Schema } from "../../schema/model.js";
import { rulesByEntry, withAlternatives } from "../entry-rules.js";
import { type LanguageOptions, type OtherFile, schemaIn } from "../options.js";
import { eachNode } from "../outline/find.js";
import { outline } from "../outline/index.js";
import { stringOf } from "../outline/literals.js";
import type { Outline, OutlineEntry, OutlineNode } from "../outline/model.js";
import { pathTo } from "../outline/schema-tree.js";
import { idMentions, isSchemaText } from "./schema-refs.js";

/** A declaration of a name, or a reference to it. The span is the whole token. */
export interface Mention extends Span, Pick<Constraints, "ignoreCase" | "reservedNames"> {
  /** The namespace, such as "workspace". */
  kind: string;
  name: string;
  /** What the token is: a node's name, a string value, or a schema's `[id="…"]` query. */
  form: "node" | "value" | "query";
  declares: boolean;
  /** Whether a `/-` turns it off. */
  disabled: boolean;
  /** Whether the name is visible only in its own file, and in those with `sameScope`. */
  local?: boolean | undefined;
}

/** Whether a mention declares its name. One that is disabled does not. */
export function isDeclaration({ declares, disabled }: Mention): boolean {
  return declares && !disabled;
}

/** The mentions in one text. */
export interface FileMentions extends Pick<OtherFile, "sameScope"> {
  /** Absent for the text that the request is about. */
  filename?: string | undefined;
  tree: Outline;
  schema: Schema | undefined;
  mentions: Mention[];
}

/** The mentions in a text, in order. */
export function mentionsIn(tree: Outline, schema: Schema | undefined): Mention[] {
  if (!schema) return isSchemaText(tree) ? idMentions(tree) : [];
  const { declarations, nodeNames } = indexOf(schema);
  const mentions: Mention[] = [];
  eachNode(tree.nodes, (node) => {
    // Looking up a node's rules is the costly part, and most nodes can be ruled out by name.
    if (!nodeNames.has(node.name) && !nodeNames.has(undefined)) return;
    const rules = rulesAt(schema, pathTo(tree, node));
    const { name, nameSpan, disabled } = node;
    const atName = { name, start: nameSpan.start, end: nameSpan.end, disabled };
    const nameRules = rules.flatMap(({ otherNames }) => otherNames ?? []);
    const roles = [
      ...rolesOf(nameRules),
      ...rules.flatMap(({ declaredBy }) => (declaredBy ? localRole(declaredBy, false) : [])),
    ];
    for (const role of roles) mentions.push({ ...role, ...atName, form: "node" });
    for (const [entry, valueRules] of rulesByEntry(node, rules)) {
      const value = stringOf(tree, entry.value);
      if (value === undefined) continue;
      const { start, end } = entry.value!;
      const atValue = { name: value, start, end, disabled: entry.disabled };
      const declared = declarations.filter((one) => isDeclaring(one, node, entry));
      for (const role of [...rolesOf(valueRules), ...declared.map((one) => localRole(one, true))])
        mentions.push({ ...role, ...atValue, form: "value" });
    }
  });
  return mentions;
}

/** By filename, the results of the last call, since an editor asks about the same config again. */
let cache = new Map<string | undefined, FileMentions>();

/** The mentions in each of the config's other files. */
export function mentionsInOtherFiles(options: LanguageOptions): FileMentions[] {
  const files = (options.otherFiles?.() ?? []).map((file) => {
    const { filename, text, schema = schemaIn(options), sameScope } = file;
    const known = cache.get(filename);
    if (known?.tree.text === text && known.schema === schema) return { ...known, sameScope };
    const tree = outline(text, { schema, filename });
    return { filename, tree, schema, sameScope, mentions: mentionsIn(tree, schema) };
  });
  cache = new Map(files.map((file) => [file.filename, file]));
  return files;
}

type Role = Pick<Mention, "kind" | "declares" | "ignoreCase" | "local" | "reservedNames">;

function rolesOf(rules: readonly Constraints[]): Role[] {
  return rules.flatMap(withAlternatives).flatMap((rule) => {
    const { declares, refersTo, ignoreCase, reservedNames } = rule;
    const kind = declares ?? refersTo;
    return kind === undefined
      ? []
      : { kind, declares: kind === declares, ignoreCase, reservedNames };
  });
}

/** The role of a name under `declared-by`, which the validator looks up in one text only. */
function localRole({ node }: Declaration, declares: boolean): Role {
  return { kind: node, declares, local: true };
}

function isDeclaring(declaration: Declaration, node: OutlineNode, entry: OutlineEntry): boolean {
  if (entry.key !== undefined)
    return node.name === declaration.node && entry.key === declaration.prop;
  const isChildForm =
    node.name === declaration.prop && node.container?.owner.name === declaration.node;
  return isChildForm && entry === node.entries[0];
}

/** A schema's `declared-by` rules, and the names of the nodes that may hold a mention: `undefined` for any. */
const indexOf = /* @__PURE__ */ cached((schema: Schema) => {
  const declarations: Declaration[] = [];
  const nodeNames = new Set<string | undefined>();
  const blocks = new Set([rulesOf(schema).children]);
  for (const { nodes, tags = [] } of blocks) {
    for (const { children } of tags) blocks.add(children);
    for (const rule of nodes) {
      const { values, props, otherNames = {}, declaredBy, children } = rule;
      if (children) blocks.add(children);
      if (declaredBy) declarations.push(declaredBy);
      if (!declaredBy && rolesOf([...values, ...props, otherNames]).length === 0) continue;
      for (const named of [rule, ...props.filter(({ orChild }) => orChild)]) {
        for (const name of [named.name, ...(named.aliases ?? [])]) nodeNames.add(name);
      }
    }
  }
  return { declarations, nodeNames };
});
