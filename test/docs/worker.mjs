// Imports the examples that its parent names, one at a time, and sends back what each one did.
let claims;

globalThis.claim = (index, actual, expected) => {
  claims.push(structuredClone({ index, actual, expected }));
};

process.on("message", async (url) => {
  claims = [];
  try {
    await import(url);
    process.send({ claims });
  } catch (error) {
    const codes = error?.name === "KdlError" ? error.diagnostics.map(({ code }) => code) : [];
    process.send({ claims, thrown: { text: String(error?.stack ?? error), codes } });
  }
});
