// The playground in a browser, as `npm run playground` serves it.
import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { deflateSync } from "node:zlib";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { launch } from "./browser.js";
import { ROOT } from "./support.js";

let browser: Browser;
let server: ChildProcess;

/** The playground's address. */
export let url: string;
/** The page that was opened last. */
export let page: Page;
/** The errors that pages logged. A check that expects some takes them out. */
export const pageErrors: string[] = [];

/** Starts the server and a browser for the checks of the enclosing file or `describe`. */
export function usePlayground(launchBrowser = launch): void {
  beforeAll(async () => {
    server = spawn(process.execPath, ["scripts/playground.mjs", "0"], {
      cwd: ROOT,
      stdio: ["ignore", "pipe", "inherit"],
    });
    const [line] = await Promise.race([once(server.stdout!, "data"), once(server, "exit")]);
    url = /http:\S+/.exec(String(line))![0];
    browser = await launchBrowser();
  });

  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(pageErrors.splice(0)).toEqual([]);
  });

  afterAll(async () => {
    server.kill();
    await browser.close();
  });
}

/** Asserts on a value that the page will come to have. */
export const eventually = <Value>(read: () => Value) => expect.poll(read, { timeout: 30_000 });

/** Asserts on an element's text. */
export const textOf = (id: string) => eventually(() => page.locator(`#${id}`).textContent());

/** Asserts on the lines that the editor in an element has drawn. */
export const linesOf = (id: string) =>
  eventually(async () => (await page.locator(`#${id} .cm-line`).allTextContents()).join("\n"));

/** Opens a blank page in a browser profile of its own. */
export async function newPage(options?: BrowserContextOptions): Promise<void> {
  // Firefox has a preference instead.
  const isChromium = browser.browserType().name() === "chromium";
  const permissions = isChromium ? ["clipboard-read", "clipboard-write"] : undefined;
  page = await browser.newPage({ permissions, ...options });
  page.on("pageerror", (error) => pageErrors.push(error.message));
  page.on("console", (message) => message.type() === "error" && pageErrors.push(message.text()));
  page.on("request", (request) => {
    if (!/^(?:data:|about:)/.test(request.url()) && !request.url().startsWith(url)) {
      pageErrors.push(`Fetched ${request.url()}`);
    }
  });
}

/** Opens the playground, and waits for it to start. */
export async function open(options?: BrowserContextOptions, address = url): Promise<void> {
  await newPage(options);
  await page.goto(address);
  await page.locator("#source .cm-content").waitFor();
}

/** Presses keys, one after another. */
export async function press(...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key);
}

/** Pastes a text over that of an editor. */
export async function enter(text: string, id = "source"): Promise<void> {
  await page.evaluate((pasted) => navigator.clipboard.writeText(pasted), text);
  await page.locator(`#${id} .cm-content`).focus();
  await press("ControlOrMeta+a", text === "" ? "Delete" : "ControlOrMeta+v");
}

/** Clicks a button or a tab by its name. */
export function click(name: string, role: "button" | "tab" = "button"): Promise<void> {
  return page.getByRole(role, { name, exact: true }).click();
}

/** Chooses from a menu. */
export async function choose(id: string, label: string): Promise<void> {
  await page.locator(`#${id}`).selectOption({ label });
}

/** The text on the clipboard. */
export const clipboard = (): Promise<string> => page.evaluate(() => navigator.clipboard.readText());

/** A link to a session, in the format of the releases. */
export const linkTo = (session: unknown): string =>
  `${url}#z=${deflateSync(JSON.stringify(session)).toString("base64url")}`;

/** Asserts on the choice in a menu. */
export const choiceOf = (id: string) => eventually(() => page.locator(`#${id}`).inputValue());

/** About 60 KB, which the formatter leaves as it is. */
export const LONG = Array.from({ length: 3000 }, (_, line) => `node-${line} "a" n=${line}\n`).join(
  "",
);
