// Writes the paths that node-path.ts follows.
import type { Value } from "../index.js";

interface NameWithArgs {
  name: string;
  args: readonly Value[];
}

/** For each of some siblings, the simplest path word that matches only it. */
export function pathWordsOf(siblings: readonly NameWithArgs[]): string[] {
  const byArgument = ({ name, args }: NameWithArgs): string =>
    args.length > 0 && name !== "" && !name.includes("=", 1) ? `${name}=${args[0]}` : "";
  const names = tally(siblings.map(({ name }) => name));
  const withArguments = tally(siblings.map(byArgument));
  const passed = new Map<string, number>();
  return siblings.map((node) => {
    const index = passed.get(node.name) ?? 0;
    passed.set(node.name, index + 1);
    if (names.get(node.name) === 1) return node.name;
    const word = byArgument(node);
    const isPlain =
      /^\P{Cc}{1,60}$/u.test(word) && withArguments.get(word) === 1 && !names.has(word);
    return isPlain ? word : `${node.name}[${index}]`;
  });
}

/** A path, with the key of a property if it has one, as it is typed in a shell. */
export function pathText(words: readonly string[], key?: string): string {
  const path = words.map(shellWord).join(" ");
  const option = key === undefined ? [] : ["--prop", shellWord(key)];
  const needsDashes = words.some((word) => word.startsWith("-") && !isListItemWord(word));
  return (needsDashes ? [...option, "--", path] : [path, ...option]).join(" ");
}

/** Whether a word names or spells a node called `-`, as `-[1]` and `- "a"` do. It is no option. */
export function isListItemWord(word: string): boolean {
  return /^-(?:$|[[={\s])/.test(word);
}

/** A word in quotes, unless a POSIX shell would take it as it is. It always fits on one line. */
function shellWord(word: string): string {
  if (/^[\p{L}\p{N}_+=:,./@%-]+$/u.test(word)) return word;
  if (!/[\0-\x1f]/.test(word)) return `'${word.replaceAll("'", "'\\''")}'`;
  return `$'${word.replace(/[\0-\x1f\\']/g, octalEscape)}'`;
}

/** An ASCII character as C, git and the shell escape it. */
export function octalEscape(character: string): string {
  return `\\${character.charCodeAt(0).toString(8).padStart(3, "0")}`;
}

function tally(words: string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}
