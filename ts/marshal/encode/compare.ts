import type { Cell, NodeDraft } from "./draft.js";

/** Text that is equal for two cells exactly when they hold the same data. */
export function cellPrint({ key, type, text }: Cell): string {
  return `${key === undefined ? "" : `${JSON.stringify(key)}=`}${typePrint(type)}${text}`;
}

function typePrint(type: string | undefined): string {
  return type === undefined ? "" : `(${JSON.stringify(type)})`;
}

/** The same for a draft's name and arguments. */
export function headPrint({ name, type, args }: NodeDraft): string {
  let text = typePrint(type) + JSON.stringify(name);
  for (const cell of args) text += ` ${cellPrint(cell)}`;
  return text;
}

/** The same for a whole draft. */
export function fingerprint(draft: NodeDraft): string {
  let text = headPrint(draft);
  for (const cell of draft.props) text += ` ${cellPrint(cell)}`;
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
  const sameEntries = same(a.args, b.args, sameCells) && same(a.props, b.props, sameCells);
  return sameEntries && same(a.children, b.children, sameDrafts);
}

/** Whether two cells hold the same data. */
export function sameCells(a: Cell, b: Cell): boolean {
  return a.text === b.text && a.key === b.key && a.type === b.type;
}

function same<T>(a: readonly T[], b: readonly T[], equal: (a: T, b: T) => boolean): boolean {
  return a.length === b.length && a.every((item, at) => equal(item, b[at]!));
}
