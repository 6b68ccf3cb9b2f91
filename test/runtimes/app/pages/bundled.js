import * as kdl from "kdl-wasm";
import { scenario } from "../scenario.js";
import { show } from "./show.js";

show(() => scenario(kdl));
