import { testRandomEdits } from "./random-suite.js";

testRandomEdits(Number(process.env.KDL_EDIT_RUNS ?? 400), 8000);
