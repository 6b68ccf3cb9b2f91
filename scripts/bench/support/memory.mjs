import { readFileSync } from "node:fs";

/** The most memory that this process has had resident. */
export function peakMegabytes() {
  // Linux hands the parent's peak down to maxRSS, but not to VmHWM.
  const status = process.platform === "linux" ? readFileSync("/proc/self/status", "utf8") : "";
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS) / 1024;
}
