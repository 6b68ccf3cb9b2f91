import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { parseSync } from "vite";

/** Where a name comes from. The name `*` stands for a whole module. */
interface Source {
  path: string;
  name: string;
  /** Whether it was exported with `type`, which leaves a class without a value. */
  typeOnly?: boolean;
}

interface Module {
  /** Each declaration's text without comments, by name. Overloads are joined. */
  declared: Map<string, string>;
  imported: Map<string, Source>;
  exported: Map<string, Source>;
}

const modules = new Map<string, Module>();

function pathOf(from: string, specifier: string): string {
  return join(dirname(from), specifier.replace(/\.js$/, ".d.ts"));
}

function nameOf(name: { name: string } | { value: string }): string {
  return "name" in name ? name.name : name.value;
}

function withoutComments(path: string): string {
  let text = readFileSync(path, "utf8");
  for (const { start, end } of parseSync(path, text).comments.toReversed()) {
    text = text.slice(0, start) + text.slice(end);
  }
  return text.replace(/^ *(#?private\b.*)?\n/gm, "");
}

function moduleAt(path: string): Module {
  if (modules.has(path)) return modules.get(path)!;
  const module: Module = { declared: new Map(), imported: new Map(), exported: new Map() };
  modules.set(path, module);
  const text = withoutComments(path);
  for (const statement of parseSync(path, text).program.body) {
    const from = "source" in statement && statement.source ? statement.source.value : undefined;
    const source = from === undefined ? path : pathOf(path, from);
    if (statement.type === "ImportDeclaration") {
      for (const specifier of statement.specifiers) {
        const name = "imported" in specifier ? nameOf(specifier.imported) : "*";
        module.imported.set(specifier.local.name, { path: source, name });
      }
    } else if (statement.type === "ExportAllDeclaration") {
      const all: Iterable<[string, Source]> = statement.exported
        ? [[nameOf(statement.exported), { path: source, name: "*" }]]
        : moduleAt(source).exported;
      // A module's own export wins over one of the same name from `export *`.
      for (const [name, origin] of all) {
        if (!module.exported.has(name)) module.exported.set(name, origin);
      }
    } else if (statement.type === "ExportNamedDeclaration" && !statement.declaration) {
      for (const { local, exported, exportKind } of statement.specifiers) {
        const typeOnly = exportKind === "type" || statement.exportKind === "type";
        module.exported.set(nameOf(exported), { path: source, name: nameOf(local), typeOnly });
      }
    } else if (statement.type === "ExportDefaultDeclaration") {
      module.exported.set("default", {
        path,
        name: (statement.declaration as { name: string }).name,
      });
    } else {
      const code = text.slice(statement.start, statement.end).replace(/^(export )?(declare )?/, "");
      const name = /^(?:abstract |const (?=enum))?\w+ ([\w$]+)/.exec(code)![1]!;
      const earlier = module.declared.get(name);
      module.declared.set(name, earlier === undefined ? code : `${earlier}\n${code}`);
      if (statement.type === "ExportNamedDeclaration") module.exported.set(name, { path, name });
    }
  }
  return module;
}

function textOf({ path, name }: Source): string {
  return moduleAt(path).declared.get(name)!;
}

/** Follows imports and re-exports to the module that declares a name. */
function originOf(source: Source): Source | undefined {
  const { declared, imported, exported } = moduleAt(source.path);
  if (source.name === "*" || declared.has(source.name)) return source;
  const next = imported.get(source.name) ?? exported.get(source.name);
  return next && next.path !== source.path ? originOf(next) : undefined;
}

/** The exports of a module by name, with those of a namespace as `t.name`. */
function exportsOf(path: string, prefix = ""): [string, Source][] {
  return [...moduleAt(path).exported].flatMap(([name, source]): [string, Source][] => {
    const origin = originOf(source);
    if (origin === undefined) throw new Error(`${name} is exported, but has no declaration.`);
    if (origin.name === "*") return exportsOf(origin.path, `${name}.`);
    const isClass = /^(abstract )?class /.test(textOf(origin));
    return [[prefix + name + (isClass && source.typeOnly ? " (type only)" : ""), origin]];
  });
}

/** An export, with the file that declares it and the first sentence of its doc comment. */
export interface Summary {
  name: string;
  kind: string;
  path: string;
  summary: string | undefined;
}

/** A summary of everything that `entry` exports. */
export function summariesOf(entry: string): Summary[] {
  return exportsOf(entry).map(([name, source]) => {
    const head = String.raw`(?:export )?(?:declare )?(?:abstract )?(\w+) ${source.name.replaceAll("$", "\\$")}\b`;
    const documented = new RegExp(String.raw`^/\*\*((?:(?!\*/)[^])*)\*/\n${head}`, "m");
    const comment = documented.exec(readFileSync(source.path, "utf8"))?.[1];
    const prose = comment
      ?.replace(/\s*\n \*?\s*/g, " ")
      .replace(/\{@link (.*?)\}/g, "`$1`")
      .trim();
    return {
      name: name.split(" ")[0]!,
      kind: /^(?:abstract )?(\w+)/.exec(textOf(source))![1]!,
      path: source.path,
      summary: prose && /^(?:`[^`]*`|[^`])*?(?:\.(?= |$)|$)/.exec(prose)![0],
    };
  });
}

/** The declarations of everything that `entry` exports by name, and of the types that they use. */
export function declarationsOf(entry: string): { exported: Map<string, string>; used: string[] } {
  const exports = exportsOf(entry).sort(([a], [b]) => (a < b ? -1 : 1));
  const reached = new Map(exports.map(([, source]) => [textOf(source), source]));
  const exportedCount = reached.size;
  for (const [text, { path }] of reached) {
    for (const [, from, name] of text.matchAll(/(?:import\("(\.[^"]+)"\)\.)?([\w$]+)/g)) {
      const origin = originOf({ path: from ? pathOf(path, from) : path, name: name! });
      if (origin === undefined) continue;
      const found = origin.name === "*" ? exportsOf(origin.path).map(([, at]) => at) : [origin];
      for (const source of found) reached.set(textOf(source), source);
    }
  }
  return {
    exported: new Map(exports.map(([name, source]) => [name, textOf(source)])),
    used: [...reached.keys()].slice(exportedCount).sort(),
  };
}
