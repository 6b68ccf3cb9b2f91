/** How a field's name in code becomes its name in KDL. */
export type Naming = "kebab" | "snake" | "pascal" | "lowercase" | "as-written";

/** Every {@link Naming}. */
export const NAMINGS: readonly Naming[] = ["kebab", "snake", "pascal", "lowercase", "as-written"];

/** Applies a naming rule. `maxHTTPSize` has the words `max`, `HTTP` and `Size`. */
export function rename(key: string, naming: Naming): string {
  if (naming === "as-written") return key;
  if (naming === "lowercase") return key.toLowerCase();
  const [, before = "", middle = "", after = ""] = /^([-_]*)(.*[^-_])?([-_]*)$/su.exec(key)!;
  const words = middle
    .replace(/([\p{Ll}\p{N}])(\p{Lu})/gu, "$1-$2")
    .replace(/(\p{Lu})(\p{Lu}\p{Ll})/gu, "$1-$2")
    .split(/[-_]+/);
  const joined =
    naming === "pascal"
      ? words.map((word) => word.replace(/^./su, (first) => first.toUpperCase())).join("")
      : words.join(naming === "kebab" ? "-" : "_").toLowerCase();
  return before + joined + after;
}
