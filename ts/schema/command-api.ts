// What the command and the server use to read a schema and validate by it. It is loaded only when a run needs it.
export { draftsOf } from "../text/mistakes/index.js";
export { mayInclude } from "./includes/find.js";
export { IncludeWalk } from "./includes/follow.js";
export { nodeIdentity, rulesAt } from "./lookup.js";
export { isSoftened, soften } from "./severity.js";
export { validateText } from "./validate/index.js";
export { jsonRulesOf } from "./json-rules.js";
export { builtinSchema } from "./builtin/index.js";
export { parseAnySchema } from "./to-type/parse.js";
