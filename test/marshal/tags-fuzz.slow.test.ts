import fc from "fast-check";
import { expect, test } from "vitest";
import { KdlError } from "../../ts/diagnostics/index.js";
import { marshal, t, unmarshal } from "../../ts/marshal/index.js";

const OPTIONS = [
  ..."arg args prop props child children multiple flatten unwrap unwrap:x omitempty pairs".split(
    " ",
  ),
  ..."alias:y alias: format:hex format:unix format:sec format:nonfinite format:array format:'a,b'".split(
    " ",
  ),
  ..."name type - ' : __proto__ é".split(" "),
  "",
  " ",
];
const tags = fc.oneof(
  fc
    .tuple(
      fc.constantFrom("", "", "n", "-", "'a,b'", "__proto__", "1"),
      fc.array(fc.constantFrom(...OPTIONS), { maxLength: 3 }),
    )
    .map(([name, options]) => [name, ...options].join(",")),
  fc.string({ unit: fc.constantFrom(..."arg,:'\\ -\n🎈") }),
);
const FIELDS = [
  [t.string(), "text"],
  [t.number(), 1.5],
  [t.flag(), true],
  [t.time(), new Date(86_400_000)],
  [t.duration(), 3000],
  [t.bytes(), new Uint8Array([1, 2])],
  [t.list(t.string()), ["a", "b=c"]],
  [t.record(t.int()), { a: 1 }],
  [t.struct({ a: t.int() }), { a: 1 }],
  [t.list(t.struct({ a: t.int() })), [{ a: 1 }]],
] as const;

test("any tag is refused as a KdlError, or its field reads back as it was written", () => {
  let accepted = 0;
  const law = (tag: string, index: number) => {
    const [type, field] = FIELDS[index];
    let Config, text;
    try {
      Config = t.struct({ outer: t.struct({ field: type.tag(tag as never) }) });
      text = marshal({ outer: { field } } as never, Config);
    } catch (error) {
      if (error instanceof KdlError) return;
      throw error;
    }
    accepted++;
    if (tag === "-") expect(text).toBe("outer\n");
    else expect(unmarshal(text, Config)).toEqual({ outer: { field } });
  };
  const numRuns = Number(process.env.FUZZ_RUNS ?? 3000);
  fc.assert(fc.property(tags, fc.nat(FIELDS.length - 1), law), { seed: 9, numRuns });
  expect(accepted).toBeGreaterThan(numRuns / 10);
});
