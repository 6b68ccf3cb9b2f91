import { cpSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { TestProject } from "vitest/node";
import { install, ROOT, run } from "./support.js";

declare module "vitest" {
  interface ProvidedContext {
    /** A copy of ./app outside the checkout, with the tarball installed. */
    app: string;
    tarball: string;
  }
}

/** Packs the package once for all the checks, and installs it as a user would. */
export default async function setup(project: TestProject): Promise<() => void> {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), "kdl-wasm-runtimes-")));
  await run("npm", ["pack", "--pack-destination", scratch], { cwd: ROOT });
  const tarball = join(scratch, readdirSync(scratch)[0]!);
  const app = join(scratch, "app");
  cpSync(new URL("app", import.meta.url), app, { recursive: true });
  const { peerDependencies, devDependencies } = JSON.parse(
    readFileSync(join(ROOT, "package.json"), "utf8"),
  );
  const peers = Object.keys(peerDependencies).map((name) => `${name}@${devDependencies[name]}`);
  await install(tarball, app, ...peers);
  project.provide("app", app);
  project.provide("tarball", tarball);
  return () => rmSync(scratch, { recursive: true, force: true });
}
