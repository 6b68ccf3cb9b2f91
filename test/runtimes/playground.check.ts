import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, describe, expect, it } from "vitest";
import { launch } from "./browser.js";
import { ROOT } from "./support.js";

let browser: Browser;
let server: ChildProcess;
let url: string;
let page: Page;
const complaints: string[] = [];

beforeAll(async () => {
  server = spawn(process.execPath, ["scripts/playground.mjs", "0"], { cwd: ROOT });
  const [line] = await once(server.stdout!, "data");
  url = /http:\S+/.exec(String(line))![0];
  browser = await launch();
});

afterEach(() => expect(complaints.splice(0)).toEqual([]));

afterAll(async () => {
  server.kill();
  await browser.close();
});

const textOf = (id: string) =>
  expect.poll(() => page.locator(`#${id}`).textContent(), { timeout: 30_000 });

async function open(options?: BrowserContextOptions): Promise<void> {
  page = await browser.newPage(options);
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  await page.goto(url);
  await textOf("status").toBe("Valid KDL 2");
}

const enter = (text: string): Promise<void> => page.getByLabel("Your KDL").fill(text);

describe("the playground", () => {
  it("shows the formatted text, the other version and the data as one types", async () => {
    await open();
    await enter("");
    await page.keyboard.type("a   #true 18446744073709551615");
    await textOf("formatted").toBe("a #true 18446744073709551615\n");
    await textOf("converted-title").toBe("As KDL 1");
    await textOf("converted").toBe("a   true 18446744073709551615");
    await textOf("data").toContain("args: [true, 18446744073709551615n]");
  });

  it("shows errors in colour, and no stale result beside them", async () => {
    await open();
    await enter('a "unclosed');
    await textOf("status").toBe("1 error");
    await textOf("diagnostics").toContain("kdl::unclosed-string");
    await textOf("formatted").toBe("Shown once the text is valid.");
    const colourOf = (selector: string): Promise<string> =>
      page
        .locator(selector)
        .first()
        .evaluate((element) => getComputedStyle(element).color);
    expect(await colourOf("#diagnostics .kdl-error")).not.toBe(await colourOf("#diagnostics"));
  });

  it("says why a valid text has no other version", async () => {
    await open();
    await enter("limit #inf");
    await textOf("formatted").toBe("limit #inf\n");
    expect(await page.locator("#converted .kdl-error").count()).toBeGreaterThan(0);
  });

  it.each([
    ["KDL 1", /^Valid KDL 1$/],
    ["Mistakes", /^3 errors$/],
    ["Slips", /^Valid KDL 2, 2 warnings$/],
  ])("has an example of %s", async (title, status) => {
    await open();
    await page.getByLabel("Example").selectOption(title);
    await textOf("status").toMatch(status);
  });

  it("keeps markup in the text as text", async () => {
    await open();
    for (const [text, id] of [
      ['a "<b>bold</b>"', "formatted"],
      ['a "<b>bold</b>', "diagnostics"],
    ] as const) {
      await enter(text);
      await textOf(id).toContain("<b>bold</b>");
      expect(await page.locator("b").count()).toBe(0);
    }
  });

  it("works by keyboard alone", async () => {
    await open();
    const press = async (...keys: string[]): Promise<void> => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await press("Tab", "Tab", "Tab", "ArrowDown", "Tab", "ControlOrMeta+a");
    await page.keyboard.type("a {\nb\n}");
    await textOf("formatted").toBe("a {\n  b\n}\n");
    await press("Tab", "Enter");
    expect(await page.locator("#diagnostics").isVisible()).toBe(false);
    await press("Tab", "Tab");
    expect(await page.evaluate(() => document.activeElement!.id)).toBe("formatted");
  });

  it("fits a narrow screen, with the results under the editor", async () => {
    await open({ viewport: { width: 320, height: 640 } });
    await enter(`a "${"long ".repeat(100)}`);
    await textOf("status").toBe("1 error");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(320);
    const editor = (await page.locator("#source").boundingBox())!;
    const results = (await page.locator("#diagnostics").boundingBox())!;
    expect(results.y).toBeGreaterThan(editor.y + editor.height);
  });

  it("serves nothing else of the checkout", async () => {
    expect((await fetch(new URL("/package.json", url))).status).toBe(404);
  });
});
