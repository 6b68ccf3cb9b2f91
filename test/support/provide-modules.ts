// Runs before each test file. The sources import no wasm module: in the package, its entries provide them.
import { readFileSync } from "node:fs";
import { provideBinding, provideScanner } from "../../ts/provide.js";

const built = (file: string) => () =>
  new WebAssembly.Module(readFileSync(new URL(`../../ts/wasm/built/${file}`, import.meta.url)));

provideScanner(built("scanner.wasm"));
provideBinding(built("kdl.wasm"));
