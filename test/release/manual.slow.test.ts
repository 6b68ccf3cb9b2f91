import { testExamples } from "../docs/manual.js";
import { releasedFolder } from "../support/released.js";

// The examples of the released manual must still compile, and give the results that they show.
testExamples(releasedFolder());
