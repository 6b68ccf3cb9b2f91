// What `kdl check` would report if it were given the open files.
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { KdlError, unlessRefused } from "../../diagnostics/error.js";
import { locate } from "../../diagnostics/locate.js";
import { includesToCheck } from "../../language/includes.js";
import { diagnostics } from "../../language/index.js";
import { cached } from "../../schema/cache.js";
import { IncludeWalk } from "../../schema/includes/follow.js";
import { parseSchema } from "../../schema/read/index.js";
import { Memo } from "./memo.js";
import type { OpenFile, OpenFiles } from "./open-file.js";
import type { Located } from "./translate.js";

/** The diagnostics of one file. */
export interface FileDiagnostics {
  document: Located;
  diagnostics: Diagnostic[];
}

/** So that typing in one file does not check the configs of the others again. */
const lastWalk = new Memo<Map<string, Diagnostic[]>>();

/** By URI, the report of each open file, and of each included file that has a problem. */
export const reportsOf: (files: OpenFiles) => ReadonlyMap<string, FileDiagnostics> = cached(
  (files) => {
    const inConfigs = [...files.values()].filter(
      ({ own, config }) => own !== config || own.includesAny,
    );
    const inputs = inConfigs.flatMap((file) => [check(file), ...file.config.members.keys()]);
    const walked = lastWalk.get(inputs, () => followIncludes(inConfigs));
    const reports = new Map<string, FileDiagnostics>();
    for (const [uri, { document }] of files) reports.set(uri, { document, diagnostics: [] });
    for (const [uri, file] of files) {
      const documents = new Map<string | undefined, Located>([[undefined, file.document]]);
      for (const one of walked.get(uri) ?? check(file)) {
        const document = documents.get(one.filename) ?? file.snapshot.documentOf(one.filename!);
        documents.set(one.filename, document);
        if (!reports.has(document.uri)) reports.set(document.uri, { document, diagnostics: [] });
        reports.get(document.uri)!.diagnostics.push(one);
      }
    }
    return reports;
  },
);

/** The problems of a text by itself. */
function check({ text, options, own }: OpenFile): Diagnostic[] {
  const { root, source, failures } = own;
  const { schema, guessed, version, strict, included } = options;
  const isSchema = !source && root.path?.endsWith(".kdl-schema");
  return root.diagnostics.get([failures, schema, guessed, version, strict, included], () => {
    try {
      const found = isSchema ? parseSchema(text, { version }).warnings : diagnostics(text, options);
      return [...locate(text, failures), ...found];
    } catch (error) {
      if (error instanceof KdlError) return error.diagnostics;
      throw error;
    }
  });
}

/** By URI, the problems of each file, with those of the files that it is the first to include. */
function followIncludes(files: readonly OpenFile[]): Map<string, Diagnostic[]> {
  const found = new Map<string, Diagnostic[]>();
  if (files.length === 0) return found;
  const disk = files[0]!.snapshot.files;
  const walk = new IncludeWalk(disk, includesToCheck);
  const named = files.flatMap((file) => {
    const filename = unlessRefused(() => disk.add(file.own.root.path!));
    return filename === undefined ? [] : { file, filename };
  });
  for (const { file, filename } of named) walk.markReported(filename, check(file));
  for (const { file, filename } of named) {
    const { schema, version, strict, guessed, included } = file.options;
    const options = { filename, version, strict, guessed, incomplete: included };
    if (schema) found.set(file.document.uri, walk.from(file.text, schema, options, check(file)));
  }
  return found;
}
