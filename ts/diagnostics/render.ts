import { compose } from "./compose.js";
import { fail } from "./error.js";
import type { RenderOptions } from "./render-options.js";

/**
 * Draws a report with miette, without a final line ending. `problem` is a `KdlError`, a diagnostic,
 * an error that carries or wraps one, anything else that was thrown, or an array of those.
 */
export function render(problem: unknown, options: RenderOptions = {}): string {
  const { format, theme, characters } = options;
  checkChoice("format", format, ["graphical", "narrated", "json", "html"]);
  if (typeof theme !== "object") checkChoice("theme", theme, ["ansi", "rgb"]);
  const base = typeof characters === "object" ? characters?.base : characters;
  checkChoice("characters", base, ["unicode", "ascii", "emoji"]);
  return compose(problem, options);
}

/** A misspelt `"html"` must not give text that is not escaped. */
function checkChoice(name: string, value: string | undefined, choices: string[]): void {
  if (value === undefined || choices.includes(value)) return;
  const expected = choices.map((choice) => `"${choice}"`).join(" or ");
  fail("kdl::invalid-option", `The option \`${name}\` must be ${expected}, not "${String(value)}"`);
}
