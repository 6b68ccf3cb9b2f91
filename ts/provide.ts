// What an entry, the command or a test calls to give the library its wasm modules.
import { reportErrorsWith } from "./diagnostics/error.js";
import { render } from "./diagnostics/render.js";
import { useBinding } from "./text/binding.js";
import { KDL_RS } from "./text/kdl-rs/index.js";
import { type ModuleSource, provideModule } from "./wasm/modules.js";

export { unpack } from "./wasm/unpack.js";

/** Provides the scanner, which every function that reads text needs. */
export function provideScanner(source: ModuleSource): void {
  provideModule("scanner", source);
}

/** Provides kdl-rs and miette, with the code that drives them. Errors then show their report. */
export function provideBinding(source: ModuleSource): void {
  provideModule("binding", source);
  useBinding(KDL_RS);
  reportErrorsWith(render);
}
