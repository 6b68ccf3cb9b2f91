// What the CodeMirror extension does in a page, and the playground's schemas.
import { describe, expect, it } from "vitest";
import {
  choose,
  click,
  enter,
  eventually,
  linesOf,
  open,
  page,
  press,
  textOf,
  usePlayground,
} from "./playground-page.js";

usePlayground();

const tooltip = () =>
  eventually(async () => (await page.locator(".cm-tooltip").allTextContents()).join());
const word = (text: string) => page.locator("#source .cm-content").getByText(text, { exact: true });

/** CodeMirror ignores Enter for a moment after it opens the list. */
async function accept(label: string): Promise<void> {
  await eventually(() =>
    page
      .locator(
        ".cm-tooltip-autocomplete:not(.cm-tooltip-autocomplete-disabled) [aria-selected] .cm-completionLabel",
      )
      .allTextContents(),
  ).toEqual([label]);
  await page.waitForTimeout(150);
  await press("Enter");
}

describe("the editor", () => {
  it("completes a block, a node and its value from the schema", async () => {
    await open();
    await choose("schema", "niri");
    await enter("");
    await page.keyboard.type("layou");
    await accept("layout");
    await page.keyboard.type("center-f");
    await accept("center-focused-column");
    await page.keyboard.type("nev");
    await accept('"never"');
    await linesOf("source").toBe('layout {\n    center-focused-column "never"\n}');
  });

  it.each([
    ["input {\n    touchpad {\n        \n    }\n}", 2, "        tap\n        dwt\n"],
    ["input { touchpad { \n}; }", 0, "{ tap\n        dwt\n"],
  ])("breaks the line on Enter after a complete word in %j", async (text, line, expected) => {
    await open();
    await choose("schema", "niri");
    await enter(text);
    await press("ControlOrMeta+Home", ...Array(line).fill("ArrowDown"), "End");
    await page.keyboard.type("tap");
    await accept("tap");
    await page.keyboard.type("dwt");
    await linesOf("source").toContain(expected);
  });

  // The lower screens stand for a phone with its keyboard open.
  it.each([
    [375, 667, 0],
    [375, 380, 0],
    [320, 400, 3],
    [375, 400, 6],
  ])("shows the help and the choices at %i by %i, below %i lines", async (width, height, lines) => {
    await open({ viewport: { width, height } });
    await choose("schema", "niri");
    await enter("\n".repeat(lines));
    await press("Control+Space");
    const boxOf = async (selector: string) => (await page.locator(selector).boundingBox())!;
    await eventually(async () => {
      const help = await boxOf(".cm-completionInfo");
      const list = await boxOf(".cm-tooltip-autocomplete > ul");
      const [upper, lower] = help.y < list.y ? [help, list] : [list, help];
      return {
        isApart: upper.y + upper.height <= lower.y + 1,
        fitsWidth: help.x >= 0 && help.x + help.width <= width,
        fitsHeight: upper.y >= 0 && lower.y + lower.height <= height + 1,
        showsChoices: list.height > 40,
      };
    }).toEqual({ isApart: true, fitsWidth: true, fitsHeight: true, showsChoices: true });
  });

  it("marks a mistake, and fixes it from its tooltip", async () => {
    await open();
    await choose("example", "A niri config");
    await page.locator("#source .cm-lintRange-error").hover();
    await tooltip().toContain('Did you mean "flat"?');
    await page.locator(".cm-diagnosticAction").click();
    await linesOf("source").toContain('accel-profile "flat"');
  });

  it("lists the keys after a modifier, and links a hover to the manual", async () => {
    await open();
    await choose("schema", "niri");
    await enter("binds {\n    \n}");
    await press("ArrowLeft", "ArrowLeft");
    await page.keyboard.type("Mo");
    await accept("Mod+");
    await eventually(() => page.locator(".cm-completionLabel").count()).toBeGreaterThan(1);
    await press("Escape");
    await word("binds").hover();
    expect(await page.getByRole("link", { name: "Manual" }).getAttribute("href")).toMatch(
      /^https:/,
    );
  });

  it("checks the text again under another schema", async () => {
    await open();
    await choose("example", "A niri config");
    const marks = () => eventually(() => page.locator("#source .cm-lintRange").count());
    await marks().toBe(2);
    await choose("schema", "None");
    await marks().toBe(0);
  });

  it("colours, formats by key, and folds", async () => {
    await open();
    await enter("a   {\nb 1\n}");
    await press("Shift+Alt+F");
    await linesOf("source").toBe("a {\n    b 1\n}\n");
    expect(await page.locator("#source .kdl-node").allTextContents()).toEqual(["a", "b"]);
    await page.locator("#source").getByTitle("Fold line", { exact: true }).click();
    await linesOf("source").toBe("a {…}\n");
  });

  it("keeps markup in the text and in the schema as text", async () => {
    await open();
    await click("Schema", "tab");
    await enter(
      'document { node "a" description="<b>said</b>" { value { enum "<b>x</b>"; }; }; }',
      "own",
    );
    await click("Your KDL", "tab");
    await enter('a "<b>y</b>"');
    const hasNoMarkup = async () => expect(await page.locator("b").count()).toBe(0);
    await textOf("diagnostics").toContain("<b>y</b>");
    await linesOf("formatted").toContain("<b>y</b>");
    await word("a").hover();
    await tooltip().toContain("<b>said</b>");
    await hasNoMarkup();
    await page.locator("#source .cm-lintRange").hover();
    await tooltip().toContain("<b>y</b>");
    await hasNoMarkup();
    await enter("a ");
    await press("Control+Space");
    await eventually(() => page.locator(".cm-completionLabel").allTextContents()).toEqual([
      '"<b>x</b>"',
    ]);
    await hasNoMarkup();
  });
});

