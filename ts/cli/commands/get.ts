import { printableJson } from "../../diagnostics/visible.js";
import { diagnose, type KdlEntry, KdlError, type KdlNode, parse } from "../../index.js";
import { type InputFlags, withInput } from "../inputs.js";
import { plainJsonOf } from "../node-json.js";
import { entryAt, type EntryFlags, follow, failNotFound, type Target } from "../node-path.js";
import { stdout } from "../output.js";

/** `kdl get` */
export function getCommand(
  file: string,
  path: string[],
  flags: InputFlags & EntryFlags & { json?: boolean; whole?: boolean },
): Promise<void> {
  return withInput(file, flags, ({ content, options }) => {
    const target = follow(parse(content, options), path, flags);
    const { node } = target;
    const isBlock = node.args.length === 0 && hasPropsOrChildren(node);
    if (flags.json && target.entry === undefined && (flags.whole || isBlock)) {
      return stdout.print(`${plainJsonOf(node, options)}\n`);
    }
    const entries = entriesAt(target);
    if (!flags.json) return stdout.print(entries.map((entry) => `${textOf(entry)}\n`).join(""));
    const values = entries.map(valueAsJson).join(",");
    stdout.write(target.entry === undefined ? `[${values}]\n` : `${values}\n`);
  });
}

function hasPropsOrChildren(node: KdlNode): boolean {
  return node.props.size > 0 || node.children.length > 0;
}

function entriesAt(target: Target): KdlEntry[] {
  const { node, entry } = target;
  if (entry !== undefined) return [entryAt(target)];
  // A node that is only a name is a flag: it prints nothing, and succeeds.
  if (node.args.length === 0 && hasPropsOrChildren(node))
    failNotFound(node, "arguments", "Pass --json to print what it holds.");
  return node.entries.filter(({ key }) => key === undefined);
}

/** A value as a shell script wants it: a string unquoted, a number in base 10 with every digit. */
function textOf({ value, spelling, style }: KdlEntry): string {
  if (typeof value !== "number") return String(value);
  // A number with a suffix, such as `1.5k`, is not in base 10 as it stands.
  if (style.decimal && /[\d_]$/.test(spelling))
    return spelling.replace(/^\+|_/g, "").replace(/^(-?)0+(?=\d)/, "$1");
  return Number.isFinite(value) ? String(value) : spelling.slice(1);
}

function valueAsJson(entry: KdlEntry): string {
  if (typeof entry.value === "string") return printableJson(entry.value);
  if (!/^#(?:-?inf|nan)$/.test(entry.spelling)) return textOf(entry);
  const message = `JSON has no number like \`${entry.spelling}\``;
  const help = "Leave out --json.";
  throw new KdlError(diagnose({ code: "kdl::not-json", message, help, labels: [entry] }));
}
