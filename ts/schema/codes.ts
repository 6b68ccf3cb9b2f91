/** The codes that only schemas have. Validation also uses those of `unmarshal`. */
export type SchemaCode =
  | "kdl::invalid-schema"
  | "kdl::unknown-schema-word"
  | "kdl::unclear-pattern"
  | "kdl::unknown-schema"
  | "kdl::conflict"
  | "kdl::deprecated"
  | "kdl::unread-version";
