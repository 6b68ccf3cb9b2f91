import { describe, expect, it } from "vitest";
import {
  choose,
  click,
  clipboard,
  enter,
  eventually,
  linesOf,
  linkTo,
  LONG,
  newPage,
  open,
  page,
  pageErrors,
  press,
  textOf,
  url,
  usePlayground,
} from "./playground-page.js";

usePlayground();

describe("the playground's results", () => {
  it("are the formatted text, the other version and the data", async () => {
    await open();
    await enter("");
    await page.keyboard.type("a   #true 18446744073709551615 -0.0");
    await linesOf("formatted").toBe("a #true 18446744073709551615 -0.0\n");
    await click("As KDL 1", "tab");
    await linesOf("kdl1").toBe("a   true 18446744073709551615 -0.0");
    await click("Data", "tab");
    await linesOf("data").toContain("args: [true, 18446744073709551615n, -0]");
  });

  it("keep columns until asked not to, and follow the version", async () => {
    await open();
    await enter("a    true\nlong 2");
    await linesOf("formatted").toBe("a    true\nlong 2\n");
    await choose("align", "Close up");
    await linesOf("formatted").toBe("a true\nlong 2\n");
    await choose("version", "KDL 2");
    await textOf("status").toBe("1 error");
  });

  it("say why a valid text has no other version", async () => {
    await open();
    await enter("limit #inf");
    await linesOf("formatted").toBe("limit #inf\n");
    await click("As KDL 1", "tab");
    await page.locator("#kdl1 .kdl-error").first().waitFor();
    expect(await page.locator("#kdl1 .cm-editor").isVisible()).toBe(false);
  });

  it("are whole past 50,000 characters, and are copied by keyboard or by button", async () => {
    await open();
    await enter(LONG.replaceAll(" ", "  "));
    await choose("align", "Close up");
    await linesOf("formatted").toContain('node-0 "a" n=0');
    await page.locator("#copy").focus();
    await press("Tab", "ControlOrMeta+a", "ControlOrMeta+c");
    expect(await clipboard()).toBe(LONG);
    await click("Data", "tab");
    await click("Copy");
    await eventually(clipboard).toContain("n: 2999");
  });

  it("stay where they are through a passing error", async () => {
    await open();
    await enter(LONG);
    await linesOf("formatted").toContain("node-0");
    const scroller = page.locator("#formatted .cm-scroller");
    const place = async () => [
      await scroller.boundingBox(),
      await scroller.evaluate((pane) => pane.scrollTop),
    ];
    await scroller.evaluate((pane) => pane.scrollTo(0, 500));
    await linesOf("formatted").toContain("node-40 ");
    const before = await place();
    await page.keyboard.type("b x=");
    await textOf("status").toBe("1 error");
    expect(await page.getByText("From the last valid text").isVisible()).toBe(true);
    await linesOf("formatted").toContain("node-40 ");
    expect(await place()).toEqual(before);
    await page.keyboard.type("1");
    await textOf("status").toMatch(/^Valid/);
    expect(await place()).toEqual(before);
  });

  it("wait for a pause in typing, and draw only what is in sight", async () => {
    await newPage();
    await page.clock.install();
    await page.goto(url);
    await enter(LONG);
    await linesOf("formatted").toMatch(/^node-0/);
    await page.clock.pauseAt(Date.now() + 3_600_000);
    await press("ControlOrMeta+Home");
    for (const key of "abc") {
      await press(key);
      await page.clock.runFor(100);
      await linesOf("formatted").toMatch(/^node-0/);
    }
    await page.clock.resume();
    await linesOf("formatted").toMatch(/^abcnode-0/);
    expect(await page.locator("*").count()).toBeLessThan(3000);
  });
});

