import { expect, test } from "vitest";
import { type KdlDocument, parse } from "../../ts/document/index.js";
import type { ReadOptions } from "../../ts/text/options.js";
import { errorOf } from "../support/errors.js";

/** A behaviour, a text, an edit of it, the text that results, and perhaps options for `parse`. */
export type Case = [string, string, (doc: KdlDocument) => unknown, string, ReadOptions?];

/** Makes a test of each case. The result must also read back as the document's data. */
export function testEdits(cases: Case[]): void {
  test.each(cases)("%s", (...[, before, edit, after, options]) => {
    const doc = parse(before, options);
    edit(doc);
    expect(doc.toString()).toBe(after);
    expect(parse(after, { ...options, version: doc.version }).toJSON()).toEqual(doc.toJSON());
  });
}

/** The code of the error that a call throws. */
export function codeOf(run: () => unknown): string {
  return errorOf(run).diagnostics[0]!.code;
}
