/** The codes of errors in writing plain data, in streams and in JSON. */
export type DataCode =
  | "kdl::invalid-node"
  | "kdl::invalid-stream"
  | "kdl::invalid-json"
  | "kdl::invalid-jik"
  | "kdl::not-json";
