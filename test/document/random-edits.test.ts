import { testRandomEdits } from "./random-suite.js";

testRandomEdits(40, 500);
