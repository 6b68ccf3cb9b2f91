// Links, reload, Back and undo, which rest on parts of a browser that differ between them.
import { randomBytes } from "node:crypto";
import { describe, expect, it } from "vitest";
import { launch, launchFirefox } from "./browser.js";
import {
  choiceOf,
  choose,
  click,
  clipboard,
  enter,
  eventually,
  linesOf,
  linkTo,
  LONG,
  open,
  page,
  press,
  textOf,
  url,
  usePlayground,
} from "./playground-page.js";

/** A fragment that a release's link.js made. */
const RELEASED_LINK =
  "#z=eJw1jksKg0AQRK_S1HoW-WAWGnOJbGcz0cYI2i3jqAERchN3OUIu4IVyhGA-UIsHxStqROBbQIyWfc-eLAq_PJeZ6TU_7hbUqA_pBgY6yDm7cu0QI9esq1kCjSSaM_3kkXpXdZxQ47X5mDSSxSm1oG1CFseVDlG0jxKavoFB-5_VQWDQs29LFcTYwaCUnGU9GNwFBq4qi7USFcb0Brz6PoI";

describe.each([
  ["Chromium", launch],
  ["Firefox", launchFirefox],
])("in %s, the playground's text", (_browser, launchBrowser) => {
  usePlayground(launchBrowser);

  it("outlasts a reload and Back, even straight after a key", async () => {
    await open();
    await choose("indent", "Tabs");
    await enter("mine 1");
    await page.reload();
    await linesOf("source").toBe("mine 1");
    expect(await page.locator("#indent").inputValue()).toBe("tab");
    await enter("mine 2");
    await page.goto("about:blank");
    await page.goBack();
    await linesOf("source").toBe("mine 2");
  });

  it("goes in a link, with the schema and the settings", async () => {
    await open();
    await choose("example", "Own schema");
    await choose("version", "KDL 2");
    await enter('server "größe 🦀" port=0');
    await click("Copy link");
    await textOf("notice").toContain("The link is copied");
    await eventually(() => page.url()).toBe(await clipboard());
    await open({}, await clipboard());
    await linesOf("source").toBe('server "größe 🦀" port=0');
    await textOf("diagnostics").toContain("from 1 to 65535");
    expect(await page.locator("#version").inputValue()).toBe("2");
  });

  it("comes back after a link is opened over it", async () => {
    await open();
    await enter("mine");
    await page.goto(linkTo({ text: "theirs", indent: {}, schema: "unknown" }));
    await linesOf("source").toBe("theirs");
    await page.goBack();
    await linesOf("source").toBe("mine");
  });

  it.each([
    ["cut short", () => linkTo({ text: LONG }).slice(0, -20)],
    ["too large when unpacked", () => linkTo({ text: "a".repeat(17 << 20) })],
  ])("is the example if the link is %s, and the page says so", async (_, link) => {
    await open({}, link());
    await textOf("notice").toContain("could not be read");
    await textOf("status").toBe("Valid KDL 2");
  });

  it("outlasts a reload when it is too long for a link", async () => {
    await open();
    await enter(`// ${randomBytes(800_000).toString("base64")}\nlast`);
    await click("Copy link");
    await textOf("notice").toContain("too long for a link");
    await eventually(() => page.url()).toBe(url);
    await page.reload();
    await linesOf("source").toMatch(/\nlast$/);
  });

  it.each([
    ["Undo", () => click("Undo")],
    ["Back", () => page.goBack()],
    [
      "the editor's undo",
      async () => {
        await page.locator("#source .cm-content").focus();
        await press("ControlOrMeta+z", "ControlOrMeta+z");
      },
    ],
  ])("comes back after two examples, by %s", async (_, undo) => {
    await open();
    await enter("mine");
    await choose("example", "Mistakes");
    await choose("example", "A niri config");
    await linesOf("source").toContain("touchpad");
    await undo();
    await linesOf("source").toBe("mine");
    await choiceOf("schema").toBe("");
  });

  it("comes from a link that a release made", async () => {
    await open({}, url + RELEASED_LINK);
    await linesOf("source").toBe('server "größe 🦀" port=0');
    await textOf("diagnostics").toContain("from 1 to 65535");
    for (const [id, value] of Object.entries({
      schema: "own",
      version: "2",
      indent: "tab",
      align: "none",
    })) {
      await choiceOf(id).toBe(value);
    }
  });

  it("comes back by the notice's Undo after a link is opened over it", async () => {
    await open();
    await enter("mine");
    await choose("indent", "Tabs");
    await page.goto(linkTo({ text: "theirs", schema: "niri" }));
    await textOf("notice").toContain("have replaced yours");
    await click("Undo");
    await linesOf("source").toBe("mine");
    await choiceOf("schema").toBe("");
    await choiceOf("indent").toBe("tab");
  });

  it("comes back with its schema by Ctrl-Z, and the example by redo", async () => {
    await open();
    await enter("mine");
    await choose("schema", "zellij-layout");
    await page.locator("#example").focus();
    await choose("example", "Own schema");
    await press("ControlOrMeta+z");
    await linesOf("source").toBe("mine");
    await choiceOf("schema").toBe("zellij-layout");
    await press("ControlOrMeta+Shift+Z");
    await choiceOf("schema").toBe("own");
    await textOf("status").toBe("2 errors");
  });

  it("keeps what was typed when an inferred schema is undone", async () => {
    await open();
    await enter("port 80");
    await click("Schema", "tab");
    await click("Infer from your KDL");
    await click("Your KDL", "tab");
    await enter("port 81");
    await click("Undo");
    await choiceOf("schema").toBe("");
    await linesOf("source").toBe("port 81");
  });

  it("offers no Undo for what Back has undone", async () => {
    await open();
    await click("Schema", "tab");
    await click("Infer from your KDL");
    await textOf("notice").toContain("Undo");
    await page.goBack();
    await choiceOf("schema").toBe("");
    expect(await page.locator("#notice").textContent()).toBe("");
  });
});
