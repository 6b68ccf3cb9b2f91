import type { KdlNode } from "../document/index.js";
import { readMember } from "../marshal/decode/collections.js";
import { isNode, keyedMembers, type Member, type NodePart } from "../marshal/view/parts.js";
import {
  entriesIn,
  keyName,
  writeKey,
  writeKeyedMember,
  writeMemberNodes,
} from "../marshal/encode/collections.js";
import { sameDrafts } from "../marshal/encode/compare.js";
import { NodeDraft, type EntryDraft } from "../marshal/encode/draft.js";
import { addNodes } from "../marshal/write/edits.js";
import { byKey, isOrdered, patchMembers } from "../marshal/write/maps.js";
import { NEW } from "../marshal/write/matcher.js";
import { patchNode } from "../marshal/write/nodes.js";
import type { Plan } from "../marshal/plan/plan.js";
import { arrangeAcross } from "./arrange.js";
import { Blocks } from "./blocks.js";
import { ownerOf } from "./files.js";
import { byReadKey, givenMembers, lastOwners, type Block } from "./given.js";
import type { Where } from "./save-lists.js";
import { saveBlocks, saveSpread } from "./save-values.js";
import type { Saver } from "./saver.js";

/** How the members of one kind of map are written. */
interface Form {
  textOf(key: unknown): string;
  /** A draft whose children are the nodes of a member. */
  draft(key: unknown, held: unknown): NodeDraft;
  /** Changes the member within its last block, which can be written. */
  change(member: Member, key: unknown, held: unknown): void;
  /** Writes a member into a block that has none of its parts, or only `own`. */
  put(block: Block, own: NodePart[], key: unknown, held: unknown): void;
  /** Saves a member that is spread out, and says whether it was. */
  spread(member: Member, key: unknown, held: unknown): boolean;
}

/** Makes the arguments, properties and children of some blocks hold the members of a map. */
export function saveMembers(
  saver: Saver,
  plan: Plan,
  parts: readonly NodePart[],
  value: unknown,
  { blocks, place }: Where,
): void {
  const { patcher, merger } = saver;
  const { encoder } = patcher;
  const item = plan.item!;
  const style = place ?? (parts.length > 0 && parts.every(isNode) ? "children" : undefined);
  const put: Form["put"] = (parent, own, key, held) => {
    const alone = isOrdered(plan) ? new Map([[key, held]]) : Object.fromEntries([[key, held]]);
    const members =
      own.length === 0
        ? []
        : [{ key: keyName(encoder, plan, key), keyArg: undefined, parts: own, keyArgCount: 0 }];
    const inFile = "nodes" in parent;
    patchMembers(patcher, plan, members, alone, {
      parent,
      place: inFile ? "children" : style,
      noArgs: true,
      unordered: true,
    });
  };
  saveMap(
    saver,
    plan,
    givenMembers(merger.reader, plan, parts),
    entriesIn(encoder, plan, value),
    blocks,
    {
      textOf: (key) => keyName(encoder, plan, key),
      draft(key, held) {
        const draft = new NodeDraft("", 0);
        writeMemberNodes(encoder, item, keyName(encoder, plan, key), held, draft);
        return draft;
      },
      change: ({ parts: all }, key, held) =>
        put(ownerOf(all.at(-1)!), [...lastOwners(all)], key, held),
      put,
      spread: (member, _key, held) =>
        saveSpread(
          saver,
          { plan: item, parts: member.parts, keyArgCount: 0, valueNamesNode: false, outer: blocks },
          held,
        ),
    },
  );
}

/** Where the nodes of a map tagged `multiple` are, and the keys that lead to it. */
interface KeyedWhere {
  blocks: Blocks;
  names: readonly string[];
  keys: readonly EntryDraft[];
}

