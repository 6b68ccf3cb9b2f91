import { MAX_SCHEMA_URL } from "../limits.js";

const UNNAMED_HOST = "unnamed://schema/";

/** The URL of a schema that has no `$id`. Its folders leave room for references that start with `../`. */
export const UNNAMED: string = `${UNNAMED_HOST}${/* @__PURE__ */ "%00/".repeat(32)}%00`;

/** Resolves a reference against a base URL, and splits off its fragment. A malformed or overlong URL gives nothing. */
export function parseUrl(
  reference: string,
  base: string,
): { file: string; fragment: string } | undefined {
  const [address = "", ...rest] = reference.split("#");
  try {
    const file = address === "" ? base : new URL(address, base).href;
    if (file.length > MAX_SCHEMA_URL) return undefined;
    return { file, fragment: decodeURIComponent(rest.join("#")) };
  } catch {
    return undefined;
  }
}

/** Whether a URL has a scheme and host that a schema gave it. */
export function isAbsolute(url: string): boolean {
  return !url.startsWith(UNNAMED_HOST);
}

/** The path from the folder of one URL to another, if both are on one host. */
export function relativePath(from: string, to: string): string | undefined {
  const [folder, target] = [from.split("/").slice(0, -1), to.split("/")];
  let shared = 0;
  while (shared < folder.length && folder[shared] === target[shared]) shared++;
  // The scheme, the gap between the two slashes and the host come first.
  if (shared < 3) return isAbsolute(to) ? undefined : relativePath(UNNAMED, to);
  const path = "../".repeat(folder.length - shared) + target.slice(shared).join("/");
  return parseUrl(`#${path}`, "")?.fragment ?? path;
}
