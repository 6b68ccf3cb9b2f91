import type { Version } from "../syntax/version.js";

/** The grammar that the scanner is to apply. */
export interface Dialect {
  /** Detected when absent. */
  version?: Version | undefined;
  nginx?: boolean | undefined;
  assignments?: boolean | undefined;
  suffixes?: boolean | undefined;
  /** The text is a later part of a stream, so it can hold no byte-order mark or version marker. */
  continued?: boolean | undefined;
}

/** Packs a dialect as `Dialect::from_bits` in the crate expects it. */
export function dialectBits(dialect: Dialect): number {
  return (
    (dialect.version ?? 0) |
    (dialect.nginx ? 4 : 0) |
    (dialect.assignments ? 8 : 0) |
    (dialect.suffixes ? 16 : 0) |
    (dialect.continued ? 32 : 0)
  );
}
