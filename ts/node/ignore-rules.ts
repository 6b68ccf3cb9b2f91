import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import type { Ignore } from "ignore";
import { cannot } from "../cli/status.js";

/** The rules of one ignore file, and the folder that they are relative to. */
interface Layer {
  folder: string;
  rules: Ignore;
}

/** The .gitignore files that bear on one folder. All paths are absolute. */
export class IgnoreRules {
  /** The nearest first, as it has the last word. */
  readonly #layers: Layer[];

  private constructor(layers: Layer[]) {
    this.#layers = layers;
  }

  /** The rules in `folder`, from the top of its repository, or else from the working folder. */
  static async at(folder: string): Promise<IgnoreRules> {
    const ancestors = [folder];
    while (dirname(ancestors[0]!) !== ancestors[0]) ancestors.unshift(dirname(ancestors[0]!));
    let top = ancestors.findLastIndex((ancestor) => existsSync(join(ancestor, ".git")));
    if (top < 0) top = ancestors.indexOf(process.cwd());
    let rules = new IgnoreRules([]);
    for (const ancestor of ancestors.slice(top)) rules = await rules.enter(ancestor);
    return rules;
  }

  /** The rules inside a folder that lies directly in this one. */
  async enter(folder: string): Promise<IgnoreRules> {
    const isRepository = existsSync(join(folder, ".git"));
    const layers = isRepository
      ? []
      : await Promise.all(this.#layers.map((layer) => admit(layer, folder)));
    for (const name of isRepository ? [".git/info/exclude", ".gitignore"] : [".gitignore"]) {
      const text = readIfPresent(join(folder, name));
      if (text) layers.unshift({ folder, rules: (await emptyRules()).add(text) });
    }
    return new IgnoreRules(layers);
  }

  /** Whether git would pass over an entry of this folder. */
  ignores(path: string, isFolder: boolean): boolean {
    for (const layer of this.#layers) {
      const { ignored, unignored } = layer.rules.test(nameIn(layer, path, isFolder));
      if (ignored || unignored) return ignored;
    }
    return false;
  }
}

/** A folder that is entered in spite of a rule must not have its contents hidden by that rule. */
async function admit(layer: Layer, folder: string): Promise<Layer> {
  const name = nameIn(layer, folder, true);
  if (!layer.rules.ignores(name)) return layer;
  const exception = `!/${name.replace(/[\\*?[\]]/g, "\\$&")}`;
  return { folder: layer.folder, rules: (await emptyRules()).add(layer.rules).add(exception) };
}

function nameIn(layer: Layer, path: string, isFolder: boolean): string {
  return relative(layer.folder, path).replaceAll(sep, "/") + (isFolder ? "/" : "");
}

async function emptyRules(): Promise<Ignore> {
  const { default: ignore } = await import("ignore");
  return ignore({ ignorecase: false, allowRelativePaths: true });
}

function readIfPresent(path: string): string | undefined {
  try {
    return existsSync(path) ? readFileSync(path, "utf8") : undefined;
  } catch (error) {
    throw cannot(`read ${path}`, error);
  }
}
