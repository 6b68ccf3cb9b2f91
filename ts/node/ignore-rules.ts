// The .gitignore files that bear on a folder.
import { readFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import ignore, { type Ignore } from "ignore";
import { cannot } from "./file-error.js";
import { ancestorsOf, isRepository, kindOf } from "./paths.js";

const OPTIONS = { ignorecase: false, allowRelativePaths: true };

/** The rules of one ignore file, and the way from their folder to the current one, with a last `/`. */
interface IgnoreFile {
  rules: Ignore;
  prefix: string;
}

/** The rules in one folder. */
export class IgnoreRules {
  /** An absolute path. */
  readonly #folder: string;
  /** The nearest first, as it has the last word. */
  readonly #layers: IgnoreFile[];

  private constructor(folder: string, inherited: IgnoreFile[]) {
    const isTop = isRepository(folder);
    this.#folder = folder;
    this.#layers = isTop ? [] : inherited;
    for (const path of [...(isTop ? [excludeFileOf(folder)] : []), join(folder, ".gitignore")]) {
      const text = readIfFile(path);
      if (text) this.#layers.unshift({ prefix: "", rules: ignore(OPTIONS).add(text) });
    }
  }

  /** The rules in `folder`, from the top of its repository, or else from the working folder. */
  static at(folder: string): IgnoreRules {
    const ancestors = ancestorsOf(resolve(folder));
    let top = ancestors.findLastIndex(isRepository);
    if (top < 0) top = ancestors.indexOf(process.cwd());
    const [first, ...rest] = ancestors.slice(top);
    return rest.reduce((rules, inner) => rules.enter(basename(inner)), new IgnoreRules(first!, []));
  }

  /** The rules inside a folder that lies directly in this one. */
  enter(name: string): IgnoreRules {
    const layers = this.#layers.map((layer) => admit(layer, name));
    return new IgnoreRules(join(this.#folder, name), layers);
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
function admit(layer: IgnoreFile, name: string): IgnoreFile {
  const prefix = `${layer.prefix}${name}/`;
  if (!layer.rules.ignores(prefix)) return { prefix, rules: layer.rules };
  const exception = `!/${prefix.replace(/[\\*?[\]]/g, "\\$&")}`;
  return { prefix, rules: ignore(OPTIONS).add(layer.rules).add(exception) };
}

/** In a linked work tree or a submodule, `.git` is a file that says where git's own folder is. */
function excludeFileOf(top: string): string {
  const link = /^gitdir: (.*)/.exec(readIfFile(join(top, ".git")) ?? "")?.[1];
  const own = resolve(top, link ?? ".git");
  const common = readIfFile(join(own, "commondir"))?.trim();
  return resolve(own, common ?? ".", "info", "exclude");
}

/** Skips a pipe, which would block. Throws if a file cannot be read, or ignored files would be changed. */
function readIfFile(path: string): string | undefined {
  try {
    return kindOf(path) === "file" ? readFileSync(path, "utf8") : undefined;
  } catch (error) {
    throw cannot(`read ${path}`, error);
  }
}
