import { closest } from "../../diagnostics/suggest.js";
import { stdout } from "../output.js";
import { readPackageFile } from "../package-files.js";
import { Trouble } from "../status.js";

const PREFIX = "kdl::";

/** `kdl explain` */
export function explainCommand(code: string | undefined): void {
  const entries = entriesOf(readPackageFile("docs/codes.md").toString());
  const codes = [...entries.keys()];
  if (code === undefined) return stdout.write(`${codes.join("\n")}\n`);

  const name = code.toLowerCase().replace(PREFIX, "");
  const entry = entries.get(PREFIX + name);
  if (entry) return stdout.write(`${PREFIX}${name}\n\n${entry.join("\n").trim()}\n`);

  const names = codes.map((known) => known.slice(PREFIX.length));
  const near = closest(name, names) ?? names.find((known) => known.includes(name));
  const help = `${near ? `did you mean ${PREFIX}${near}? ` : ""}\`kdl explain\` lists them all`;
  throw new Trouble(`there is no code ${code}`, help);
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
