import * as kdl from "../node_modules/kdl-wasm/dist/index.js";
import { scenario } from "../scenario.js";

postMessage(await scenario(kdl));
