import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished } from "vitest";
import type { Diagnostic } from "../../ts/diagnostics/index.js";
import type { AnyType, Infer, Input } from "../../ts/marshal/index.js";
import {
  load,
  type EditableConfig,
  type LoadOptions,
  type SaveOptions,
} from "../../ts/config/index.js";

/** Texts by file name. One whose name starts with `ro` is read-only. */
export type Files = Record<string, string>;

/** Loads files from memory. Those named in `layers` are the sources, and by default all are. */
export function loadFiles<T extends AnyType>(
  files: Files,
  type: T,
  layers = Object.keys(files),
  options: LoadOptions = {},
): EditableConfig<Infer<T>, Input<T>> {
  const source = (filename: string) => ({
    filename,
    text: files[filename]!,
    readonly: filename.startsWith("ro"),
  });
  const read = (path: string) => (Object.hasOwn(files, path) ? source(path) : undefined);
  return load(layers.map(source), type, { ...options, include: { read, ...options.include } });
}

/** Loads, changes and saves. The files that change are given, and must load as the new value. */
export function saved<T extends AnyType>(
  files: Files,
  type: T,
  change: (value: Infer<T>) => unknown,
  { layers, ...options }: SaveOptions & { layers?: string[] } = {},
): Files {
  const config = loadFiles(files, type, layers);
  expect(config.diagnostics).toEqual([]);
  const value = config.value as Infer<T>;
  expect(config.save(value as Input<T>).size).toBe(0);
  change(value);
  const changed = Object.fromEntries(config.save(value as Input<T>, options));
  expect(loadFiles({ ...files, ...changed }, type, layers).value).toEqual(value);
  return changed;
}

/** Diagnostics in brief: the place, the code and the message. */
export function brief(diagnostics: readonly Diagnostic[]): string[] {
  return diagnostics.map(
    ({ filename, line, column, code, message }) =>
      `${filename}:${line}:${column} ${code.replace("kdl::", "")} ${message}`,
  );
}

/** Makes a folder with files in it. Gives the path of one, and the texts of all as they now are. */
export function folder(files: Files): { at(name: string): string; texts(): Files } {
  const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "kdl-load-")));
  onTestFinished(() => fs.rmSync(root, { recursive: true }));
  const at = (name: string): string => join(root, name);
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(dirname(at(name)), { recursive: true });
    fs.writeFileSync(at(name), text);
  }
  const texts = (): Files => {
    const names = fs.readdirSync(root, { recursive: true }) as string[];
    const own = names.filter((name) => fs.lstatSync(at(name)).isFile());
    return Object.fromEntries(own.map((name) => [name, fs.readFileSync(at(name), "utf8")]));
  };
  return { at, texts };
}
