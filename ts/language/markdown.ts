/**
 * A description as Markdown. Words in backticks stay code and paragraphs stay paragraphs; all else
 * is escaped, so that a schema can put no link, image or HTML into an editor.
 */
export function markdownOf(description: string): string {
  return description.replace(/`[^`\r\n]+`(?!`)|`+|[\\*_[\]<>&#|~]/g, (found) =>
    /^`[^`]/.test(found) ? found : found.replace(/./g, "\\$&"),
  );
}
