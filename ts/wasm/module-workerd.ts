import module from "./built/kdl.wasm";

/** Stands in for module.ts on Cloudflare Workers, which compile only the modules that they import. */
export function compiledModule(): WebAssembly.Module {
  return module;
}
