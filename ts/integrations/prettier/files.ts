// All that the plugin needs of Node. It is loaded on demand, so that the rest runs anywhere.
import {
  forgetSettings,
  type EditorSettings,
  settingsFor as cachedSettings,
} from "../../node/editor-config.js";
import { tryReadFile } from "../../node/paths.js";

/** An editor keeps the plugin loaded, and must notice a changed .editorconfig. */
const CACHE_MS = 1000;

let cacheClearedAt = 0;

/** What .editorconfig files say of a path. */
export function settingsFor(path: string): EditorSettings {
  if (Date.now() - cacheClearedAt > CACHE_MS) {
    forgetSettings();
    cacheClearedAt = Date.now();
  }
  return cachedSettings(path);
}

/** The text of a file, if it can be read. Prettier may have had its text from elsewhere. */
export function savedText(path: string): string | undefined {
  return tryReadFile(path)?.toString();
}
