const kdl = require("kdl-wasm");
const { scenario } = require("../scenario.js");

test("the scenario", async () => {
  expect(await scenario(kdl)).toEqual(JSON.parse(process.env.EXPECTED));
});