describe("the playground's problems", () => {
  it("are in colour, lead to their place, and are fixed by a button", async () => {
    await open();
    await enter(`${LONG}a #True\n`);
    await press("ControlOrMeta+Home");
    await textOf("diagnostics").toContain("kdl::bad-keyword");
    const colourOf = (selector: string) =>
      page
        .locator(selector)
        .first()
        .evaluate((element) => getComputedStyle(element).color);
    expect(await colourOf("#diagnostics .kdl-error")).not.toBe(await colourOf("#diagnostics"));
    for (const target of [page.getByText("Go to line 3001"), page.locator(".kdl-report")]) {
      await press("ControlOrMeta+Home");
      await target.click();
      await eventually(() => page.evaluate(() => String(getSelection()))).toBe("#True");
      await page.locator("#source .cm-lineNumbers").getByText("3001").waitFor();
    }
    await click("Change to #true");
    await textOf("status").toBe("Valid KDL 2");
  });

  it("are all shown on request", async () => {
    await open();
    await enter("a #True\n".repeat(25));
    await click("Show 5 more");
    expect(await page.locator("#diagnostics li").count()).toBe(25);
  });

  it.each([320, 375])("fit a screen of %i pixels, with their labels", async (width) => {
    await open({ viewport: { width, height: 640 } });
    await enter(`verbose-and-a-long-name 1 2 #True\na "${"long ".repeat(100)}`);
    await textOf("diagnostics").toContain("keywords are short and lower case");
    const overflowing = await page.evaluate(() =>
      [...document.querySelectorAll("html, header, .bar, .strip, #diagnostics, .kdl-report")]
        .filter((element) => element.scrollWidth > element.clientWidth)
        .map((element) => element.id || element.className || element.tagName),
    );
    expect(overflowing).toEqual([]);
    const editor = (await page.locator("#source").boundingBox())!;
    expect((await page.locator("#diagnostics").boundingBox())!.y).toBeGreaterThan(
      editor.y + editor.height,
    );
  });
});

describe("the playground", () => {
  it("has examples that show what their titles say", async () => {
    await open();
    await textOf("status").toBe("Valid KDL 2");
    for (const [title, status] of Object.entries({
      "KDL 1": "Valid KDL 1",
      Mistakes: "3 errors",
      Slips: "Valid KDL 2, 2 warnings",
      "A niri config": "1 error, 1 warning",
      "A zellij layout": "Valid KDL 1",
      "Own schema": "2 errors",
    })) {
      await choose("example", title);
      await textOf("status").toBe(status);
    }
  });

  it("works by keyboard alone", async () => {
    await open();
    const tabTo = async (selector: string): Promise<void> => {
      for (let step = 0; step < 20; step++) {
        await press("Tab");
        if (await page.locator(`${selector}:focus`).count()) return;
      }
      throw new Error(`Tab does not reach ${selector}.`);
    };
    await tabTo("#source .cm-content");
    await press("ControlOrMeta+a", "Delete");
    await page.keyboard.type("a {\nb");
    await tabTo("#formatted-tab");
    await press("ArrowLeft");
    await linesOf("data").toContain('name: "b"');
    await press("Home");
    await tabTo("#indent");
    await press("ArrowDown");
    await linesOf("formatted").toBe("a {\n  b\n}\n");
  });

  it.each([
    ["the plain address", () => url, undefined],
    ["a link", () => linkTo({ text: "theirs" }), "theirs"],
  ])("takes typing while %s loads", async (_, address, earlier) => {
    await newPage();
    let release = (): void => {};
    const released = new Promise<void>((resolve) => (release = resolve));
    await page.route("**/playground.js", (route) => released.then(() => route.continue()));
    await page.goto(address(), { waitUntil: "domcontentloaded" });
    await textOf("status").toBe("Loading…");
    await page.locator("#early").pressSequentially("early ");
    release();
    await linesOf("source").toBe("early ");
    await page.keyboard.type("1");
    await linesOf("source").toBe("early 1");
    if (earlier === undefined) return;
    await page.goBack();
    await linesOf("source").toBe(earlier);
  });

  it("reports a failed load, and keeps the text", async () => {
    await newPage();
    await page.route("**/playground.js", (route) => route.abort(), { times: 1 });
    await page.goto(url);
    await textOf("status").toBe("Could not load");
    await page.locator("#early").fill("mine");
    await click("Try again");
    await linesOf("source").toBe("mine");
    expect(pageErrors.splice(0)).toEqual([expect.stringContaining("ERR_FAILED")]);
  });

  it("says so where there is no WebAssembly", async () => {
    await newPage();
    await page.addInitScript("delete globalThis.WebAssembly");
    await page.goto(url);
    await textOf("status").toBe("Could not load");
    await textOf("diagnostics").toContain("WebAssembly");
  });

  it("is served at /, with nothing else of the checkout", async () => {
    expect(await (await fetch(new URL("/", url))).text()).toContain("KDL playground");
    expect((await fetch(new URL("/package.json", url))).status).toBe(404);
  });
});
