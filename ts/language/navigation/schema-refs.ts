// The `id` and `ref` properties of a text that is itself a KDL Schema.
import type { Span } from "../../diagnostics/diagnostic.js";
import { unlessRefused } from "../../diagnostics/error.js";
import { select } from "../../query/select.js";
import { BY_ID, WORD_VIEW } from "../../schema/read/references.js";
import { wordsOf } from "../../schema/read/words.js";
import { eachNode } from "../outline/find.js";
import { stringOf } from "../outline/literals.js";
import type { Outline } from "../outline/model.js";
import { treeNodes } from "../outline/schema-tree.js";
import type { Mention } from "./mentions.js";

/** Whether a text has the outer shape of a KDL Schema. */
export function isSchemaText({ nodes }: Outline): boolean {
  return nodes.some(({ name, disabled }) => name === "document" && !disabled);
}

/** Each `id`, and each `ref` of the form `[id="…"]`. */
export function idMentions(tree: Outline): Mention[] {
  const mentions: Mention[] = [];
  eachNode(tree.nodes, ({ entries }) => {
    for (const { key, value, disabled } of entries) {
      const declares = key === "id";
      const string = declares || key === "ref" ? stringOf(tree, value) : undefined;
      const name = declares ? string : BY_ID.exec(string ?? "")?.[1];
      if (name === undefined) continue;
      const [{ start, end }, form] = [value!, declares ? "value" : "query"] as const;
      mentions.push({ kind: "id", name, start, end, form, declares, disabled, local: true });
    }
  });
  return mentions;
}

/** The names of the nodes that a `ref` selects. A malformed query selects none. */
export function targetsOfRef(tree: Outline, query: string): Span[] {
  const words = wordsOf(treeNodes(tree, tree.nodes));
  return (unlessRefused(() => select(words, query, WORD_VIEW)) ?? []).map(({ span }) => span);
}