describe("the playground's schema", () => {
  it("is the built-in one that the text names", async () => {
    await open();
    await enter('/- kdl-schema "niri"\nlayuot');
    await textOf("diagnostics").toContain("Did you mean `layout`?");
  });

  it("is said to be missing, if the text names an unknown one or the user's own is empty", async () => {
    await open();
    await enter('/- kdl-schema "nirri"\nlayuot');
    await textOf("diagnostics").toMatch(/^Nothing was checked.*“nirri” is not.*document \{/);
    await textOf("status").toContain("no schema");
    await enter('/- kdl-schema "none"');
    await textOf("diagnostics").toBe("No problems.");
    await choose("schema", "Your own");
    await textOf("diagnostics").toMatch(/^Nothing was checked.*is empty/);
    await enter((await page.locator("#diagnostics pre").textContent())!, "own");
    await textOf("diagnostics").toBe("No problems.");
  });

  it("may be a copy of a built-in one", async () => {
    await open();
    await choose("example", "A niri config");
    await click("Schema", "tab");
    await linesOf("builtin").toContain("niri");
    await click("Edit a copy");
    await linesOf("own").toContain("niri");
    const choice = () => eventually(() => page.locator("#schema").inputValue());
    await choice().toBe("own");
    await textOf("status").toBe("1 error, 1 warning");
    await click("Undo");
    await choice().toBe("niri");
  });

  it("may be inferred from the text", async () => {
    await open();
    await enter("port 80");
    await click("Schema", "tab");
    await click("Infer from your KDL");
    await click("Your KDL", "tab");
    await enter('port "80"');
    await textOf("diagnostics").toContain("kdl::wrong-type");
  });

  it("may be a JSON Schema, which is coloured, checks the text and completes it", async () => {
    await open();
    await choose("schema", "Your own");
    const properties = { port: { type: "integer" }, mode: { enum: ["fast", "safe"] } };
    await enter(JSON.stringify({ type: "object", properties }, null, 2), "own");
    await eventually(() => page.locator("#own .kdl-key").allTextContents()).toContain('"port"');
    expect(await page.locator("#own .kdl-string").allTextContents()).toContain('"integer"');
    await click("Your KDL", "tab");
    await enter('port "x"\n');
    await textOf("status").toBe("1 error");
    await enter("port 80\nmode ");
    await press("Control+Space");
    await accept('"fast"');
    await textOf("status").toBe("Valid KDL 1 and 2");
  });

  it("has problems of its own, which lead to it", async () => {
    await open();
    await choose("schema", "Your own");
    await enter('document {\n    node "a" { min "one"; }\n}', "own");
    await textOf("status").toBe("1 error in the schema");
    await page.locator("#own .cm-lintRange-error").waitFor();
    await click("Your KDL", "tab");
    await click("Go to line 2 of the schema");
    await eventually(() => page.evaluate(() => String(getSelection()))).toBe('"one"');
  });
});
