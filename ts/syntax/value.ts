/** A KDL value. An integer outside the safe range is a `bigint`. */
export type Value = string | number | bigint | boolean | null;
