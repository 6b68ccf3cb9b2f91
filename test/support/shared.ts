import { existsSync, readdirSync, readFileSync } from "node:fs";

const shared = new URL("../../../shared/", import.meta.url);

/** Whether the official suites and the corpus of real files lie beside the checkout. */
export const hasShared = existsSync(new URL("spec-tests/", shared));

export interface SharedFile {
  name: string;
  version: 1 | 2;
  text: string;
}

function files(folder: (version: 1 | 2) => string, only?: 1 | 2): SharedFile[] {
  if (!hasShared) return [];
  return (only ? [only] : ([1, 2] as const)).flatMap((version) =>
    readdirSync(new URL(folder(version), shared))
      .toSorted()
      .map((name) => ({
        name,
        version,
        text: readFileSync(new URL(folder(version) + name, shared), "utf8"),
      })),
  );
}

/** Real files. */
export function corpus(version?: 1 | 2): SharedFile[] {
  return files((each) => `corpus/v${each}/`, version);
}

/** The official cases. One with no `expected` text is invalid. */
export function suite(version?: 1 | 2): (SharedFile & { expected: string | undefined })[] {
  return files((each) => `spec-tests/v${each}/input/`, version).map((file) => {
    const path = new URL(`spec-tests/v${file.version}/expected_kdl/${file.name}`, shared);
    return Object.assign(file, {
      expected: existsSync(path) ? readFileSync(path, "utf8") : undefined,
    });
  });
}

/** Real schemas, each with the documents that are valid under it. */
export function realSchemas(): { name: string; text: string; documents: string[] }[] {
  const folder = new URL("schemas/", shared);
  const names = existsSync(folder) ? readdirSync(folder).toSorted() : [];
  const read = (name: string): string => readFileSync(new URL(name, folder), "utf8");
  return names
    .filter((name) => name.endsWith(".kdl-schema"))
    .map((name) => ({
      name,
      text: read(name),
      documents: names
        .filter((other) => other.startsWith(name.replace(".kdl-schema", "--")))
        .map(read),
    }));
}
