/** The codes of errors in loading and saving a config. */
export type LoadCode =
  | "kdl::include-missing"
  | "kdl::include-cycle"
  | "kdl::include-failed"
  | "kdl::too-many-includes"
  | "kdl::unknown-variable"
  | "kdl::ambiguous-variable"
  | "kdl::unknown-setting"
  | "kdl::cannot-save"
  | "kdl::cannot-read"
  | "kdl::cannot-write"
  | "kdl::file-changed";
