// Runs before each test file. The sources import no wasm module: in the package, its entries provide them.
import { readFileSync } from "node:fs";
import { provideBinding, provideScanner } from "../../ts/provide.js";
import { isValid } from "../../ts/text/tree.js";

const built = (file: string) => () =>
  new WebAssembly.Module(readFileSync(new URL(`../../ts/wasm/built/${file}`, import.meta.url)));

provideScanner(built("scanner.wasm"));
provideBinding(built("kdl.wasm"));

// The scanner takes its fast lane only after `WARM_UP_BYTES`. Tests in this process should meet the lane,
// and those that start another process meet the plain grammar.
isValid(" ".repeat(1 << 20));
