/** The start of a text on one line, with an ellipsis after `most` UTF-16 units. */
export function clipped(text: string, most: number): string {
  // Runs of spaces shrink, so more is read than is shown.
  const line = text.slice(0, 4 * most).replace(/[\s\x85]+/g, " ");
  if (line.length <= most && text.length <= 4 * most) return line;
  return `${line.slice(0, most).replace(/\p{Cs}$/u, "")}…`;
}
