import { closest } from "../../diagnostics/suggest.js";
import { stdout } from "../output.js";
import { readPackageFile } from "../package-files.js";
import { UsageError } from "../status.js";

const PREFIX = "kdl::";

/** `kdl explain` */
export function explainCommand(code: string | undefined): void {
  const entries = entriesOf(readPackageFile("docs/codes.md").toString());
  const codes = [...entries.keys()];
  if (code === undefined) return stdout.write(`${codes.join("\n")}\n`);

  const name = code.toLowerCase().replace(PREFIX, "");
  const names = new Map(codes.map((known) => [known.replace(PREFIX, ""), known]));
  const found = names.get(name);
  if (found) return stdout.write(`${found}\n\n${entries.get(found)!.join("\n").trim()}\n`);

  const near = closest(name, names.keys()) ?? [...names.keys()].find((each) => each.includes(name));
  const help = `${near ? `did you mean ${names.get(near)}? ` : ""}\`kdl explain\` lists them all`;
  throw new UsageError(`there is no code ${code}`, help);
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
      const code = /^### `(kdl(?:-rs)?::[^`]+)`/.exec(line)?.[1];
      entry = code ? [] : undefined;
      if (code) entries.set(code, entry!);
    } else entry?.push(line);
  }
  return entries;
}
