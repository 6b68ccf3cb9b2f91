export { bytesFormat } from "./bytes.js";
export { durationFormat } from "./duration.js";
export { timeFormat } from "./time.js";
export { FormatError, type ValueFormat } from "./value-format.js";
