import * as kdl from "kdl-wasm";
import { scenario } from "./scenario.js";

console.log(JSON.stringify(await scenario(kdl)));
