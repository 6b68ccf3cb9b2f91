export {
  loadFile,
  type EditableFile,
  type FileSource,
  type LoadedFile,
  type LoadFileOptions,
  type WatchOptions,
} from "./load-file.js";
