import { fail } from "../diagnostics/error.js";
import { quote } from "../diagnostics/wording.js";
import { planOf } from "../marshal/plan/plan.js";
import { settingsFor } from "../marshal/plan/settings.js";
import type { AnyType, Infer, Input } from "../marshal/types/infer.js";
import { specOf } from "../marshal/types/spec.js";
import { badOption } from "../text/option-checks.js";
import { Config } from "./config.js";
import { checkSource } from "./files.js";
import type {
  ConfigReport,
  LoadedConfig,
  LoadOptions,
  LoadSource,
  SaveOptions,
  Verdict,
} from "./options.js";
import { originsOf } from "./origins.js";
import { save } from "./save.js";

/**
 * Reads some files, and those that they include, as one value: a later one wins. What is wrong with
 * the files is reported and never thrown. A mistake in the type or the options still throws.
 */
export function load<T extends AnyType>(
  sources: LoadSource | readonly LoadSource[],
  type: T,
  options: LoadOptions = {},
): LoadedConfig<Infer<T>, Input<T>> {
  const config = configOf([sources].flat(), type, options);
  return Object.assign(reportOf<Infer<T>>(config), {
    save(value: Input<T>, saveOptions: SaveOptions = {}) {
      const origins = originsOf(config.origins, value === config.partial);
      return save(config, value, origins, saveOptions).texts;
    },
  });
}

/** Checks the arguments of `load`, and reads the config. */
export function configOf(
  sources: readonly LoadSource[],
  type: unknown,
  options: LoadOptions,
): Config {
  specOf(type, "The second argument");
  const expected = "one or more of { filename, text }";
  if (sources.length === 0) badOption("sources", expected, sources);
  const names = new Set<string>();
  for (const source of sources) {
    checkSource("sources", expected, source);
    if (names.has(source.filename))
      fail("kdl::invalid-option", `Two sources are named ${quote(source.filename)}`);
    names.add(source.filename);
  }
  const { include } = options;
  if (include !== undefined) {
    const { node = "", maxFiles = 0 } = include ?? {};
    if (typeof include?.read !== "function")
      badOption("include", "an object with the function `read`", include);
    if (typeof node !== "string") badOption("include.node", "a string", node);
    if (!(maxFiles >= 0)) badOption("include.maxFiles", "a number from 0", maxFiles);
  }
  return new Config(sources, planOf(type, settingsFor(options)), options);
}

/** What an app is told of a config. */
export function reportOf<T>(config: Config): Verdict<T> & ConfigReport<T> {
  const { ok, partial, diagnostics, files } = config;
  return {
    ok,
    value: ok ? partial : undefined,
    diagnostics,
    partial,
    files: [...files.files.keys()],
    locate: (...path: (string | number)[]) => config.locate(path),
  } as Verdict<T> & ConfigReport<T>;
}
