// Writes a wasm module as text for a string literal. ts/wasm/unpack.ts reads it, and says why.

/** Printable ASCII that needs no escape between double quotes, and cannot close a `<script>`. */
const CHARACTERS = Array.from({ length: 94 }, (_, index) => String.fromCharCode(33 + index)).filter(
  (character) => !'"\\<'.includes(character),
);

/** The shortest come first. The last two characters start the symbols of two. */
const SYMBOLS = [
  ...CHARACTERS.slice(0, -2),
  ...CHARACTERS.slice(-2).flatMap((prefix) => CHARACTERS.map((second) => prefix + second)),
];

/** The text of `bytes`, in which the commonest bytes take one character. */
export function pack(bytes) {
  const counts = Array.from({ length: 256 }, () => 0);
  for (const byte of bytes) counts[byte]++;
  const symbolOf = [];
  const byFrequency = [...counts.keys()].toSorted((a, b) => counts[b] - counts[a]);
  for (const [rank, byte] of byFrequency.entries()) symbolOf[byte] = SYMBOLS[rank];
  return symbolOf.join("") + Array.from(bytes, (byte) => symbolOf[byte]).join("");
}
