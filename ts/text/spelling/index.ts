export { spellName } from "./names.js";
export { styleOf, type ValueStyle } from "./style.js";
export { spellValue, type SpellingCode } from "./values.js";
export type { Margin } from "./strings.js";
