import { type PlainNode, read, stringify } from "../../index.js";
import { type Difference, differencesOf } from "../differences.js";
import { type InputFlags, withInput } from "../inputs.js";
import { printChanges } from "../output.js";
import { INVALID, raiseStatus, UsageError, CANNOT_RUN } from "../status.js";

/** `kdl diff` */
export async function diffCommand(first: string, second: string, flags: InputFlags): Promise<void> {
  if (first === "-" && second === "-") throw new UsageError("only one side can be standard input");
  const sides: PlainNode[][] = [];
  for (const path of [first, second]) {
    await withInput(path, flags, ({ content, options }) => void sides.push(read(content, options)));
  }
  const [before, after] = sides;
  // Status 1 means "they differ", so an invalid text gets status 2.
  if (!before || !after) return raiseStatus(CANNOT_RUN);
  const differences = differencesOf(before, after);
  if (differences.length === 0) return;
  raiseStatus(INVALID);
  printChanges(differences.map((difference) => `${lineOf(difference)}\n`).join(""));
}

function lineOf(difference: Difference): string {
  const { path } = difference;
  if (difference.kind === "moved") {
    return `> ${path}: moved from place ${difference.from} to ${difference.to}`;
  }
  if (difference.kind === "changed") {
    const { before, after } = difference;
    if (before === undefined) return `+ ${path}: ${after}`;
    return after === undefined ? `- ${path}: ${before}` : `~ ${path}: ${before} -> ${after}`;
  }
  const sign = difference.kind === "added" ? "+" : "-";
  const lines = stringify([difference.node]).trimEnd().split("\n");
  return `${sign} ${path}: ${lines.join(`\n${sign}   `)}`;
}
