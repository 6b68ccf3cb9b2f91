import module from "./built/kdl.wasm";
import scanner from "./built/scanner.wasm";

/** Stands in for module.ts on Cloudflare Workers, which compile only the modules that they import. */
export function compiledModule(): WebAssembly.Module {
  return module;
}

/** The scanner's module. */
export function compiledScanner(): WebAssembly.Module {
  return scanner;
}
