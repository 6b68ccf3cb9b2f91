import type { RenderOptions } from "../diagnostics/index.js";

/** The properties of a stream that decide how reports are drawn on it. */
export interface TerminalInfo {
  isTTY?: boolean | undefined;
  columns?: number | undefined;
}

/** When to use colour. */
export type ColorChoice = "auto" | "always" | "never";

/** Whether to colour a stream: `--color` decides, then FORCE_COLOR, then NO_COLOR, then the stream. */
export function usesColor(screen: TerminalInfo, choice: ColorChoice): boolean {
  const { env } = process;
  if (choice !== "auto") return choice === "always";
  if (env.FORCE_COLOR !== undefined) return !isOff(env.FORCE_COLOR);
  return !env.NO_COLOR && screen.isTTY === true && env.TERM !== "dumb";
}

/** How to draw reports on a stream. */
export function renderOptionsFor(screen: TerminalInfo, choice: ColorChoice): RenderOptions {
  const { env } = process;
  const plainTerminal = env.TERM === "dumb" || env.TERM === "linux";
  return {
    format: env.NO_GRAPHICS && !isOff(env.NO_GRAPHICS) ? "narrated" : "graphical",
    color: usesColor(screen, choice),
    characters: screen.isTTY && plainTerminal ? "ascii" : "unicode",
    width: screen.columns || Number(env.COLUMNS) || undefined,
  };
}

function isOff(value: string): boolean {
  return value === "0" || value === "false";
}
