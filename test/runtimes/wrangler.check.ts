import { spawn } from "node:child_process";
import { join } from "node:path";
import { expect, inject, it, onTestFinished } from "vitest";
import { fileFor, PROGRAMS, tool } from "./support.js";

const cwd = inject("app");

/** Keeps Wrangler off the network, and its files in the app's folder. */
const OFFLINE = {
  WRANGLER_SEND_METRICS: "false",
  WRANGLER_SEND_ERROR_REPORTS: "false",
  WRANGLER_HIDE_BANNER: "true",
  CLOUDFLARE_CF_FETCH_ENABLED: "false",
  XDG_CONFIG_HOME: join(cwd, ".config"),
  NO_COLOR: "1",
};

/** Starts `wrangler dev` until the test ends, and gives the address that it serves. */
function serve(script: string): Promise<string> {
  const where = ["--local", "--ip", "127.0.0.1", "--port", "0", "--inspector-port", "0"];
  const args = ["dev", script, "--compatibility-date", "2025-01-01", ...where];
  const env = { PATH: process.env.PATH, ...OFFLINE };
  const child = spawn(tool("wrangler"), args, { cwd, env, detached: true });
  onTestFinished(() => void (child.exitCode === null && process.kill(-child.pid!)));
  return new Promise((resolve, reject) => {
    let output = "";
    child.stderr.on("data", (chunk) => (output += chunk));
    child.stdout.on("data", (chunk) => {
      const ready = /Ready on (http:\/\/127\.0\.0\.1:\d+)/.exec((output += chunk));
      if (ready) resolve(ready[1]!);
      else if (output.includes("[ERROR]")) reject(new Error(output));
    });
    child.on("exit", () => reject(new Error(output)));
  });
}

it.each(PROGRAMS)("the $name program runs in `wrangler dev`", async (program) => {
  const address = await serve(fileFor(program, cwd, "workerd/serving-worker.js"));
  expect(await (await fetch(address)).json()).toEqual(program.expected);
});
