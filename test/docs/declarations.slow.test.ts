import { readFileSync } from "node:fs";
import { expect, it, onTestFinished } from "vitest";
import { blocksOf } from "./blocks.js";
import { Project } from "./project.js";

it("the manual's exported recursive struct keeps its type in a declaration file", () => {
  const project = new Project();
  onTestFinished(() => project.close());
  const page = readFileSync(new URL("../../docs/marshalling.md", import.meta.url), "utf8");
  const { text } = blocksOf(page).find(
    ({ heading }) => heading === "Exporting a recursive struct",
  )!;
  const emit = ["--declaration", "--emitDeclarationOnly", "--outDir", "built"];
  expect(project.typeErrors([["library.ts", text]], emit)).toBe("");
  const consumer = `
    import { marshal, unmarshal } from "kdl-wasm";
    import { Pane } from "./built/library.js";
    const name: string = unmarshal("", Pane).panes[0].panes[0].name;
    // @ts-expect-error With \`any\` this would compile.
    const wrong: number = unmarshal("", Pane).panes[0].name;
    marshal({ name, panes: [{ name }] }, Pane);
    // @ts-expect-error Likewise.
    marshal({ name, panes: [{ name: wrong }] }, Pane);`;
  expect(project.typeErrors([["consumer.ts", consumer]])).toBe("");
});
