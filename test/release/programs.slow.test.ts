import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { Project } from "../docs/project.js";
import { releasedExports, releasedFolder } from "../support/released.js";

/** The first release that has `load`. */
const RELEASE = "4247b95";

/** Makes values of the types that the library only gives, and calls those that it only takes. */
const PROGRAM = `
import { load, t, type IncludeOptions, type LoadedConfig, type LoadOptions } from "kdl-wasm";
import { loadFile, type LoadedFile } from "kdl-wasm/node";

const Config = t.struct({ port: t.int() });
const value = { port: 1 };
const report = { diagnostics: [], partial: value, files: [], locate: () => undefined };

export const configs: LoadedConfig<typeof value>[] = [
  load({ filename: "a.kdl", text: "" }, Config),
  { ok: true, value, ...report, save: () => new Map() },
];
export const files: LoadedFile<typeof value>[] = [
  await loadFile("a.kdl", Config),
  { ok: true, value, ...report, missingFiles: [], save: async () => new Map() },
];
export const extended: LoadedFile<typeof value> & { get(key: string): string } = {
  ...files[0]!,
  get: (key) => key,
};

export const nameOf = (include: IncludeOptions) => include.read("a.kdl", "b.kdl")?.filename;
export const textOf = ({ include }: LoadOptions) => include?.read("a.kdl", "b.kdl")?.text;
`;

it("a program that implements the release's interfaces still compiles", () => {
  const project = new Project();
  onTestFinished(() => project.close());
  const onRelease = PROGRAM.replace(/"kdl-wasm(.*)"/g, (_, entry: string) =>
    JSON.stringify(
      join(releasedFolder(RELEASE), releasedExports(RELEASE)[`.${entry}`].import.types).replace(
        /\.d\.ts$/,
        ".js",
      ),
    ),
  );
  expect(
    project.typeErrors([
      ["released.ts", onRelease],
      ["today.ts", PROGRAM],
    ]),
  ).toBe("");
});
