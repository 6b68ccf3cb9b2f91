import { expect, it, vi } from "vitest";
import { withSlashes } from "../../ts/node/paths.js";
import { retryWhileLocked } from "../../ts/node/replace-file.js";

function failing(code: string, times: number) {
  return vi.fn(() => {
    if (times-- > 0) throw Object.assign(new Error(code), { code });
  });
}

it("tries a rename again while the file is locked", () => {
  const rename = failing("EBUSY", 2);
  retryWhileLocked(rename, "win32");
  expect(rename).toHaveBeenCalledTimes(3);
});

it("does not try again for another failure, or on another system", () => {
  expect(() => retryWhileLocked(failing("ENOSPC", 1), "win32")).toThrow("ENOSPC");
  expect(() => retryWhileLocked(failing("EPERM", 1), "linux")).toThrow("EPERM");
});

it("writes paths with forward slashes", () => {
  expect(withSlashes("conf\\deep\\a.kdl", "\\")).toBe("conf/deep/a.kdl");
});
