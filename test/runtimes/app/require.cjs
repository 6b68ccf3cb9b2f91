const kdl = require("kdl-wasm");

import("./scenario.js").then(async ({ scenario }) => {
  console.log(JSON.stringify(await scenario(kdl)));
});
