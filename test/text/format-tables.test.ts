import fc from "fast-check";
import { test } from "vitest";
import { expectFormatLaws } from "./laws.js";

const one = (...choices) =>
  fc.oneof(...choices.map((each) => (typeof each === "string" ? fc.constant(each) : each)));
const all = (...parts) =>
  fc.tuple(...parts.map((part) => one(part))).map((texts) => texts.join(""));
const some = (part, maxLength) => fc.array(part, { maxLength }).map((texts) => texts.join(""));
const spaces = (min, max) => fc.integer({ min, max }).map((count) => " ".repeat(count));

// Short tokens and small gaps, so that many of them line up by chance.
const indent = one(spaces(0, 8), spaces(0, 4), "\t", "\t  ");
const gap = one(" ", " ", spaces(2, 5), spaces(2, 3), "\t");
const directive = all("// kdl-fmt: ", one("off", "on", "ignore"));
const comment = one("// c", "// c", "/* c */", all("/* c\n", indent, "d */"), directive);
const entry = one("1", "200", "k = 1", "/-1", '"名"', '"""\n  x\n  """', all("\\\n", indent, "1"));

function lines(depth) {
  const blocks = ["", "", "{a;}", all(gap, "{ a", gap, "1; }")];
  if (depth > 0) blocks.push(all(gap, "{\n", lines(depth - 1), indent, "}"));
  const node = all(one("a", "bcd", "/-a", "/* c */ a"), some(all(gap, entry), 2), one(...blocks));
  const row = all(node, one("", "", ";", "; b", " \\\n"), one("", all(gap, comment)));
  return some(all(indent, one(row, row, row, comment, ""), "\n"), 6);
}

test.each(["keep", "always"])(
  "align: %s keeps the content of odd tables, and is idempotent",
  (align) => {
    const law = fc.property(lines(2), fc.constantFrom("auto", "tab", 2), (text, unit) =>
      expectFormatLaws(text, 2, { align, indent: unit }),
    );
    fc.assert(law, { seed: 14, numRuns: Number(process.env.FUZZ_RUNS ?? 500) });
  },
);
