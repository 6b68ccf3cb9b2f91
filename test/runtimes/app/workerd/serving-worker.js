import * as kdl from "kdl-wasm";
import { scenario } from "../scenario.js";

export default {
  async fetch() {
    return Response.json(await scenario(kdl));
  },
};
