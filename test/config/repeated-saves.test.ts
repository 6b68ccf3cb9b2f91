import fc from "fast-check";
import { expect, it } from "vitest";
import { t, type Infer } from "../../ts/marshal/index.js";
import { loadFiles, type Files } from "./support.js";

const Rule = t.struct({ id: t.string().tag(",arg"), on: t.boolean().optional() });
const Config = t.struct({
  layout: t.struct({ gaps: t.int().default(16), on: t.boolean().optional() }).default({}),
  env: t.record(t.string()),
  rules: t.list(Rule).tag("rule,multiple"),
});

const TEXTS: Files = {
  main: '// c1\n\nlayout { // c2\n\tgaps 4 // c3\n}\nrule "a" own=1 // c4\ninclude "one"\ninclude "two" // c5',
  one: '// c6\nrule "b" own=2\nenv {\n\t// c7\n\tA "x"\n}\n// c8\nrule "c" own=3 // c9',
  two: 'layout {\n\ton true // c10\n}\nrule "d" own=4\n// c11',
};

const CHANGES: ((value: Infer<typeof Config>, at: number) => unknown)[] = [
  ({ layout }, at) => (layout.gaps = at),
  ({ layout }) => (layout.on = !layout.on),
  ({ layout }) => delete layout.on,
  ({ env }, at) => (env[at % 2 ? "A" : "B"] = `line\n${at}`),
  ({ env }) => delete env.A,
  ({ rules }, at) => rules.splice(at, 0, { id: "new", on: true }),
  ({ rules }, at) => Object.assign(rules[at]!, { id: `id${at}`, on: false }),
  ({ rules }, at) => rules.push(...rules.splice(at, 1)),
];

const kept = (files: Files): string[] =>
  Object.values(files)
    .flatMap((text) => text.match(/\/\/ c\d+|own=\d/g) ?? [])
    .sort();

it("keeps comments, unknown parts, line endings and byte-order marks through a row of saves", () => {
  const style = fc.record({ isCrlf: fc.boolean(), bom: fc.constantFrom("", "\ufeff") });
  const changes = fc.array(fc.tuple(fc.nat(CHANGES.length - 1), fc.nat(3)), { maxLength: 5 });
  fc.assert(
    fc.property(fc.record({ main: style, one: style, two: style }), changes, (styles, steps) => {
      const files: Files = {};
      for (const [name, { isCrlf, bom }] of Object.entries(styles))
        files[name] = bom + TEXTS[name]!.replaceAll("\n", isCrlf ? "\r\n" : "\n");
      const open = () =>
        loadFiles(files, Config, ["main"], { version: 1, allowUnknownProps: true });
      for (const [change, at] of steps) {
        const { value, save } = open();
        CHANGES[change]!(value!, at);
        Object.assign(files, Object.fromEntries(save(value!)));
        expect(open().value).toEqual(value);
      }
      expect(kept(files)).toEqual(kept(TEXTS));
      for (const [name, { isCrlf, bom }] of Object.entries(styles)) {
        expect(files[name]).not.toMatch(isCrlf ? /(?<!\r)\n/ : /\r/);
        expect(files[name]!.lastIndexOf("\ufeff")).toBe(bom ? 0 : -1);
      }
    }),
    { seed: Number(process.env.SEED ?? 15), numRuns: Number(process.env.RUNS ?? 40) },
  );
});
