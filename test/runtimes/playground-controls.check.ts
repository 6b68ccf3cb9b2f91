// The playground's controls at awkward moments: just after typing, without effect, and on a phone.
import { describe, expect, it } from "vitest";
import {
  choose,
  click,
  clipboard,
  enter,
  eventually,
  linesOf,
  linkTo,
  newPage,
  open,
  page,
  press,
  textOf,
  usePlayground,
} from "./playground-page.js";

usePlayground();

const isDisabled = (id: string) => eventually(() => page.locator(`#${id}`).isDisabled());
const PHONE = { viewport: { width: 375, height: 667 } };

/** Opens the playground on a text, with the clock stopped, so that no pause in typing ever comes. */
async function openWithoutPauses(text: string): Promise<void> {
  await newPage();
  await page.clock.install();
  await page.goto(linkTo({ text }));
  await linesOf("source").toBe(text);
  await page.clock.pauseAt(Date.now() + 3_600_000);
  await page.locator("#source .cm-content").focus();
  await press("ControlOrMeta+End");
}

describe("Copy", () => {
  it("gives the result of what has just been typed, or nothing", async () => {
    await openWithoutPauses("a   1");
    await press("2");
    await click("Copy");
    await eventually(clipboard).toBe("a 12\n");
    await page.locator("#source .cm-content").focus();
    await press("x");
    await click("Copy");
    await textOf("notice").toContain("Nothing is copied");
    await isDisabled("copy").toBe(true);
  });

  it("has no earlier result after a broken text is pasted", async () => {
    await open();
    await enter("a #True");
    await textOf("stale").toBe("Shown once the text is valid");
    await linesOf("formatted").toBe("");
    await isDisabled("copy").toBe(true);
  });
});

describe("the results", () => {
  it("convert in both directions, also against the schema's version", async () => {
    await open();
    await choose("schema", "niri");
    await enter("prefer-no-csd #true");
    await textOf("diagnostics").toContain("valid KDL 2, but is checked as KDL 1");
    await click("As KDL 1", "tab");
    await linesOf("kdl1").toBe("prefer-no-csd true");
    await enter("prefer-no-csd");
    await click("As KDL 2", "tab");
    await linesOf("kdl2").toBe("prefer-no-csd");
    await textOf("result-note").toContain("already KDL 1 and 2");
  });

  it("say which numbers the data rounds", async () => {
    await open();
    await click("Data", "tab");
    for (const [text, note] of [
      ["a 1e400", "1e400 to Infinity."],
      ["a 9007199254740993.0 1e-400", "9007199254740993.0 to 9007199254740992, and rounds 1 more."],
      ["a 0.1 -0.0 1_0.50E+3 1e21 0x1e400 9007199254740993 /-1e400", /^$/],
    ] as const) {
      await enter(text);
      await textOf("result-note").toMatch(note);
    }
  });
});

describe("a control without effect", () => {
  it("is disabled", async () => {
    await open();
    await isDisabled("indent").toBe(false);
    await click("Data", "tab");
    await isDisabled("indent").toBe(true);
    await choose("schema", "niri");
    await click("Schema", "tab");
    await isDisabled("format").toBe(true);
    await click("Your KDL", "tab");
    await isDisabled("format").toBe(false);
  });

  it("or says why", async () => {
    await open();
    await enter("a 1\n");
    await click("Format");
    await textOf("notice").toContain("formatted already");
    await enter("a #True");
    await press("Shift+Alt+F");
    await textOf("notice").toContain("cannot be formatted");
  });

  it("may be a fix for an older text", async () => {
    await openWithoutPauses("a #True");
    await press("Home", "b");
    await click("Change to #true");
    await textOf("notice").toContain("Choose the fix again");
    await click("Change to #true");
    await linesOf("source").toBe("ba #true");
  });
});

describe("the keyboard", () => {
  it("keeps the focus on a problem's button just after typing", async () => {
    await openWithoutPauses("a #True");
    await press("Space", "Tab");
    await page.clock.runFor(1000);
    await page.setViewportSize({ width: 1100, height: 700 });
    await page.clock.runFor(1000);
    expect(await page.locator(":focus").textContent()).toBe("Go to line 1");
  });

  it("undoes the Format button", async () => {
    await open();
    await enter("a   1");
    await click("Format");
    await linesOf("source").toBe("a 1\n");
    await press("ControlOrMeta+z");
    await linesOf("source").toBe("a   1");
  });
});

describe("the list of problems", () => {
  it("stays open after a fix, and starts afresh for another text", async () => {
    const count = () => eventually(() => page.locator("#diagnostics li").count());
    const scrollTop = () => page.locator("#diagnostics").evaluate((pane) => pane.scrollTop);
    await open();
    await enter("a #True\n".repeat(30));
    await click("Show 10 more");
    await page.getByText("Change to #true").nth(25).click();
    await count().toBe(29);
    expect(await scrollTop()).toBeGreaterThan(1000);
    await enter("b #True\n".repeat(30));
    await count().toBe(20);
    expect(await scrollTop()).toBe(0);
  });
});

describe("on a phone", () => {
  it("Go to line shows the whole place", async () => {
    await open(PHONE);
    await enter(`${"a\n".repeat(50)}b ${"1 ".repeat(40)}#Trueeeeeeeeee\n${"a\n".repeat(50)}`);
    await press("ControlOrMeta+Home");
    await page.locator("#page").evaluate((scroller) => scroller.scrollTo(0, 380));
    await click("Go to line 51");
    await eventually(() =>
      page.evaluate(() => {
        const { left, right, top, bottom } = getSelection()!.getRangeAt(0).getBoundingClientRect();
        const isSeen = (x: number, y: number) =>
          !!document.elementFromPoint(x, y)?.closest("#source .cm-line");
        return [String(getSelection()), isSeen(left + 1, top + 1), isSeen(right - 1, bottom - 1)];
      }),
    ).toEqual(["#Trueeeeeeeeee", true, true]);
  });

  it("the notice covers nothing", async () => {
    await open(PHONE);
    await choose("example", "Mistakes");
    const notice = (await page.locator("#notice").boundingBox())!;
    const content = (await page.locator("#page").boundingBox())!;
    expect(notice.y).toBeGreaterThanOrEqual(content.y + content.height);
    expect(notice.y + notice.height).toBeCloseTo(667, 0);
  });
});
