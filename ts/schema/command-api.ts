// What the command uses beyond the public exports. It loads this part only for a file that has a schema.
export { mayInclude } from "./includes/find.js";
export { IncludeWalk } from "./includes/follow.js";
export { nodeIdentity, rulesAt } from "./lookup.js";
export { isSoftened, soften } from "./severity.js";
export { validateText } from "./validate/index.js";
