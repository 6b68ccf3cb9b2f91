import { tokenize } from "../../ts/text/index.js";
import { corpus, type SharedFile } from "../support/shared.js";

/** A linear congruential generator: the figures must be the same on every run. */
export function seeded(state: number): (below: number) => number {
  return (below) =>
    Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * below);
}

/** A real file with one character deleted or inserted. */
export interface Damaged {
  file: SharedFile;
  text: string;
  /** A character of a name or value was deleted, which nothing could bring back. */
  lost: boolean;
}

const SYNTAX = [...'"=#\\{};/ \n'];
const INSERTED = [...SYNTAX, ..."(),.:'-x1"];

/**
 * Damages each file `tries` times. A quarter of the tries delete any character, a quarter delete one
 * of syntax, each kind as often as any other, and half insert one anywhere.
 */
export function* damagedFiles(tries: number, seed: number): Generator<Damaged> {
  const random = seeded(seed);
  for (const file of corpus()) {
    const { text } = file;
    const content = contentOf(file);
    const units = text.split("");
    const places = SYNTAX.map((one) => units.flatMap((unit, at) => (unit === one ? at : [])));
    const kinds = places.filter((list) => list.length > 0);
    for (let attempt = 0; attempt < tries; attempt++) {
      const kind = kinds[random(kinds.length)]!;
      const at = attempt % 4 === 0 ? kind[random(kind.length)]! : random(text.length);
      const added = attempt % 2 === 0 ? "" : INSERTED[random(INSERTED.length)]!;
      yield {
        file,
        text: text.slice(0, at) + added + text.slice(added ? at : at + 1),
        lost: !added && content[at] === 1,
      };
    }
  }
}

/** 1 for each character of a name, key, type, string or number, apart from its quotes and escapes. */
function contentOf({ text, version }: SharedFile): Uint8Array {
  const content = new Uint8Array(text.length);
  for (const { kind, start, end } of tokenize(text, { version })) {
    if (!["node", "key", "type", "string", "number"].includes(kind)) continue;
    for (let at = start; at < end; at++) content[at] = Number(!'"#\\'.includes(text[at]!));
    if (/^r#*"/.test(text.slice(start, end))) content[start] = 0;
  }
  return content;
}
