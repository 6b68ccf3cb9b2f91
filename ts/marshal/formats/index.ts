import { BYTES_FORMATS } from "./bytes.js";
import { DURATION_FORMATS } from "./duration.js";
import { TIME_FORMATS } from "./time.js";

export { bytesFormat } from "./bytes.js";
export { durationFormat } from "./duration.js";
export { timeFormat } from "./time.js";
export { FormatError, type ValueFormat } from "./value-format.js";

/** The named formats of each type. A time also takes a custom layout. */
export const FORMAT_NAMES = {
  time: TIME_FORMATS,
  duration: DURATION_FORMATS,
  bytes: BYTES_FORMATS,
} as const;
