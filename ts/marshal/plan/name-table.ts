import type { Settings } from "./settings.js";

/** Whether a name in the text is one of these, by the rule of the call. */
export function isAmong(name: string, names: readonly string[], { ignoreCase }: Settings): boolean {
  if (names.includes(name)) return true;
  return ignoreCase && names.some((known) => known.toLowerCase() === name.toLowerCase());
}

/** An empty table that finds names by the same rule. It lists them as they were given. */
export function nameTable<T>({ ignoreCase }: Settings): Map<string, T> {
  return ignoreCase ? new AnyCaseTable() : new Map();
}

class AnyCaseTable<T> extends Map<string, T> {
  private readonly lowercase = new Map<string, T>();

  override set(name: string, value: T): this {
    this.lowercase.set(name.toLowerCase(), value);
    return super.set(name, value);
  }

  override get(name: string): T | undefined {
    return this.lowercase.get(name.toLowerCase());
  }

  override has(name: string): boolean {
    return this.lowercase.has(name.toLowerCase());
  }
}
