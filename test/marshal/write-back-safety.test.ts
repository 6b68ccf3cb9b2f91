import { describe, expect, it } from "vitest";
import { marshal, t, unmarshal } from "../../ts/marshal/index.js";
import { lines, refusal } from "./support/helpers.js";

const name = t.string().tag(",arg");

describe("an item in the place of another", () => {
  const User = t.struct({ name, uid: t.int(), shell: t.string().optional() }).tag("user");
  const Users = t.list(User);
  const base = lines("// the owner", 'user "alice" uid=1 admin=#true');

  it("is new if it shares nothing with it", () => {
    expect(marshal([{ name: "bob", uid: 2 }], Users, { base })).toBe('user "bob" uid=2\n');
  });

  it("is new if only the name of their variant is the same", () => {
    const Variants = t.list(t.union({ user: t.struct({ name, uid: t.int() }) }));
    const written = marshal([{ kind: "user", name: "bob", uid: 2 }], Variants, { base });
    expect(written).toBe('user "bob" uid=2\n');
  });

  it("does not inherit unknown parts for one value in common out of three", () => {
    const bob = { name: "bob", uid: 2, shell: "sh" };
    const written = marshal([bob], Users, { base: 'user "alice" uid=1 shell=sh admin=#true\n' });
    expect(written).not.toContain("admin");
  });

  it("is the old one if only its name, or all but its name, changed", () => {
    expect(marshal([{ name: "al", uid: 1 }], Users, { base })).toBe(base.replace("alice", "al"));
    expect(marshal([{ name: "alice", uid: 7, shell: "sh" }], Users, { base })).toBe(
      lines("// the owner", 'user "alice" uid=7 admin=#true shell="sh"'),
    );
  });

  it("is a rename if it has one value, unless the list has a key", () => {
    const Named = t.struct({ name }).tag("user");
    const eve = [{ name: "eve" }];
    expect(marshal(eve, t.list(Named), { base })).toBe(base.replace("alice", "eve"));
    expect(marshal(eve, t.list(Named, { key: "name" }), { base })).toBe('user "eve"\n');
  });

  it("follows its key alone, however much else is the same", () => {
    const two = lines("// one", "user a uid=1", "// two", "user b uid=2");
    const swapped = [
      { name: "a", uid: 2 },
      { name: "b", uid: 1 },
    ];
    for (const key of ["uid", ({ uid }: { uid: number }) => [uid]] as const) {
      expect(marshal(swapped, t.list(User, { key }), { base: two })).toBe(
        lines("// two", "user a uid=2", "// one", "user b uid=1"),
      );
    }
  });

  it("keeps the comment of the one whose contents it has, when its name changed", () => {
    const Binds = t.list(t.struct({ key: t.string().tag(",name"), run: t.string() }));
    const binds = lines("// help", 'F1 { run "help"; }', "// shell", 'F2 { run "sh"; }');
    expect(marshal([{ key: "F3", run: "sh" }], Binds, { base: binds })).toBe(
      lines("// shell", 'F3 { run "sh"; }'),
    );
  });
});

describe("onRemove", () => {
  const Pad = t.struct({ pad: t.struct({ invert: t.flag() }) });
  const base = lines("pad {", "  // speed 2", "  invert", "}");
  const off = { pad: { invert: false } };

  it("keeps the comments of a field, or disables its node", () => {
    expect(marshal(off, Pad, { base })).toBe("pad {\n}\n");
    expect(marshal(off, Pad, { base, onRemove: "keep-comments" })).toBe("pad {\n  // speed 2\n}\n");
    expect(marshal(off, Pad, { base, onRemove: "disable" })).toBe(base.replace("inv", "/-inv"));
  });

  it.each([
    ["a list", t.list(t.int()), [2]],
    ["a record", t.record(t.int()), { b: 2 }],
    ["no type", t.any(), { b: 2 }],
    ["a struct", t.struct({ a: t.int().optional(), b: t.int() }), { b: 2 }],
  ])("keeps a licence above the first node of %s", (_, type, value) => {
    const options = { base: "// licence\na 1\nb 2\n" };
    const write = (onRemove: "keep-comments" | "disable"): string =>
      marshal(value as never, type, { ...options, onRemove });
    expect(write("keep-comments")).toBe("// licence\n\nb 2\n");
    expect(write("disable")).toBe("// licence\n/-a 1\nb 2\n");
  });

  it("refuses an unknown choice", () => {
    const options = { base, onRemove: "keep" as "disable" };
    expect(refusal(() => marshal(off, Pad, options))).toMatch(/^invalid-option .*keep-comments/);
  });
});

describe("a map", () => {
  const Type = t.struct({ m: t.map(t.int()) });

  it.each(["m b=2 { a 1; }", "m 5 6 b=2 { a 1; }", "m b=2 5 a=1", "m { a 1; b 2; }"])(
    "is read back in the order given, from %s",
    (base) => {
      const pairs = [...unmarshal(base, Type).m, ["new", 9] as const];
      const orders = pairs.flatMap((_, at) => {
        const turned = [...pairs.slice(at), ...pairs.slice(0, at)];
        return [turned, turned.toReversed()];
      });
      for (const order of orders) {
        const written = marshal({ m: new Map(order) }, Type, { base });
        expect([...unmarshal(written, Type).m], written).toEqual(order);
      }
    },
  );
});

it("removes the node of a union that becomes null", () => {
  const Choice = t.union({ A: t.struct({}), B: t.int() }).nullable();
  for (const pick of [Choice.tag(",child,omitempty"), Choice.default(null).tag(",child")]) {
    const Type = t.struct({ pick, n: t.int() });
    expect(marshal({ pick: null, n: 1 }, Type, { base: "A\nn 1\n" })).toBe("n 1\n");
    expect(marshal({ pick: null, n: 2 }, Type, { base: "n 1\n" })).toBe("n 2\n");
  }
});

it("keeps to the columns of a table", () => {
  const Keys = t.record(t.string());
  const base = lines('Mod+T       "term"', 'Mod+Shift+Q "quit"');
  const value = { ...unmarshal(base, Keys), "Mod+D": "menu" };
  expect(marshal(value, Keys, { base })).toBe(`${base}Mod+D       "menu"\n`);
});
