import { expect, test } from "vitest";
import { formatBytes } from "../../ts/text/format-bytes.js";

const CHARACTERS = [
  ...Array.from({ length: 128 }, (_, code) => String.fromCharCode(code)),
  "é",
  "\u2028",
];

const PLACES = [
  (character) => `${character}a`,
  (character) => `a${character}`,
  (character) => `a${character}b 1`,
  (character) => `a ${character}1`,
  (character) => `a k${character}="${character}"`,
  (character) => `a "b"${character}`,
  (character) => `a // ${character}b`,
  (character) => `a """\n ${character}\n """`,
];

function formatted(text: string, version: 1 | 2): string | undefined {
  const result = formatBytes(Buffer.from(text), { version });
  return result && Buffer.from(result.changed ?? text).toString();
}

// The fast lane and the vector loops need room ahead, so a short text takes the plain code alone.
test.each([1, 2] as const)(
  "in KDL %i, the fast paths treat each character as the plain ones do",
  (version) => {
    for (const place of PLACES) {
      for (const character of CHARACTERS) {
        const text = `${place(character)}\n`;
        expect(formatted(text + " ".repeat(80), version), JSON.stringify(text)).toBe(
          formatted(text, version),
        );
      }
    }
  },
);
