import { readFileSync } from "node:fs";
import { stdout } from "../output.js";
import { Trouble } from "../status.js";

const PREFIX = "kdl::";

/** `kdl explain` */
export function explainCommand(code: string | undefined): void {
  const entries = entriesOf(readFileSync(new URL("../docs/codes.md", import.meta.url), "utf8"));
  const codes = [...entries.keys()];
  if (code === undefined) return stdout.write(`${codes.join("\n")}\n`);

  const name = code.toLowerCase().replace(PREFIX, "");
  const entry = entries.get(PREFIX + name);
  if (entry) return stdout.write(`${PREFIX}${name}\n\n${entry.join("\n").trim()}\n`);

  const words = name.split(/[^a-z]+/).filter((word) => word.length > 2);
  const near = codes.filter((known) => words.some((word) => known.includes(word, PREFIX.length)));
  const guess = near.length > 0 ? `did you mean ${near.slice(0, 5).join(" or ")}? ` : "";
  throw new Trouble(`there is no code ${code}`, `${guess}\`kdl explain\` lists them all`);
}

/** The lines under each code's heading, with examples indented under a title instead of fenced. */
function entriesOf(page: string): Map<string, string[]> {
  const entries = new Map<string, string[]>();
  let entry: string[] | undefined;
  let fence: string | undefined;
  for (const line of page.split(/\r?\n/)) {
    if (fence !== undefined) {
      if (line === fence) fence = undefined;
      else entry?.push(line && `    ${line}`);
    } else if (line.startsWith("```")) {
      fence = /^`+/.exec(line)![0];
      if (/\bwrong\b/.test(line)) entry?.push("Wrong:");
      if (/\bright\b/.test(line)) entry?.push("Right:");
    } else if (/^#{1,3} /.test(line)) {
      const code = /^### `(kdl::[^`]+)`/.exec(line)?.[1];
      entry = code ? [] : undefined;
      if (code) entries.set(code, entry!);
    } else entry?.push(line);
  }
  return entries;
}
