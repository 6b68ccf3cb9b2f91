// Gives the sources their wasm modules, as an entry of the package does.
