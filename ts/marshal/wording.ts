export { closest, didYouMean, suggest } from "../diagnostics/suggest.js";
export {
  atPath,
  describeValue as describe,
  messageOf,
  oneOf,
  quote,
  spellPath,
  type Path,
} from "../diagnostics/wording.js";
