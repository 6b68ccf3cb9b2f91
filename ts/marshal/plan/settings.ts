import { badOption } from "../../text/option-checks.js";
import { FormatError, timeFormat } from "../formats/index.js";
import type { ClassCodec, Codec } from "../types/hooks.js";
import { NAMINGS, type Naming } from "../types/names.js";
import type { MarshallingOptions } from "../types/options.js";
import { oneOf } from "../wording.js";

/** The options of a call that shape a plan. Calls with equal options share their plans. */
export interface Settings {
  names: Naming;
  scalars: "prop" | "child";
  strictPlacement: boolean;
  ignoreCase: boolean;
  timeZone: string | undefined;
  /** Codecs by the prototype of their class. */
  codecs: ReadonlyMap<unknown, Codec<unknown>>;
  /** The cache of plans, layouts and variants, by their definitions. */
  prepared: WeakMap<object, unknown>;
}

const CODECS = "an array of `t.codec(Class, codec)`";
const NO_CODECS: readonly ClassCodec[] = [];
const cache = /* @__PURE__ */ new WeakMap<object, Map<string, Settings>>();

/** The settings for a call. */
export function settingsFor(options: MarshallingOptions): Settings {
  const { names = "kebab", scalars = "prop", timeZone, codecs = NO_CODECS } = options;
  if (!Array.isArray(codecs)) badOption("codecs", CODECS, codecs);
  let byKey = cache.get(codecs);
  if (!byKey) cache.set(codecs, (byKey = new Map()));
  const strictPlacement = Boolean(options.strictPlacement);
  const ignoreCase = Boolean(options.ignoreCase);
  const key = `${names} ${scalars} ${strictPlacement} ${ignoreCase} ${timeZone}`;
  let settings = byKey.get(key);
  if (!settings) {
    checkStructOptions({ names, scalars });
    checkTimeZone(timeZone);
    const byPrototype = new Map(codecs.map(codecEntry));
    const style = { names, scalars, strictPlacement, ignoreCase };
    settings = { ...style, timeZone, codecs: byPrototype, prepared: new WeakMap() };
    byKey.set(key, settings);
  }
  return settings;
}

function codecEntry(pair: ClassCodec): [unknown, Codec<unknown>] {
  if (typeof pair?.class !== "function") badOption("codecs", CODECS, pair);
  return [pair.class.prototype, pair.codec];
}

/** Prepares something once for each definition and settings. */
export function prepared<T>(settings: Settings, definition: object, prepare: () => T): T {
  let result = settings.prepared.get(definition) as T | undefined;
  if (result === undefined) settings.prepared.set(definition, (result = prepare()));
  return result;
}

/** Refuses an option that is none of its choices. */
export function checkChoice(name: string, value: unknown, allowed: readonly string[]): void {
  if (value === undefined || allowed.includes(value as string)) return;
  badOption(name, oneOf(allowed.map((choice) => `"${choice}"`)), value);
}

/** Refuses a wrong `names` or `scalars`. */
export function checkStructOptions({ names, scalars }: MarshallingOptions): void {
  checkChoice("names", names, NAMINGS);
  checkChoice("scalars", scalars, ["prop", "child"]);
}

/** Refuses a time zone that does not exist. */
export function checkTimeZone(timeZone: string | undefined): void {
  try {
    if (timeZone !== undefined) timeFormat(undefined, timeZone);
  } catch (error) {
    if (error instanceof FormatError)
      badOption("timeZone", 'a zone such as "Europe/Oslo" or "+02:00"', timeZone);
    throw error;
  }
}
