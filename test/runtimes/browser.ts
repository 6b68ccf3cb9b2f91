import { chromium, firefox, type Browser } from "playwright-core";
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

/**
 * Starts the Firefox in $FIREFOX or on PATH. It is an ordinary build, driven by WebDriver BiDi.
 * package.json holds Playwright at 1.64, because 1.66 sends a command that Firefox ESR 153 lacks.
 */
export function launchFirefox(): Promise<Browser> {
  const executablePath = process.env.FIREFOX ?? which("firefox-esr") ?? which("firefox");
  if (executablePath === undefined) throw new Error("Install Firefox, or set FIREFOX to its path.");
  // Playwright turns off updates, telemetry and Safe Browsing. These stop the other background requests.
  const firefoxUserPrefs = {
    "network.dns.disabled": true,
    "network.trr.mode": 5,
    "network.proxy.type": 0,
    "network.captive-portal-service.enabled": false,
    "dom.push.connection.enabled": false,
    "browser.region.network.url": "",
    "browser.topsites.contile.enabled": false,
    "extensions.systemAddon.update.enabled": false,
    "services.settings.server": "data:,#remote-settings-dummy/v1",
    // Lets a test read the clipboard without a prompt.
    "dom.events.testing.asyncClipboard": true,
  };
  // A release build obeys `services.settings.server` only with this variable.
  const env = { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" };
  return firefox.launch({ channel: "moz-firefox", executablePath, firefoxUserPrefs, env });
}
