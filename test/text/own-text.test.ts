import { expect, test, vi } from "vitest";
import { format, KdlNode, marshal, parse, t } from "../../ts/index.js";
import { inferSchema, parseSchema, validate } from "../../ts/schema/index.js";
import { availableBinding } from "../../ts/text/binding.js";

test("text that the package makes for itself never reaches kdl-rs", () => {
  const binding = availableBinding()!;
  const spies = [vi.spyOn(binding, "prefer"), vi.spyOn(binding, "parse")];

  const doc = parse('a 1 k="v" { b #true; }\n/-c 2\n', { parser: "scanner" });
  expect(doc.query('a[val() = 1][k = "v"] > b[val() = #true]')).toHaveLength(1);
  doc.disabledChildren[0].enable();
  doc.append(KdlNode.parse("d 0x10"));
  doc.get("d")!.disable();
  parse("z true", { parser: "scanner" }).append(doc.get("a")!.clone());
  marshal({ c: 3 }, t.struct({ c: t.int() }), { base: "c 2" });
  const rules = 'document { node a ref=#"[id="x"]"#; definitions { node id=x { value; }; }; }';
  expect(validate(format("a 1"), parseSchema(rules))).toEqual([]);
  inferSchema(["a 1"]);
  expect(spies.flatMap((spy) => spy.mock.calls)).toEqual([]);

  parse("a 1");
  expect(spies[0]).toHaveBeenCalledOnce();
  vi.restoreAllMocks();
});
