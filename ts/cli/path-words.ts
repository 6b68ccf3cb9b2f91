import type { Value } from "../index.js";

interface Named {
  name: string;
  args: readonly Value[];
}

/** For each of some siblings, the plainest word of a path that picks it alone, as a shell needs it. */
export function wordsFor(siblings: readonly Named[]): string[] {
  const byArgument = ({ name, args }: Named): string =>
    args.length > 0 && name !== "" && !name.includes("=", 1) ? `${name}=${args[0]}` : "";
  const names = tally(siblings.map(({ name }) => name));
  const withArguments = tally(siblings.map(byArgument));
  const passed = new Map<string, number>();
  return siblings.map((node) => {
    const index = passed.get(node.name) ?? 0;
    passed.set(node.name, index + 1);
    if (names.get(node.name) === 1) return shellWord(node.name);
    const word = byArgument(node);
    const isPlain = /^.{1,60}$/.test(word) && withArguments.get(word) === 1 && !names.has(word);
    return shellWord(isPlain ? word : `${node.name}[${index}]`);
  });
}

/** A word in quotes, unless a POSIX shell would take it as it is. */
export function shellWord(word: string): string {
  return /^[\p{L}\p{N}_+=:,./@%-]+$/u.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function tally(words: string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}
