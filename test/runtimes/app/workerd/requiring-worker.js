import { scenario } from "../scenario.js";

const kdl = require("kdl-wasm");

export default {
  async test() {
    console.log(JSON.stringify(await scenario(kdl)));
  },
};
