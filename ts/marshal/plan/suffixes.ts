const SUFFIXED = /^([+-]?\d[\d_]{0,400})(?:\.(\d[\d_]{0,400}))?([kmgtp])(b?)$/i;

/** The number that text such as `3.5M` or `32kb` stands for. With a `b`, units are 1024 apart. */
export function suffixedNumber(text: string): number | bigint | undefined {
  const match = SUFFIXED.exec(text.length < 1000 ? text.replaceAll("_", "") : "");
  if (!match) return undefined;
  const [, whole = "", fraction = "", unit = "", binary] = match;
  const power = BigInt("kmgtp".indexOf(unit.toLowerCase()) + 1);
  const scaled = BigInt(whole + fraction) * (binary ? 1024n : 1000n) ** power;
  const divisor = 10n ** BigInt(fraction.length);
  if (scaled % divisor !== 0n) return Number(`${scaled}e-${fraction.length}`);
  const exact = scaled / divisor;
  return Number.isSafeInteger(Number(exact)) ? Number(exact) : exact;
}
