import { fail } from "../diagnostics/error.js";
import { quote, type Path } from "../diagnostics/wording.js";
import { isFields } from "../marshal/objects.js";
import { planOf, type Plan } from "../marshal/plan/plan.js";
import { settingsFor } from "../marshal/plan/settings.js";
import type { AnyType, Infer, Input } from "../marshal/types/infer.js";
import { specOf } from "../marshal/types/spec.js";
import { badOption } from "../text/option-checks.js";
import { Config } from "./config.js";
import { EnvOverlay } from "./environment.js";
import { checkSource, sourceOf } from "./files.js";
import type {
  ConfigEditor,
  ConfigReport,
  EditableConfig,
  EnvLayer,
  Included,
  LoadOptions,
  LoadSource,
  SaveOptions,
  SetOptions,
  ValueLayer,
  Verdict,
} from "./options.js";
import { originsOf } from "./origins.js";
import { ValueOverlay } from "./overlay.js";
import { valueAt, resolvePath } from "./paths.js";
import { save, type EditedConfig } from "./save.js";
import { readText, set } from "./set.js";
import type { LayerInput } from "./setting-types.js";
import { unset } from "./unset.js";

/**
 * Reads some files, and those that they include, as one value: a later one wins. The environment and
 * values from the app can be layers too. What is wrong with the layers is reported and never thrown.
 * A mistake in the type or the options still throws.
 */
export function load<T extends AnyType>(
  sources: Layer<LayerInput<T>> | readonly Layer<LayerInput<T>>[],
  type: T,
  options: LoadOptions<Included> = {},
): EditableConfig<Infer<T>, Input<T>, LayerInput<T>> {
  const config = configOf([sources].flat() as Layer[], type, options);
  return {
    ...reportOf<Infer<T>>(config),
    ...editorOf<Infer<T>, LayerInput<T>, Map<string, string>>(
      () => config,
      (edit) => edit().texts,
    ),
    save(value: Input<T>, saveOptions: SaveOptions = {}) {
      const origins = originsOf(config.origins, value === config.partial);
      return save(config, value, origins, saveOptions).texts;
    },
  };
}

/** The methods for single settings. `current` gives the config as it is after earlier edits, and `run` makes an edit and stores it. */
export function editorOf<T, Given, Result>(
  current: () => Config,
  run: (edit: () => EditedConfig) => Result,
  nameOf = (filename: string): string => filename,
): ConfigEditor<T, Given, Result> {
  const named = (options: SetOptions) => ({ ...options, in: options.in && nameOf(options.in) });
  return {
    get(key: string | Path) {
      const { plan, partial } = current();
      return resolvePath(plan, key, partial).path.reduce(valueAt, partial);
    },
    set: (key: string | Path, value: unknown, options: SetOptions = {}) =>
      run(() => set(current(), key, value, named(options))),
    unset: (key: string | Path, options: SetOptions = {}) =>
      run(() => unset(current(), key, named(options))),
    readText: (key: string | Path, text: string) => readText(current(), key, text),
  } as ConfigEditor<T, Given, Result>;
}

/** Any source of `load`. */
type Layer<Given = unknown> = LoadSource | EnvLayer | ValueLayer<Given>;

/** Whether a source is the environment or a value, rather than a file. */
export function isOverlay(source: unknown): source is EnvLayer | ValueLayer {
  return (
    isFields(source) &&
    !("text" in source || "path" in source) &&
    ("env" in source || "value" in source)
  );
}

function overlayOf(
  layer: EnvLayer | ValueLayer,
  plan: Plan,
  options: LoadOptions<Included>,
): ValueOverlay {
  if ("env" in layer) {
    if (typeof layer.env !== "object" || !layer.env)
      badOption("env", "an object such as `process.env`", layer.env);
    if (typeof (layer.prefix ?? "") !== "string") badOption("prefix", "a string", layer.prefix);
    return new EnvOverlay(layer, plan, options);
  }
  if (typeof layer.name !== "string")
    badOption("name", "a string that names the value in errors", layer.name);
  return new ValueOverlay(layer.name, options, false).write(plan, layer.value);
}

/** Checks the arguments of `load`, and reads the config. */
export function configOf(
  sources: readonly Layer[],
  type: unknown,
  options: LoadOptions<Included>,
): Config {
  specOf(type, "The second argument");
  const expected = "one or more of { filename, text }, { env, prefix } or { value, name }";
  if (sources.length === 0) badOption("sources", expected, sources);
  const names = new Set<string>();
  for (const source of sources) {
    if (isOverlay(source)) continue;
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
  const plan = planOf(type, settingsFor(options));
  const texts = sources.map((source, layer) =>
    isOverlay(source) ? sourceOf(overlayOf(source, plan, options), layer) : source,
  );
  return new Config(texts, plan, options);
}

/** What an app is told of a config. */
export function reportOf<T>(config: Config): Verdict<T> & ConfigReport<T> {
  const { ok, partial, diagnostics, files } = config;
  return {
    ok,
    value: ok ? partial : undefined,
    diagnostics,
    partial,
    files: files.realFiles().map(({ filename }) => filename),
    locate: (...path: (string | number)[]) => config.locate(path),
  } as Verdict<T> & ConfigReport<T>;
}
