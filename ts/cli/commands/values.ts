import { printableJson } from "../../diagnostics/visible.js";
import { diagnose, type KdlDocument, KdlEntry, KdlError, parse, type Value } from "../../index.js";
import { type InputFlags, withInput } from "../inputs.js";
import { type EntryFlags, follow, lacks, type Target } from "../node-path.js";
import { stderr, stdout } from "../output.js";
import { save } from "../save.js";
import { Trouble } from "../status.js";

/** Words that may be one KDL value. Any other is a string as it stands, such as `nan` or `a=b`. */
const LITERAL = /^(?:[+-]?\d|r?#*"|#|(?:true|false|null)$)/;
const PLAIN_INTEGER = /^-?(?:0|[1-9]\d*)$/;

/** `kdl get` */
export function getCommand(
  file: string,
  path: string[],
  flags: InputFlags & EntryFlags & { json?: boolean },
): Promise<void> {
  return withInput(file, flags, ({ content, options }) => {
    const target = follow(parse(content, options), path, flags);
    const entries = entriesAt(target);
    if (!flags.json) return stdout.print(entries.map((entry) => `${textOf(entry)}\n`).join(""));
    const values = entries.map(valueAsJson).join(",");
    stdout.write(target.slot === undefined ? `[${values}]\n` : `${values}\n`);
  });
}

/** `kdl set` */
export function setCommand(
  file: string,
  words: string[],
  flags: InputFlags & EntryFlags & { string?: boolean; create?: boolean },
): Promise<void> {
  const path = words.slice(0, -1);
  const word = words.at(-1)!;
  if (path.length === 0) {
    throw new Trouble(
      "a path and a value are both needed",
      "as in `kdl set app.kdl server port 81`",
    );
  }
  const literal = flags.string ? undefined : literalOf(word);
  const value = literal ? literal.value : word;

  return withInput(file, flags, (input) => {
    const document = parse(input.content, input.options);
    if (document.validInBoth && needsVersion(value)) {
      const message = `${input.name} is valid as KDL 1 and as KDL 2, which do not write ${word} alike`;
      throw new Trouble(message, "add --kdl-version 1 or --kdl-version 2");
    }
    const { node, slot = 0 } = follow(document, path, flags, flags.create);
    if (typeof slot === "number" && slot > node.args.length)
      lacks(node, `argument at index ${slot - 1}`);
    const wasString = typeof node.entry(slot)?.value === "string";
    const isSpelt = literal && /^[+-]?\d/.test(word) && !PLAIN_INTEGER.test(word);
    if (isSpelt) save(input, withNumber(document, { node, slot }, word));
    else {
      if (typeof slot === "string") node.setProp(slot, value);
      else node.setArg(slot, value);
      save(input, document.toString());
    }
    if (wasString && typeof value !== "string") {
      stderr.print(
        `note: the value was a string, and ${word} is not; --string would keep it one\n`,
      );
    }
  });
}

/** A number such as `1.10` or `0xFF` goes in as it was typed, so that no digit is lost. */
function withNumber(document: KdlDocument, { node, slot }: Target, spelling: string): string {
  const span = node.entry(slot!)?.valueSpan;
  if (span)
    return document.source!.slice(0, span.start) + spelling + document.source!.slice(span.end);
  const entry = KdlEntry.parse(typeof slot === "string" ? `key=${spelling}` : spelling);
  const old = node.entry(slot!);
  if (old) old.before(entry).remove();
  else node.addEntry(entry);
  if (typeof slot === "string") entry.setKey(slot);
  return document.toString();
}

function literalOf(word: string): KdlEntry | undefined {
  if (!LITERAL.test(word)) return undefined;
  try {
    const entry = KdlEntry.parse(word);
    return entry.spelling === word ? entry : undefined;
  } catch (error) {
    if (error instanceof KdlError) return undefined;
    throw error;
  }
}

function needsVersion(value: Value): boolean {
  return (
    value === null ||
    typeof value === "boolean" ||
    (typeof value === "number" && !Number.isFinite(value))
  );
}

function entriesAt({ node, slot }: Target): KdlEntry[] {
  if (slot !== undefined) {
    const wanted = typeof slot === "string" ? `property \`${slot}\`` : `argument at index ${slot}`;
    return [node.entry(slot) ?? lacks(node, wanted)];
  }
  // A node that is only a name is a flag: finding it is the answer.
  const holdsOthers = node.props.size > 0 || node.children.length > 0;
  if (node.args.length === 0 && holdsOthers) lacks(node, "arguments");
  return node.entries.filter(({ key }) => key === undefined);
}

/** A value as a shell script wants it: a string unquoted, a number in base 10 with every digit. */
function textOf({ value, spelling, style }: KdlEntry): string {
  if (typeof value !== "number") return String(value);
  if (style.decimal) return spelling.replace(/^\+|_/g, "").replace(/^(-?)0+(?=\d)/, "$1");
  return Number.isFinite(value) ? String(value) : spelling.slice(1);
}

function valueAsJson(entry: KdlEntry): string {
  if (typeof entry.value === "string") return printableJson(entry.value);
  if (!/^#(?:-?inf|nan)$/.test(entry.spelling)) return textOf(entry);
  const message = `JSON has no number like \`${entry.spelling}\``;
  const help = "Leave out --json.";
  throw new KdlError(diagnose({ code: "kdl::not-json", message, help, labels: [entry] }));
}
