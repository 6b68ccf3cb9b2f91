import { expect, test } from "vitest";
import { KdlEntry, KdlNode, parse } from "../../ts/document/index.js";
import { diceOf } from "./random-edits.js";

test("no collection that is handed out can be made to disagree with the text", () => {
  const doc = parse("a 1 k=1 { b; }\nempty");
  for (const node of doc.nodes) {
    const { props } = node;
    for (const list of [doc.nodes, node.children, node.args, node.entries]) {
      expect(() => list.push(1)).toThrow(TypeError);
    }
    for (const method of ["set", "delete", "clear"]) {
      expect(() => props[method]("k", 2)).toThrow(/setProp/);
    }
  }
  expect(doc.get("a")!.props).toStrictEqual(new Map([["k", 1]]));
});

test("positions and names in a long list of nodes follow every edit", () => {
  const dice = diceOf(1);
  const doc = parse("n0\n".repeat(1500));
  const model = [...doc.nodes];
  for (let step = 0; step < 3000; step++) {
    const [at, name, choice] = [dice(model.length), `n${dice(400)}`, dice(6)];
    if (choice === 0) model.splice(at, 1)[0]!.remove();
    else if (choice === 1) model.splice(at, 1)[0]!.disable();
    else if (choice === 2) model[at]!.setName(name);
    else {
      const node = new KdlNode(name);
      doc.insert(at, node);
      model.splice(at, 0, node);
    }
    const wanted = `n${dice(400)}`;
    expect(doc.get(wanted) === model.find((node) => node.name === wanted)).toBe(true);
  }
  expect(doc.nodes.map((node) => model.indexOf(node))).toEqual([...model.keys()]);
});

test("so do those in a long list of entries", () => {
  const dice = diceOf(2);
  const node = KdlNode.parse(`n${" 0 k=0".repeat(600)}`);
  const model = [...node.entries];
  for (let step = 1; step < 2000; step++) {
    const [at, key, choice] = [dice(model.length), `k${dice(50)}`, dice(4)];
    if (choice === 0) model.splice(at, 1)[0]!.remove();
    else if (choice === 1 && model[at]!.key) model[at]!.setKey(key);
    else {
      const entry = new KdlEntry(step, dice(2) ? { key } : {});
      node.insertEntry(at, entry);
      model.splice(at, 0, entry);
    }
    expect(node.entry(key) === model.findLast((entry) => entry.key === key)).toBe(true);
    expect(node.entry(at) === model.filter((entry) => !entry.key)[at]).toBe(true);
  }
  expect(node.entries.map((entry) => model.indexOf(entry))).toEqual([...model.keys()]);
});

test("nodeAt and entryAt find what has moved, and not what has gone", () => {
  const doc = parse("a { b 1; c 2; }\nd 3");
  const [a, b, c, d] = doc.walk();
  doc.prepend(b!);
  c!.remove();
  a!.addEntry(d!.entry(0)!);
  for (const each of [doc, doc.clone()]) {
    expect([0, 4, 9, 15, 18].map((at) => each.nodeAt(at)?.name)).toEqual([
      "a",
      "b",
      "a",
      undefined,
      "d",
    ]);
    expect([6, 11, 18].map((at) => each.entryAt(at)?.value)).toEqual([1, undefined, undefined]);
  }
  d!.append(c!);
  expect(doc.entryAt(11)!.node).toBe(c);
  d!.disable();
  expect(doc.nodeAt(9)).toBe(a);
});
