export { loadFile, type FileSource, type LoadedFile, type LoadFileOptions } from "./load-file.js";
