export {
  loadFile,
  type EditableFile,
  type FileSource,
  type LoadedFile,
  type LoadFileOptions,
} from "./load-file.js";
export type { WatchOptions } from "./watch.js";
