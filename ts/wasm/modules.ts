// Nothing in ts/ imports a wasm module. Each entry of the package provides those that it needs.

/** The scanner, and the binding of kdl-rs and miette. */
export type ModuleName = "scanner" | "binding";

/** Gives a module. It is called on first use, and not again once it has succeeded. */
export type ModuleSource = () => WebAssembly.Module;

const sources: Partial<Record<ModuleName, ModuleSource>> = {};
const compiled: Partial<Record<ModuleName, WebAssembly.Module>> = {};

/** Says where a module comes from. */
export function provideModule(name: ModuleName, source: ModuleSource): void {
  sources[name] = source;
}

/** A module that has been provided. */
export function compiledModule(name: ModuleName): WebAssembly.Module {
  const source = sources[name];
  if (!source) throw new MissingModule(`The ${name} module has not been loaded`);
  return (compiled[name] ??= source());
}

/** No entry has provided a module that a call needs. */
export class MissingModule extends Error {}
