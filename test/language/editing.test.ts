import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { check, format } from "../../ts/index.js";
import { editsBetween } from "../../ts/language/edits.js";
import { applyEdits, codeActions, diagnostics, formatEdits } from "../../ts/language/index.js";
import { builtinSchema, parseSchema, validate } from "../../ts/schema/index.js";
import { documents } from "../support/documents.js";
import { corpus, hasShared } from "../support/shared.js";
import { cursor, schema } from "./support.js";

/** Each action at the `|`, or between two of them, by title, with the text that it leaves. */
function outcomes(marked: string, kind, options = {}) {
  const [once, start] = cursor(marked);
  const [text, end] = cursor(once);
  const actions = codeActions(
    text,
    { start, end: Math.max(start, end) },
    { ...options, kinds: [kind] },
  );
  return Object.fromEntries(actions.map(({ title, edits }) => [title, applyEdits(text, edits)]));
}

describe("diagnostics", () => {
  const marked = (text) =>
    diagnostics(text, { schema }).map(({ labels: [label] }) =>
      text.slice(label!.start, label!.end),
    );

  test("of the schema stay while another line is half typed", () => {
    expect(marked('server "a" prot=1 {\n  log "info"\n}\nlimit')).toEqual(["prot", "limit"]);
    expect(marked('server "a" prot=1 {\n  log "in\n}\nlimit')).toEqual([
      "prot",
      expect.stringMatching(/^"/),
      "limit",
    ]);
  });

  test("of the schema wait while a brace is missing", () => {
    expect(marked('server "a" {\n  gzip\nlimit')).toHaveLength(1);
  });
});

describe("quick fixes", () => {
  test("a certain fix is preferred", () => {
    const text = "a #true true";
    const [action] = codeActions(text, { start: 9, end: 9 }, { version: 2 });
    expect(action).toMatchObject({
      kind: "fix",
      preferred: true,
      diagnostic: { severity: "error" },
    });
    expect(applyEdits(text, action!.edits)).toBe("a #true #true");
  });

  test("a guess is offered as a choice", () => {
    expect(Object.values(outcomes('server "a" pr|ot=1', "fix", { schema }))).toContain(
      'server "a" port=1',
    );
  });

  test("all certain fixes can be applied at once", () => {
    expect(Object.values(outcomes("|a true\nb null", "fix-all", { version: 2 }))).toEqual([
      "a #true\nb #null",
    ]);
  });
});

describe("disabling and enabling", () => {
  test.each([
    ["a {\n  (t)b| 1\n}", { "Disable `b`": "a {\n  /-(t)b 1\n}" }],
    ["a {\n|  b\n}", { "Disable `b`": "a {\n  /-b\n}" }],
    ["|a\nb\n|c", { "Disable 2 nodes": "/-a\n/-b\nc" }],
    ["/- a| 1", { "Enable `a`": "a 1" }],
    ["/-a {\n  b|\n}", { "Enable `a`": "a {\n  b\n}" }],
    ["/- // why\na|", { "Enable `a`": "// why\na" }],
    ["/- /* why */\\\na|", { "Enable `a`": "/* why */a" }],
    ["/- kdl-ver|sion 1\na", {}],
    ["a\n|\nb", {}],
  ])("at %j", (marked, expected) => expect(outcomes(marked, "toggle")).toEqual(expected));

  test.each([1, 2] as const)("keeps valid KDL %i valid, and keeps its comments", (version) => {
    const property = fc.property(documents(version), fc.nat(), ({ text, comments }, at) => {
      const start = at % (text.length + 1);
      for (const { edits } of codeActions(
        text,
        { start, end: start },
        { version, kinds: ["toggle"] },
      )) {
        const result = applyEdits(text, edits);
        expect(check(result, { version }).filter(({ severity }) => severity === "error")).toEqual(
          [],
        );
        for (const comment of comments) expect(result).toContain(comment);
      }
    });
    fc.assert(property, { seed: 17, numRuns: 150 });
  });
});

describe("converting", () => {
  test("goes to the other version", () => {
    expect(outcomes("|a true // b", "convert")).toEqual({
      "Convert the file to KDL 2": "a #true // b",
    });
  });

  test("goes to the version that is asked for, from the wrong one", () => {
    expect(outcomes("|a #true", "convert", { version: 1 })).toEqual({
      "Convert the file to KDL 1": "a true",
    });
  });

  test("warns where it leaves the version that is asked for", () => {
    expect(Object.keys(outcomes("|a true", "convert", { version: 1 }))[0]).toContain(
      "ask for KDL 1",
    );
  });

  test.each(["|a #inf", '|a "', "|a 1"])("is not offered for %j", (marked) => {
    expect(outcomes(marked, "convert")).toEqual({});
  });
});

describe("formatting", () => {
  test("touches only what changes", () => {
    expect(formatEdits("a {\n  b   1\n}\n")).toEqual([
      { start: 6, end: 6, text: "  " },
      { start: 8, end: 10, text: "" },
    ]);
  });

  test("keeps alignment", () => expect(formatEdits("a    1\nlong 2\n")).toEqual([]));

  test("of a range leaves the rest", () => {
    const text = "a   1\nb    2\nc     3\n";
    expect(applyEdits(text, formatEdits(text, { range: { start: 6, end: 8 } })!)).toBe(
      "a   1\nb 2\nc     3\n",
    );
  });

  test("leaves a broken text, and refuses a wrong option", () => {
    expect(formatEdits('a "')).toBeUndefined();
    expect(() => formatEdits("a", { indent: -1 })).toThrow(/indent/);
  });

  test.skipIf(!hasShared)(
    "of real files gives the formatter's text, by edits of layout alone",
    () => {
      for (const { name, text, version } of corpus()) {
        const options = { version, indent: 3, align: "none" } as const;
        const edits = formatEdits(text, options)!;
        expect(applyEdits(text, edits), name).toBe(format(text, options));
        expect(
          edits.filter((edit) => /[^\s;\\]/.test(text.slice(edit.start, edit.end) + edit.text)),
          name,
        ).toEqual([]);
      }
    },
  );
});

test("no edit starts or ends inside a CRLF that it writes", () => {
  expect(formatEdits("a\n\nb\n", { newline: "crlf" })).toEqual([
    { start: 1, end: 3, text: "\r\n\r\n" },
    { start: 4, end: 5, text: "\r\n" },
  ]);
  const pieces = fc.constantFrom("\r", "\n", "\r\n", " ", "a", "😀", "😁", "\f", ";");
  const texts = fc.string({ unit: pieces, maxLength: 8 });
  const splits = (text, at) =>
    /^(?:\r\n|.)$/su.test(text.slice(at - 1, at + 1)) && at > 0 && at < text.length;
  fc.assert(
    fc.property(texts, texts, (before, after) => {
      const edits = editsBetween(before, after);
      expect(applyEdits(before, edits)).toBe(after);
      let shift = 0;
      for (const { start, end, text } of edits) {
        expect(splits(before, start) || splits(before, end)).toBe(false);
        expect(splits(after, start + shift)).toBe(false);
        shift += text.length - (end - start);
        expect(splits(after, end + shift)).toBe(false);
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});

test("the lines of a KDL 1 string are not taken for nodes", () => {
  expect(outcomes('a "x\n |b" "y\n c";d 1\n', "toggle", { version: 1 })).toEqual({
    "Disable `a`": '/-a "x\n b" "y\n c";d 1\n',
  });
});

test("needless quotes have their fix while another line is half typed", () => {
  const fixed = outcomes('server "a" tls="tr|ue"\nserver 1x\n', "fix", { schema, version: 1 });
  expect(Object.values(fixed)[0]).toBe('server "a" tls=true\nserver 1x\n');
});

describe("the action that ignores a finding", () => {
  const ignored = (marked) =>
    Object.entries(outcomes(marked, "fix", { schema })).flatMap(([title, text]) =>
      title.startsWith("Ignore") ? text : [],
    );

  test.each([
    ["\uFEFFlim|it", "\uFEFF// kdl-check: ignore\nlimit"],
    ['server "a" {\r\n\tzi|p\r\n}', 'server "a" {\r\n\t// kdl-check: ignore\r\n\tzip\r\n}'],
    ['server "a" { zi|p; }', 'server "a" {\n    // kdl-check: ignore\n    zip; }'],
    ['// why\nserver "a" \\\n  pr|ot=1', '// why\n// kdl-check: ignore\nserver "a" \\\n  prot=1'],
    ["limits\nli|mits", "limits\n// kdl-check: ignore\nlimits"],
    ["li|mits\nlimits", "limits\n// kdl-check: ignore\nlimits"],
  ])("silences %j", (marked, result) => {
    expect(ignored(marked)).toEqual([result]);
    expect(diagnostics(result, { schema })).toEqual([]);
  });

  test("is not offered for a syntax error", () => expect(ignored("limits 1|x")).toEqual([]));
});

test("diagnostics follow includes, also while a line is half typed", () => {
  const read = (path) => (path === "a.kdl" ? { filename: path, text: "layuot" } : undefined);
  const options = { schema: builtinSchema("niri"), filename: "main.kdl", include: { read } };
  const text = 'include "a.kdl"\ninclude "b.kdl"\n';
  const places = (found) => found.map(({ filename, line }) => `${filename}:${line}`);
  expect(diagnostics(text, options)).toEqual(validate(text, options.schema, options));
  expect(places(diagnostics(`${text}cursor "`, options))).toEqual([
    "main.kdl:2",
    "main.kdl:3",
    "a.kdl:1",
  ]);
});

test("a missing include is reported beside a syntax error, though the version is unknown", () => {
  const rules = parseSchema('document { node "use" { value { hint "include"; }; }; }');
  const options = { schema: rules, filename: "main.kdl", include: { read: () => undefined } };
  expect(diagnostics('use "a.kdl"\nuse "b\n', options).map(({ code }) => code)).toEqual([
    "kdl::include-missing",
    "kdl::unclosed-string",
  ]);
});
