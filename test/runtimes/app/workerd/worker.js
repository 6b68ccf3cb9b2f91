import * as kdl from "kdl-wasm";
import { scenario } from "../scenario.js";

export default {
  async test() {
    console.log(JSON.stringify(await scenario(kdl)));
  },
};
