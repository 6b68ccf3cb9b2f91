import { tryUnmarshal, type AnyType, type UnmarshalOptions } from "../../../ts/marshal/index.js";

/** A commented-out node of a template, as its reader sees it. */
interface Setting {
  /** The indexes of its first and last lines. */
  lines: number[];
  /** The required setting that it is, or is an alternative to. */
  fills?: Setting | undefined;
  /** Whether the template admits that its value does not load. */
  isUnfit: boolean;
  children: Setting[];
}

function settingsIn(lines: string[]): Setting {
  const stack: Setting[] = [{ lines: [], isUnfit: false, children: [] }];
  let notes: string[] = [];
  lines.forEach((raw, at) => {
    const line = raw.trim();
    if (line.startsWith("///")) notes.push(line.slice(4));
    else if (line === "// }") stack.pop()!.lines.push(at);
    else if (line !== "") {
      const { children } = stack.at(-1)!;
      const isUnfit = notes.includes("This example does not pass as it is.");
      const setting: Setting = { lines: [at], isUnfit, children: [] };
      if (notes.some((note) => /^Required(?:\.$|, unless)/.test(note))) setting.fills = setting;
      if (notes.includes("An alternative to the setting above."))
        setting.fills = children.at(-1)!.fills;
      children.push(setting);
      if (line.endsWith(" {")) stack.push(setting);
      notes = [];
    }
  });
  return stack[0]!;
}

/** For each setting: the file with it uncommented, with its blocks and what those require. */
export function* uncommented(template: string): Generator<{ text: string; isUnfit: boolean }> {
  const lines = template.split("\n");
  const needed = (block: Setting, [next, ...rest]: Setting[]): Setting[] =>
    block.children.flatMap((child) => {
      if (child === next) return [child, ...needed(child, rest)];
      return child.fills === child && next?.fills !== child ? [child, ...needed(child, [])] : [];
    });
  const root = settingsIn(lines);
  const isRootUnfit = template.includes("/// The examples of the required settings do not pass");
  const paths: Setting[][] = [[]];
  for (const path of paths) {
    for (const child of (path.at(-1) ?? root).children) paths.push([...path, child]);
    const settings = needed(root, path);
    const own = settings.flatMap((setting) => setting.lines).toSorted((a, b) => a - b);
    const isUnfit = isRootUnfit || settings.some((setting) => setting.isUnfit);
    const textOf = (last: (line: string) => string): string =>
      own
        .map((at) => (at === path.at(-1)?.lines[0] ? last(lines[at]!) : lines[at]!))
        .map((line) => line.replace("// ", ""))
        .join("\n");
    yield { text: textOf((line) => line), isUnfit };
    if (lines[path.at(-1)?.lines[0] ?? -1]?.includes(" /-"))
      yield { text: textOf((line) => line.replaceAll(" /-", " ")), isUnfit };
  }
}

/** The files made by uncommenting that do not load, each with its first error. */
export function breaches(template: string, type: AnyType, options?: UnmarshalOptions): string[] {
  return [...uncommented(template)].flatMap(({ text }) => {
    const result = tryUnmarshal(text, type, { ...options, parser: "scanner" });
    return result.ok ? [] : `${text}\n${result.diagnostics[0]!.message}`;
  });
}