/** Makes the nodes of a map tagged `multiple` hold its new members. */
export function saveKeyed(
  saver: Saver,
  plan: Plan,
  nodes: readonly KdlNode[],
  value: unknown,
  where: KeyedWhere,
): void {
  const { patcher, merger } = saver;
  const { encoder } = patcher;
  const { blocks, names, keys } = where;
  const item = plan.item!;
  const grouped = keyedMembers(nodes, keys.length);
  const members = byReadKey(merger.reader, plan, grouped.members);
  const keysOf = (key: unknown): EntryDraft[] => [...keys, writeKey(encoder, plan, key)];
  const lastIn = new Map(nodes.map((node) => [ownerOf(node), node]));
  const form: Form = {
    textOf: (key) => writeKey(encoder, plan, key).text,
    draft(key, held) {
      const draft = new NodeDraft("", 0);
      writeKeyedMember(encoder, plan, held, draft, names, keysOf(key));
      return draft;
    },
    change: ({ parts, keyArgCount }, _key, held) =>
      patchNode(
        patcher,
        item,
        { node: parts.at(-1) as KdlNode, keyArgCount, valueNamesNode: false },
        held,
      ),
    put(block, own, key, held) {
      saver.remove(own);
      // A new node follows its kind, unless an include further down could then override it.
      const after = saver.files.hasIncludes(block) ? undefined : lastIn.get(block);
      lastIn.set(
        block,
        addNodes(block, form.draft(key, held).children, own.length > 0 ? undefined : after).at(-1)!,
      );
    },
    spread({ parts, keyArgCount }, key, held) {
      if (!plan.nestsKeys)
        return saveSpread(
          saver,
          { plan: item, parts, keyArgCount, valueNamesNode: false, outer: blocks },
          held,
        );
      const counted = item.spec.merge === "replace" ? lastOwners(parts) : parts;
      if (item.spec.merge === "replace" && !saver.isWritable(parts.at(-1)!)) return false;
      const inner =
        item.spec.merge === "replace" ? new Blocks(saver, [ownerOf(parts.at(-1)!)], 0) : blocks;
      saveKeyed(saver, item, counted as KdlNode[], encoder.reverseSteps(item, held), {
        blocks: inner,
        names,
        keys: keysOf(key),
      });
      return true;
    },
  };
  const entries = entriesIn(encoder, plan, value);
  const hosts = keys.length > 0 ? grouped.keyless : [];
  if (hosts.length === 0) {
    saveMap(saver, plan, members, entries, blocks, form);
    // With no node left, the key of the map itself would be gone.
    if (entries.length === 0 && keys.length > 0)
      addNodes(blocks.home(), [Object.assign(new NodeDraft(names[0]!, 0), { args: [...keys] })]);
    return;
  }
  // A node with no further key holds members as properties and children, and takes the new ones.
  const known = byKey(patcher, plan, members, form.textOf);
  saveMap(
    saver,
    plan,
    members,
    entries.filter(([key]) => known.has(form.textOf(key))),
    blocks,
    form,
  );
  const loose = entries.filter(([key]) => !known.has(form.textOf(key)));
  const rest = isOrdered(plan) ? new Map(loose) : Object.fromEntries(loose as [string, unknown][]);
  saveBlocks(saver, plan, new Blocks(saver, hosts, keys.length, blocks), rest);
}

function saveMap(
  saver: Saver,
  plan: Plan,
  members: readonly Member[],
  entries: readonly [unknown, unknown][],
  blocks: Blocks,
  form: Form,
): void {
  const { patcher, merger } = saver;
  const old = byKey(patcher, plan, members, form.textOf);
  const found = entries.map(([key]) => old.get(form.textOf(key)));
  const drafts = entries.map(([key, held]) => form.draft(key, held));
  // Order is kept only for a `Map` whose members are a node each.
  const keepsOrder =
    isOrdered(plan) &&
    members.length > 0 &&
    members.every(({ parts }) => parts.every(isNode)) &&
    !(members[0]!.keyArgCount > 0 && plan.nestsKeys) &&
    drafts.every(({ children }) => children.length === 1);
  entries.forEach(([key, held], at) => {
    const member = found[at];
    if (!member)
      return (
        keepsOrder ||
        saver.at(String(key), () => form.put(blocks.home(isOrdered(plan)), [], key, held))
      );
    const read = (): unknown =>
      readMember(patcher.decoder, plan, { ...member, parts: merger.member(plan, member) });
    const before = patcher.rewritten(read, (value) => form.draft(key, value));
    if (before && sameDrafts(before, drafts[at]!)) return;
    saver.at(String(key), () => {
      const last = member.parts.at(-1)!;
      if (form.spread(member, key, held)) return;
      if (saver.isWritable(last)) return form.change(member, key, held);
      saver.checkOverride(last);
      const home = blocks.home(true);
      form.put(
        home,
        member.parts.filter((part) => ownerOf(part) === home),
        key,
        held,
      );
    });
  });
  const kept = new Set(found);
  const gone = members.filter((member) => !kept.has(member));
  if (!keepsOrder)
    return gone.forEach(({ key, parts }) => saver.at(String(key), () => saver.remove(parts)));
  const indexes = new Map(members.map((member, index) => [member, index]));
  const matching = found.map((member) => (member ? indexes.get(member)! : NEW));
  const groups = members.map(({ parts }) => parts as KdlNode[]);
  arrangeAcross(saver, groups, matching, (at) => drafts[at]!.children[0]!, blocks);
}
