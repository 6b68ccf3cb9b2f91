/** The start of a text on one line, with an ellipsis after `maxLength` UTF-16 units. */
export function clipped(text: string, maxLength: number): string {
  // Runs of whitespace collapse, so read more than will be shown.
  const line = text.slice(0, 4 * maxLength).replace(/[\s\x85]+/g, " ");
  if (line.length <= maxLength && text.length <= 4 * maxLength) return line;
  return `${line.slice(0, maxLength).replace(/\p{Cs}$/u, "")}…`;
}
