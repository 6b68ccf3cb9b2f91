// Finds the numbers of a text that JavaScript cannot hold as they are written.
import { tokenize } from "kdl-wasm";

/** A decimal's significant digits and exponent, which are the same for every spelling of it. */
function normalForm(decimal) {
  const [, whole, fraction = "", exponent = 0] = /^[+-]?(\d+)(?:\.(\d+))?(?:e(.+))?$/i.exec(
    decimal,
  );
  const digits = whole + fraction;
  const first = digits.search(/[1-9]/);
  if (first < 0) return "0";
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return `${digits.slice(first, end)}e${whole.length - first + Number(exponent)}`;
}

/** A sentence on the numbers that `read` rounds in a valid text, or "" if it rounds none. */
export function roundingNote(text, version) {
  const rounded = tokenize(text, { version }).flatMap(({ kind, start, end, disabled }) => {
    const spelling = text.slice(start, end);
    const decimal = spelling.replaceAll("_", "");
    // An integer is exact at any size, as a bigint.
    if (kind !== "number" || disabled || !/^[+-]?\d+[.e]/i.test(decimal)) return [];
    const value = Number(decimal);
    const isKept = Number.isFinite(value) && normalForm(String(value)) === normalForm(decimal);
    return isKept ? [] : [{ spelling, value }];
  });
  if (rounded.length === 0) return "";
  const [{ spelling, value }] = rounded;
  const shown = spelling.length > 40 ? `${spelling.slice(0, 39)}…` : spelling;
  const others = rounded.length > 1 ? `, and rounds ${rounded.length - 1} more` : "";
  return `JavaScript rounds ${shown} to ${value}${others}. The KDL results keep every digit.`;
}
