import { basename, join, resolve } from "node:path";
import type { Ignore } from "ignore";
import { ancestorsOf, isRepository, readIfFile } from "./paths.js";

/** The rules of one ignore file, and the way from their folder to the current one, with a last `/`. */
interface Layer {
  rules: Ignore;
  prefix: string;
}

/** The .gitignore files that bear on one folder. */
export class IgnoreRules {
  /** An absolute path. */
  readonly #folder: string;
  /** The nearest first, as it has the last word. */
  readonly #layers: Layer[];

  private constructor(folder: string, layers: Layer[]) {
    this.#folder = folder;
    this.#layers = layers;
  }

  /** The rules in `folder`, from the top of its repository, or else from the working folder. */
  static async at(folder: string): Promise<IgnoreRules> {
    const ancestors = ancestorsOf(resolve(folder));
    let top = ancestors.findLastIndex(isRepository);
    if (top < 0) top = ancestors.indexOf(process.cwd());
    const [first, ...rest] = ancestors.slice(top);
    let rules = await IgnoreRules.#read(first!, []);
    for (const ancestor of rest) rules = await rules.enter(basename(ancestor));
    return rules;
  }

  static async #read(folder: string, inherited: Layer[]): Promise<IgnoreRules> {
    const isTop = isRepository(folder);
    const layers = isTop ? [] : inherited;
    for (const path of [...(isTop ? [excludeFileOf(folder)] : []), join(folder, ".gitignore")]) {
      const text = readIfFile(path);
      if (text) layers.unshift({ prefix: "", rules: (await emptyRules()).add(text) });
    }
    return new IgnoreRules(folder, layers);
  }

  /** The rules inside a folder that lies directly in this one. */
  async enter(name: string): Promise<IgnoreRules> {
    const layers = await Promise.all(this.#layers.map((layer) => admit(layer, name)));
    return IgnoreRules.#read(join(this.#folder, name), layers);
  }

  /** Whether the rules match an entry of this folder. */
  ignores(name: string, isFolder: boolean): boolean {
    for (const { rules, prefix } of this.#layers) {
      const { ignored, unignored } = rules.test(prefix + name + (isFolder ? "/" : ""));
      if (ignored || unignored) return ignored;
    }
    return false;
  }
}

/** A folder that is entered in spite of a rule must not have its contents hidden by that rule. */
async function admit(layer: Layer, name: string): Promise<Layer> {
  const prefix = `${layer.prefix}${name}/`;
  if (!layer.rules.ignores(prefix)) return { prefix, rules: layer.rules };
  const exception = `!/${prefix.replace(/[\\*?[\]]/g, "\\$&")}`;
  return { prefix, rules: (await emptyRules()).add(layer.rules).add(exception) };
}

/** In a linked work tree or a submodule, `.git` is a file that says where git's own folder is. */
function excludeFileOf(top: string): string {
  const link = /^gitdir: (.*)/.exec(readIfFile(join(top, ".git")) ?? "")?.[1];
  const own = resolve(top, link ?? ".git");
  const common = readIfFile(join(own, "commondir"))?.trim();
  return resolve(own, common ?? ".", "info", "exclude");
}

async function emptyRules(): Promise<Ignore> {
  const { default: ignore } = await import("ignore");
  return ignore({ ignorecase: false, allowRelativePaths: true });
}
