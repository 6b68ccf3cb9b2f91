import * as kdl from "../node_modules/kdl-wasm/dist/index.js";
import { scenario } from "../scenario.js";
import { show } from "./show.js";

show(() => scenario(kdl));
