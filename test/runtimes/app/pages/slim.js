import binding from "kdl-wasm/kdl.wasm?url";
import scanner from "kdl-wasm/scanner.wasm?url";
import * as kdl from "kdl-wasm/slim";
import { scenario } from "../scenario.js";
import { show } from "./show.js";

show(() => kdl.loadModules({ scanner, binding }).then(() => scenario(kdl)));
