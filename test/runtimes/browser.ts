import { chromium, type Browser } from "playwright-core";
import { which } from "./support.js";

/** Starts the Chromium in $CHROMIUM or on PATH. */
export function launch(): Promise<Browser> {
  const executablePath = process.env.CHROMIUM ?? which("chromium") ?? which("chromium-browser");
  if (executablePath === undefined)
    throw new Error("Install Chromium, or set CHROMIUM to its path.");
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  return chromium.launch({ executablePath, args });
}
