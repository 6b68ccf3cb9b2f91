import fc from "fast-check";
import { expect, test } from "vitest";
import { NUMBER_FORMATS, STRING_FORMATS } from "../../ts/schema/formats.js";
import { Budget } from "../../ts/schema/limits.js";
import { parseSchema } from "../../ts/schema/index.js";
import { matches } from "../../ts/schema/pattern/match.js";

const ATOMS =
  String.raw`a b . é 😀 - \d \w \W \s \b \B ^ $ [ab] [^a] [] [^] [\]a] \p{L} \u0061 \x62 \u{1F600} \uD83D\uDE00 \- \cJ \0 { \n`.split(
    " ",
  );

const { pattern } = fc.letrec<{ pattern: string }>((tie) => ({
  pattern: fc.oneof(
    { maxDepth: 4 },
    fc.constantFrom(...ATOMS),
    fc.array(tie("pattern"), { maxLength: 3 }).map((parts) => parts.join("")),
    fc.tuple(tie("pattern"), tie("pattern")).map((parts) => parts.join("|")),
    fc
      .tuple(fc.constantFrom("", "?:", "?=", "?!", "?<=", "?<!", "?<n>"), tie("pattern"))
      .map(([kind, inner]) => `(${kind}${inner})`),
    fc
      .tuple(tie("pattern"), fc.constantFrom("*", "+", "?", "*?", "{2}", "{0,2}", "{1,}", "{0}"))
      .map(([inner, times]) => `(?:${inner})${times}`),
  ),
}));

function native(source: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(source, flags);
  } catch {
    return undefined;
  }
}

/** V8 tries a match inside a surrogate pair too, which the standard does not. */
function nativeTest(regex: RegExp, text: string): boolean {
  const pieces = regex.unicode ? [...text] : text.split("");
  return ["", ...pieces].some((_, index) => {
    regex.lastIndex = pieces.slice(0, index).join("").length;
    return regex.test(text);
  });
}

