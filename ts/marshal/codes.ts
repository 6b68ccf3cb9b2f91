/** The codes of errors in defining types, in `unmarshal` and in `marshal`. */
export type MarshalCode =
  | "kdl::invalid-type"
  | "kdl::wrong-type"
  | "kdl::wrong-format"
  | "kdl::out-of-range"
  | "kdl::missing-field"
  | "kdl::repeated-field"
  | "kdl::unknown-node"
  | "kdl::unknown-property"
  | "kdl::unknown-argument"
  | "kdl::deprecated"
  | "kdl::check-failed"
  | "kdl::hook-failed"
  | "kdl::cannot-marshal"
  | "kdl::cyclic-value";
