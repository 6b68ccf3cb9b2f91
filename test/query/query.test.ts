import { describe, expect, it } from "vitest";
import { render } from "../../ts/diagnostics/index.js";
import { parse } from "../../ts/document/index.js";
import { labelled } from "../data/support.js";
import { errorOf } from "../support/errors.js";

const SHOP = `
shop id=1 {
    (fruit)apple id=2 "red" 3 price=1.5
    (fruit)pear id=3 (colour)"green" ripe=#true
    shelf id=4 {
        apple id=5 "3" price=(eur)2
        "two words" id=6 #null #nan
    }
    Mod+T id=7 9007199254740993 name=x name=y
}
apple id=8
`;

const ids = (selector: string): unknown[] =>
  parse(SHOP)
    .query(selector)
    .map((node) => node.props.get("id"));

describe("a selector", () => {
  it.each([
    ["apple", [2, 5, 8]],
    ["[]", [1, 2, 3, 4, 5, 6, 7, 8]],
    ["top()", [1, 8]],
    ["top( ) > []", [1, 8]],
    ["top() > apple", [8]],
    ["top() >> apple", [2, 5, 8]],
    ["top() + apple", []],
    ["shop > apple", [2]],
    ["shop >> apple", [2, 5]],
    ["[] >> [] >> []", [5, 6]],
    ["apple + []", [3, 6]],
    ["apple ++ []", [3, 4, 6, 7]],
    ["shop + apple", [8]],
    ["apple ++ shelf > apple", [5]],
    ["pear || top() > apple || (fruit)", [2, 3, 8]],
    ["()", [2, 3]],
    ["( fruit )apple[price][val()]", [2]],
    ['"two words"', [6]],
    ['#"two words"# || "\\u{70}ear"', [3, 6]],
    ["Mod+T", [7]],
    ["\ufeff shop /* a /* nested */ comment */ > \\ // on\n pear\n", [3]],
  ])("%j selects %j", (selector, expected) => {
    expect(ids(selector)).toEqual(expected);
  });
});

describe("a matcher", () => {
  it.each([
    ["[val()]", [2, 3, 5, 6, 7]],
    ["[val(1)]", [2, 6]],
    ["[prop(price)]", [2, 5]],
    ["[constructor] || [__proto__]", []],
    ["[val(1) = 3]", [2]],
    ['[val() = "3"]', [5]],
    ["[val() = 3]", []],
    ["[price = 0x2]", [5]],
    ["[price = 2.0]", [5]],
    ["[val() != red]", [3, 5, 6, 7]],
    ["[ripe = #true]", [3]],
    ["[val() = #null]", [6]],
    ["[val(1) = #nan]", [6]],
    ["[name = y]", [7]],
    ["[name = x]", []],
    ["[price > 1.5]", [5]],
    ["[price >= 1.5]", [2, 5]],
    ["[price < 2]", [2]],
    ["[price <= 2]", [2, 5]],
    ["[val() > 2]", [7]],
    ["[val() > h]", [2]],
    ["[ripe >= #true]", []],
    ["[val() = 9007199254740993]", [7]],
    ["[val() = 9007199254740992]", []],
    ["[name() ^= sh]", [1, 4]],
    ["[tag() $= uit]", [2, 3]],
    ["[val() *= ree]", [3]],
    ['[val(1) *= "3"]', []],
    ["[val() = (colour)]", [3]],
    ["[price = (eur)]", [5]],
    ["[price != (eur)]", [2]],
    ["[price > (eur)] || [tag() = (fruit)] || [name() != (fruit)]", []],
    ["[values() = 3]", [2]],
    ["[props() = (eur)]", [5]],
    ["[props() = #true]", [3]],
    ["[id=2] || [id>=8] || [val()^=gr]", [2, 3, 8]],
  ])("%s selects %j", (selector, expected) => {
    expect(ids(selector)).toEqual(expected);
  });
});

describe("a query", () => {
  it("on a node looks below it", () => {
    const shop = parse(SHOP).get("shop")!;
    expect(shop.query("top() > apple || shop").map((node) => node.props.get("id"))).toEqual([2]);
  });

  it("gives nodes that can be edited", () => {
    const doc = parse("a {\n    b 1 // one\n}\n/-b 2\n");
    for (const node of doc.query("b")) node.setArg(0, 9);
    expect(doc.toString()).toBe("a {\n    b 9 // one\n}\n/-b 2\n");
  });

  it("does not backtrack", () => {
    const deep = parse("a {\n".repeat(120) + "}\n".repeat(120));
    expect(deep.query("a >> ".repeat(60) + "a")).toHaveLength(60);
    expect(deep.query(`b >> ${"a >> ".repeat(60)}a`)).toEqual([]);
    expect(parse("a\n".repeat(20_000)).query(`b ++ ${"a ++ ".repeat(60)}a`)).toEqual([]);
  });
});

describe("a bad selector", () => {
  it.each([
    ["", "", "found its end"],
    ["a >", "", "a node name"],
    ["> a", ">", "a node name"],
    ["a || || b", "||", "a node name"],
    ["a b", "b", "`a >> b` for a descendant"],
    ["a ~ b", "~", "`a ++ b`"],
    ["a > top()", "top", "only start"],
    ["top()[a]", "[", "`>`"],
    ["val()", "(", "goes in brackets"],
    ["a[b", "", "`]`"],
    ["a[arg()]", "arg", "no such accessor"],
    ["[val(-1)]", "-1", "index"],
    ["[prop()]", ")", "a property name"],
    ["[a == 1]", "=", "a value"],
    ["[a ~= 1]", "~", "the operators are"],
    ["[a = true]", "true", "#true"],
    ["404", "404", 'quote it: "404"'],
    ['[a = "b]', '"', "never closed"],
    ['[a = "b\\qc"]', "\\q", "escape"],
    ["a /* b", "/*", "never closed"],
  ])("%j is refused at %j", (selector, at, says) => {
    const error = errorOf(() => parse("").query(selector));
    expect(error.code).toBe("kdl::invalid-query");
    expect(labelled(error)).toBe(at);
    expect(`${error.message} ${error.diagnostics[0]!.help}`).toContain(says);
  });

  it("is drawn in its report", () => {
    const report = render(
      errorOf(() => parse("").query("shop > [arg()]")),
      { color: false },
    );
    expect(report).toContain("shop > [arg()]");
    expect(report).toContain("query:1:9");
  });
});