test.each(["", "i", "s", "m"])(
  "patterns match as the platform's do, with the modifiers %j",
  (flags) => {
    const text = fc.string({ unit: fc.constantFrom(..."abA1é😀 \n-]{\\c"), maxLength: 5 });
    const law = fc.property(
      pattern,
      fc.array(text, { minLength: 8, maxLength: 8 }),
      (source, texts) => {
        // The strict spelling of each lenient atom.
        const strict = source.replace(/\\[pu]\{\w+\}|\{\d,?\d?\}|\\-|\{/g, (part) =>
          part === "{" ? "\\{" : part === "\\-" ? "-" : part,
        );
        const regex = native(strict, `uy${flags}`);
        fc.pre(regex !== undefined);
        const ours = texts.map((one) => matches(`(?${flags}:${source})`, one, Budget.forText(0)));
        expect(ours).toEqual(texts.map((one) => nativeTest(regex!, one)));
      },
    );
    fc.assert(law, { seed: 2, numRuns: Number(process.env["RUNS"] ?? 400) });
  },
);

test.each<[string, string[], string[]]>([
  [String.raw`\Aabc\z`, ["abc"], ["Aabcz", "abc\n", "xabc"]],
  [String.raw`(?m)\Aa$\s^b\Z`, ["a\nb", "a\nb\n"], ["x\na\nb", "a\nb\nx"]],
  ["^[[:alpha:]]+$", ["aZ"], ["a]", "é", "1"]],
  ["^[^[:space:][:punct:]-]$", ["a"], [" ", "`", "-", "]"]],
  [String.raw`^\p{L}+\-\d$`, ["é-1"], ["p{L}-1"]],
  [String.raw`^\pL\p{^L}\P{^Lu}\p{Greek}$`, ["a1Bλ"], ["a1bλ", "a1Bl"]],
  [String.raw`^[\w-.]+\_.$`, ["a-._😀"], ["a,_b"]],
  [String.raw`^\h[\h]\R\N\x{263A}\e\012$`, [" \t\r\nx☺\x1b\n"], ["hhRNx"]],
  [String.raw`^\Q.*[\E+$`, [".*[["], ["a["]],
  ["^[]a][^]]{,2}{}]$", ["]bc{}]", "a{}]"], ["a]{}]", "abcd{}]"]],
  ["(?i)^(?P<x>a)(?#note)|b", ["A", "B"], ["c"]],
])("%s means what it does in PCRE", (source, good, bad) => {
  const passing = [...good, ...bad].filter((text) => matches(source, text, Budget.forText(0)));
  expect(passing).toEqual(good);
  expect(warningsOf(source)).toEqual([]);
});

function warningsOf(source: string) {
  return parseSchema(`document { node-names { pattern ##"${source}"##; }; }`).warnings;
}

test.each(
  String.raw`\Gx a\Kb \X \p{Nope} [[:^alpha:]] [[:alfa:]] [:alpha:] [\H] [a-z&&[^b]] \c`.split(" "),
)("%s gets a warning, and is read as by JavaScript", (source) => {
  expect(warningsOf(source)).toMatchObject([{ code: "kdl::unclear-pattern" }]);
  for (const text of ["Gx", "aKb", "X", "a]", "H", "\\c"])
    expect(matches(source, text, Budget.forText(0))).toBe(new RegExp(source).test(text));
});

const STRINGS: Record<string, [string[], string[]]> = {
  "date-time": [
    ["2024-03-01T00:59:60.5+01:00", "2024-01-01t00:00:00z"],
    ["2024-01-01", "2023-02-29T00:00:00Z"],
  ],
  date: [
    ["2024-02-29", "0000-02-29"],
    ["1900-02-29", "2024-13-01", "2024-1-1"],
  ],
  time: [
    ["23:59", "00:00:00Z", "23:59:60Z", "18:29:60-05:30", "08:59:60"],
    ["24:00", "1:00", "12:00:60Z", "23:59:60+02:00"],
  ],
  duration: [
    ["P1Y2M3DT4H5M6.5S", "P2W"],
    ["P", "PT", "P1H", "1h", "PT1.5H2M"],
  ],
  decimal: [
    ["-1.5e3", ".5", "NaN"],
    ["", "1,5"],
  ],
  currency: [["EUR"], ["eur"]],
  "country-2": [["DE"], ["DEU"]],
  "country-3": [["DEU"], ["DE"]],
  "country-subdivision": [["DE-BY"], ["DE"]],
  email: [
    ["a.b+c@example.com", '"a b"@[127.0.0.1]'],
    ["a..b@x.y", "@x", "a@", "é@x.y", "a@-x"],
  ],
  "idn-email": [["é@bücher.example", "\x90@ラーメン・屋.jp"], ["a b@x"]],
  hostname: [
    ["example.com.", "a-1"],
    ["", "a..b", "a_b", "é", "a".repeat(64)],
  ],
  "idn-hostname": [
    ["bücher.example", "ラーメン・屋.jp", "例。jp", "col·legi.cat", "ג׳.il", "λ͵μ", "ཀ་ཁ"],
    ["-é", "a・b", "a·b", "x׳", "λ͵", "بـب", "ب١۱"],
  ],
  ipv4: [["0.0.0.255"], ["1.2.3", "1.2.3.256", "01.2.3.4"]],
  ipv6: [
    ["::", "1:2:3:4:5:6:7:8", "::ffff:1.2.3.4"],
    ["1::2::3", ":1", "1:2:3:4:5:6:7", "1.2.3.4"],
  ],
  url: [
    ["https://u@[::1]:80/a%20b?q#f", "mailto:a@b"],
    ["/a", "http://a b", "http://é", "http://a:b", "a:%zz"],
  ],
  "url-reference": [
    ["../a", "", "#f"],
    ["a b", "1:b"],
  ],
  irl: [["http://é.example/ü"], ["é"]],
  "irl-reference": [["é"], ["é é"]],
  "url-template": [["/a/{id}{?x,y*,z:3}"], ["{", "{}", "{a b}", "{x..y}"]],
  uuid: [["123e4567-e89b-12d3-a456-426614174000"], ["123e4567"]],
  regex: [["(a)\\1"], ["("]],
  base64: [
    ["", "AQI=", "AQI"],
    ["A", "AQ=", "A-"],
  ],
  "kdl-query": [['a > [id="x"]'], ["a >"]],
};

test.each([...STRING_FORMATS])("the format %s", (name, format) => {
  const [good, bad] = STRINGS[name]!;
  expect([...good, ...bad].filter((text) => format.test(text))).toEqual(good);
});

test.each<[string, (number | bigint)[], (number | bigint)[]]>([
  ["i8", [-128, 127], [-129, 128, 0.5]],
  ["u64", [0, 2n ** 64n - 1n], [-1, 2n ** 64n]],
  ["isize", [-(2n ** 63n)], [2n ** 63n]],
  ["f32", [3e38, Infinity], [4e38]],
  ["f64", [1e308, Number.NaN], [10n ** 309n]],
  ["decimal64", [10n ** 384n], [-(10n ** 385n)]],
])("the format %s", (name, good, bad) => {
  expect([...good, ...bad].filter((value) => NUMBER_FORMATS.get(name)!.test(value))).toEqual(good);
});
