export type { DataCode } from "./codes.js";
export {
  fromJson,
  fromPlainJson,
  jikToJson,
  jsonToJik,
  toJson,
  toPlainJson,
  type FromJsonOptions,
  type JikOptions,
  type ToJsonOptions,
} from "./json/convert.js";
export { read, type ReadDataOptions } from "./read.js";
export { readStream, writeStream, type WriteStreamOptions } from "./stream/nodes.js";
export type { ReadStreamOptions, StreamOptions } from "./stream/parts.js";
export type { DestinationOptions, NodeWritable, StreamDestination } from "./stream/sink.js";
export type { StreamSource } from "./stream/source.js";
export { stringify, type PlainNodeInput, type StringifyOptions } from "./stringify.js";
