import { readdirSync, readFileSync } from "node:fs";
import { join, resolve, sep } from "node:path";
import { ROOT } from "./bundle.mjs";

/** The licences of the npm packages that went into some bundles, given esbuild's metafiles. */
export function noticesOf(metafiles) {
  return noticesOfSources(metafiles.flatMap((metafile) => Object.keys(metafile.inputs)));
}

/** The licences of the npm packages that some source files belong to. */
export function noticesOfSources(paths) {
  const inputs = paths.map((path) => resolve(ROOT, path).replaceAll(sep, "/"));
  const folders = inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const notices = Array.from(new Set(folders), (folder) => {
    const read = (file) => readFileSync(join(folder, file), "utf8");
    const { name, version } = JSON.parse(read("package.json"));
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    if (!file) throw new Error(`The package ${name} ships no licence file.`);
    return `${name} ${version}\n\n${read(file).trim()}\n`;
  });
  return notices.toSorted().join("\n\n");
}
