import { test } from "vitest";
import { compareWithScanner } from "./scanner.js";

test.each([1, 2] as const)(
  "the rules of KDL %i are the scanner's, for every code point",
  (version) => {
    for (let first = 0; first < 0x110000; first += 0x8000) {
      compareWithScanner(first, first + 0x7fff, version);
    }
  },
  300_000,
);
