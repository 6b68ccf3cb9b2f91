// The strings that `marshalTemplate` tries for a schema. It keeps the first that passes.
import type { Spec } from "../../marshal/types/spec.js";
import { MAX_SAMPLE, samplesOf } from "../pattern/sample.js";
import type { Guide } from "./guide.js";
import type { Keywords } from "./keywords.js";
import type { SchemaIndex } from "./schema-index.js";

/** The most schemas of one value, and the most examples of each, that are tried. Each try is a whole validation. */
const MAX_TRIED = 4;

/** For a string: its schemas' own `examples`, then the usual ones, then some made to fit its length and pattern. */
export function stringExamples(index: SchemaIndex, find: () => Keywords[]): Spec["examples"] {
  return (usual) => {
    const schemas = find()
      .filter(({ examples, pattern, minLength }) => examples ?? pattern ?? minLength)
      .slice(0, MAX_TRIED);
    const own = schemas.flatMap(({ examples }) => [examples].flat().slice(0, MAX_TRIED));
    const made = schemas.flatMap(({ pattern, minLength = 0 }) => {
      const length = Math.min(Math.max(minLength, 0), MAX_SAMPLE);
      const hasPattern = pattern !== undefined && index.canUse(pattern);
      return hasPattern ? samplesOf(pattern, length) : "x".repeat(length);
    });
    return [...new Set([...own.filter((one) => typeof one === "string"), ...usual, ...made])];
  };
}

/** For the names of the members that have no field. */
export function nameExamples(index: SchemaIndex, guide: Guide): Spec["examples"] {
  return stringExamples(index, () =>
    guide
      .flat()
      .flatMap(({ patternProperties = {}, propertyNames = true }) => [
        index.keywordsOf(propertyNames),
        ...Object.keys(patternProperties).map((pattern) => ({ pattern })),
      ]),
  );
}
