export type { LoadCode } from "./codes.js";
export { load } from "./load.js";
export type {
  ConfigEditor,
  ConfigReport,
  EditableConfig,
  EnvLayer,
  Included,
  IncludeOptions,
  LoadedConfig,
  LoadOptions,
  LoadSource,
  PartialValue,
  SaveOptions,
  SetOptions,
  ValueLayer,
  ValueLocation,
  Verdict,
} from "./options.js";
export type { LayerInput, LayerValue, SettingKey, SettingValue } from "./setting-types.js";
