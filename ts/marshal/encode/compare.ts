import type { EntryDraft, NodeDraft } from "./draft.js";

/** Text that is equal for two entries exactly when they hold the same data. */
export function entryFingerprint({ key, type, text }: EntryDraft): string {
  return `${key === undefined ? "" : `${JSON.stringify(key)}=`}${typeFingerprint(type)}${text}`;
}

function typeFingerprint(type: string | undefined): string {
  return type === undefined ? "" : `(${JSON.stringify(type)})`;
}

/** The same for a draft's name and arguments. */
export function headFingerprint({ name, type, args }: NodeDraft): string {
  let text = typeFingerprint(type) + JSON.stringify(name);
  for (const entry of args) text += ` ${entryFingerprint(entry)}`;
  return text;
}

/** The same for a whole draft. */
export function fingerprint(draft: NodeDraft): string {
  let text = headFingerprint(draft);
  for (const entry of draft.props) text += ` ${entryFingerprint(entry)}`;
  text += "{";
  for (const child of draft.children) text += fingerprint(child);
  return `${text}}`;
}

/** Whether two drafts hold the same data. */
export function sameDrafts(a: NodeDraft, b: NodeDraft): boolean {
  return a.name === b.name && a.type === b.type && sameParts(a, b);
}

/** The same, but for their own names and annotations. */
export function sameParts(
  a: Pick<NodeDraft, "args" | "props" | "children">,
  b: NodeDraft,
): boolean {
  const entriesMatch = same(a.args, b.args, sameEntries) && same(a.props, b.props, sameEntries);
  return entriesMatch && same(a.children, b.children, sameDrafts);
}

/** Whether two entries hold the same data. */
export function sameEntries(a: EntryDraft, b: EntryDraft): boolean {
  return a.text === b.text && a.key === b.key && a.type === b.type;
}

function same<T>(a: readonly T[], b: readonly T[], equal: (a: T, b: T) => boolean): boolean {
  return a.length === b.length && a.every((item, at) => equal(item, b[at]!));
}
