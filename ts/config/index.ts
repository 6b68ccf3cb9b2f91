export type { LoadCode } from "./codes.js";
export { load } from "./load.js";
export type {
  ConfigReport,
  IncludeOptions,
  LoadedConfig,
  LoadOptions,
  LoadSource,
  PartialValue,
  SaveOptions,
  ValueLocation,
  Verdict,
} from "./options.js";
